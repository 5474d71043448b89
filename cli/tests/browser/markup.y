/* Tokens that are spelled like markup, in a grammar with conflicts of both kinds. */
%token NAME "<i>name</i>"
%left "&amp;"
%nonassoc "<!--"
%%
page : "</script><b>" list "</template></svg>" ;
list : item | list '"' item ;
item : expr
     | "<img src=x onerror='alert(1)'>" item
     | "<img src=x onerror='alert(1)'>" item "</title><script>" item
     | left '\'' | right '\''
     ;
expr : expr "&amp;" expr | expr "<!--" expr | '`' expr? '<' | NAME ;
left : "]]>" ;
right : "]]>" ;
