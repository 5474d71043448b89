%tokn A
%left
%parse-param x
a : A ;
