%top{
#include "peer.h"
}
%option noyywrap nounput noinput nodefault batch never-interactive
%{
#include "flex_scan.h"
%}
%%
"{"                 TOKEN(0);
"}"                 TOKEN(1);
"["                 TOKEN(2);
"]"                 TOKEN(3);
":"                 TOKEN(4);
","                 TOKEN(5);
"true"              TOKEN(6);
"false"             TOKEN(7);
"null"              TOKEN(8);
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)? TEXT(9);
\"([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*\" TEXT(10);
[ \t\r\n]+          ;
    /* Unfinished tokens, so that the scanner never backs up. */
[a-z]+              |
-?(0|[1-9][0-9]*)(\.|(\.[0-9]+)?[eE][-+]?) |
\"([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*(\\(u[0-9a-fA-F]{0,3})?)? |
.|\n                refuse("no token");
