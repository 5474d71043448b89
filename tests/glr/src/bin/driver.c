/* Prints a line for each text: its value, or why it has none. Before the texts stand the weights, as digits. */
static const char *next;
static const char *complaint;

static int yylex(void) { return *next ? *next++ : 0; }
static void yyerror(const char *message) { complaint = message; }

static unsigned long long merge(YYSTYPE one, YYSTYPE other) {
    return one.value > other.value ? one.value : other.value;
}

int main(int count, char **texts) {
    for (int rule = 0; texts[1][rule]; rule++) weights[rule] = texts[1][rule] - '0';
    for (int at = 2; at < count; at++) {
        next = texts[at];
        if (yyparse() == 0) printf("%llu\n", result);
        else puts(complaint);
        fflush(stdout);
    }
}
