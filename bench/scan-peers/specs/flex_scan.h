/* The actions of a flex scanner, and its `run`. It scans in place and never returns for a token. */
static const char *base;
static uint64_t digest;

#define CARRYING(kind, carried) \
    digest = mix_token(digest, kind, carried, yytext - base, yytext - base + yyleng)
#define TOKEN(kind) CARRYING(kind, 0)
#define TEXT(kind) CARRYING(kind, yyleng)

int yylex(void);

uint64_t run(char *text, size_t len) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, len + 2);
    base = text;
    digest = 0;
    yylex();
    yy_delete_buffer(buffer);
    return digest;
}
