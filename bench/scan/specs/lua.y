/* Only the tokens of Lua, for the scanners that take their literals from a grammar. */
%token Plus "+" Minus "-" Star "*" Slash "/" SlashSlash "//" Percent "%" Caret "^" Hash "#" Amp "&"
%token Tilde "~" Bar "|" Shl "<<" Shr ">>" EqEq "==" Ne "~=" Le "<=" Ge ">=" Lt "<" Gt ">" Eq "="
%token LParen "(" RParen ")" LBrace "{" RBrace "}" LBracket "[" RBracket "]" ColonColon "::"
%token Semicolon ";" Colon ":" Comma "," Dot "." DotDot ".." Ellipsis "..." And "and" Break "break"
%token Do "do" Else "else" Elseif "elseif" End "end" False "false" For "for" Function "function"
%token Goto "goto" If "if" In "in" Local "local" Nil "nil" Not "not" Or "or" Repeat "repeat"
%token Return "return" Then "then" True "true" Until "until" While "while"
%token <&'input str> Name Number String LongString
%%
token
    : Name {} | Number {} | String {} | LongString {}
    | Plus | Minus | Star | Slash | SlashSlash | Percent | Caret | Hash | Amp | Tilde | Bar | Shl
    | Shr | EqEq | Ne | Le | Ge | Lt | Gt | Eq | LParen | RParen | LBrace | RBrace | LBracket
    | RBracket | ColonColon | Semicolon | Colon | Comma | Dot | DotDot | Ellipsis | And | Break | Do
    | Else | Elseif | End | False | For | Function | Goto | If | In | Local | Nil | Not | Or
    | Repeat | Return | Then | True | Until | While
    ;
