/* Ends a flex spec: parses the text where it lies. */
uint64_t run(char *text, size_t len) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, len + 2);
    yyparse();
    yy_delete_buffer(buffer);
    return digest;
}
