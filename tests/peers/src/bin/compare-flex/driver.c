/* Usage: scanner CONDITION RUN_ACTIONS
 * Reads records of the form LENGTH:BYTES, and prints a line of "rule start end" triples for each. */

static int offset;

static void report(int rule, int yields) {
    if (yields || !run_actions) printf("%d %d %d ", rule, offset, offset + (int) yyleng);
}

static void consume(void) {
    /* No spec has this many empty matches in a row, unless they repeat for ever. */
    static int empty_matches;
    empty_matches = yyleng == 0 ? empty_matches + 1 : 0;
    if (empty_matches > 100) abort();
    offset += yyleng;
}

int main(int argc, char **argv) {
    int length;
    if (argc != 3) return 2;
    run_actions = atoi(argv[2]);
    while (scanf("%d:", &length) == 1) {
        char *input = malloc(length + 1);
        if (!input || fread(input, 1, length, stdin) != (size_t) length) return 1;
        YY_BUFFER_STATE buffer = yy_scan_bytes(input, length);
        offset = 0;
        BEGIN(atoi(argv[1]));
        yylex();
        putchar('\n');
        yy_delete_buffer(buffer);
        free(input);
    }
    return 0;
}
