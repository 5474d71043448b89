" "     ;
{WORD}  { show(std::panic::Location::caller()); Token::NAME(yytext.len()) }
