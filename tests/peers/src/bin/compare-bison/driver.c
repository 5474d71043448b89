/* Usage: parser INPUT...
 * Each character is a token. Prints a line for each input: the rules reduced, and how it ended. */

#include <setjmp.h>
#include <stdio.h>

static const char *input;
static int reductions;
static jmp_buf next_input;

static void stop(const char *how) {
    puts(how);
    longjmp(next_input, 1);
}

static int yylex(void) { return *input ? *input++ : 0; }

static void yyerror(const char *message) { stop("rejected"); }

static void report(int rule) {
    if (reductions++ == MAX_REDUCTIONS) stop("endless");
    printf("%d ", rule);
}

int main(int argc, char **argv) {
    for (int at = 1; at < argc; at++) {
        input = argv[at];
        reductions = 0;
        if (!setjmp(next_input) && yyparse() == 0) puts("accepted");
    }
    return 0;
}
