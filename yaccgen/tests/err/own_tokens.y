%token-type Tok
%derive { Hash }
%generics { T = u8 }
%token <u8> A => { Tok::A(_) }
%token B => { Tok::B($$) }
%token <(u8, u8)> C => { Tok::C($1, $3) }
%token D => { Tok::D + 1 }
%left E => { Tok::E }
%%
s : A B C D '+' ;
