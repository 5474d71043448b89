%parse-param { a: u8, b: u8 }
%%
s : 'a' ;
