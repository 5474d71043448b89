%option case-insensitive
%grammar "s.y"
%include "common.l"
%%
<<LITERALS>>
%include "rules.l"
