%top{
#include "peer.h"
}
%option noyywrap nounput noinput nodefault batch never-interactive
%{
#include "flex_scan.h"
%}
%%
"+"                 TOKEN(0);
"-"                 TOKEN(1);
"*"                 TOKEN(2);
"/"                 TOKEN(3);
"//"                TOKEN(4);
"%"                 TOKEN(5);
"^"                 TOKEN(6);
"#"                 TOKEN(7);
"&"                 TOKEN(8);
"~"                 TOKEN(9);
"|"                 TOKEN(10);
"<<"                TOKEN(11);
">>"                TOKEN(12);
"=="                TOKEN(13);
"~="                TOKEN(14);
"<="                TOKEN(15);
">="                TOKEN(16);
"<"                 TOKEN(17);
">"                 TOKEN(18);
"="                 TOKEN(19);
"("                 TOKEN(20);
")"                 TOKEN(21);
"{"                 TOKEN(22);
"}"                 TOKEN(23);
"["                 TOKEN(24);
"]"                 TOKEN(25);
"::"                TOKEN(26);
";"                 TOKEN(27);
":"                 TOKEN(28);
","                 TOKEN(29);
"."                 TOKEN(30);
".."                TOKEN(31);
"..."               TOKEN(32);
"and"               TOKEN(33);
"break"             TOKEN(34);
"do"                TOKEN(35);
"else"              TOKEN(36);
"elseif"            TOKEN(37);
"end"               TOKEN(38);
"false"             TOKEN(39);
"for"               TOKEN(40);
"function"          TOKEN(41);
"goto"              TOKEN(42);
"if"                TOKEN(43);
"in"                TOKEN(44);
"local"             TOKEN(45);
"nil"               TOKEN(46);
"not"               TOKEN(47);
"or"                TOKEN(48);
"repeat"            TOKEN(49);
"return"            TOKEN(50);
"then"              TOKEN(51);
"true"              TOKEN(52);
"until"             TOKEN(53);
"while"             TOKEN(54);
[a-zA-Z_][a-zA-Z0-9_]* TEXT(55);
([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?|0[xX][0-9a-fA-F]+(\.[0-9a-fA-F]*)?([pP][-+]?[0-9]+)? TEXT(56);
\"([^"\\\n]|\\(.|\n))*\"|'([^'\\\n]|\\(.|\n))*' TEXT(57);
\[\[([^\]]|\][^\]])*\]\]|\[=\[([^\]]|\]+([^\]=]|=[^\]]))*\]+=\]|\[==\[([^\]]|\](=?\])*(=?[^\]=]|==[^\]]))*\](=?\])*==\] TEXT(58);
[ \t\r\n]+          ;
--([^\[\n][^\n]*|\[=*([^\[=\n][^\n]*)?)? ;
--(\[\[([^\]]|\][^\]])*\]\]|\[=\[([^\]]|\]+([^\]=]|=[^\]]))*\]+=\]|\[==\[([^\]]|\](=?\])*(=?[^\]=]|==[^\]]))*\](=?\])*==\]) ;
    /* Unfinished tokens, so that the scanner never backs up. */
\[=+                |
([0-9]+(\.[0-9]*)?|\.[0-9]+)[eE][-+]? |
0[xX]([0-9a-fA-F]+(\.[0-9a-fA-F]*)?[pP][-+]?)? |
\"([^"\\\n]|\\(.|\n))*\\? |
'([^'\\\n]|\\(.|\n))*\\? |
(--)?\[\[([^\]]|\][^\]])*\]? |
(--)?\[=\[([^\]]|\]+([^\]=]|=[^\]]))*(\]+=?)? |
(--)?\[==\[([^\]]|\](=?\])*(=?[^\]=]|==[^\]]))*(\](=?\])*=?=?)? |
--\[===+\[          |
.|\n                refuse("no token");
