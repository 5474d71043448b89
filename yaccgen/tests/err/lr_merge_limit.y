/* Which of the conflicts in `inner` are real depends on a subset of the closing tokens. */
%expect 0
%left "0" "1" "2" "3" "4" "5" "6" "7" "8" "9" "10" "11" "12" "13" "14" "15" "16" "17" "18" "19" "20" "21"
%left 'c'
%%
n0 : 'a' n1 | 'b' n1 close0 ; close0 : %prec 'c' | "0" ;
n1 : 'a' n2 | 'b' n2 close1 ; close1 : %prec 'c' | "1" ;
n2 : 'a' n3 | 'b' n3 close2 ; close2 : %prec 'c' | "2" ;
n3 : 'a' n4 | 'b' n4 close3 ; close3 : %prec 'c' | "3" ;
n4 : 'a' n5 | 'b' n5 close4 ; close4 : %prec 'c' | "4" ;
n5 : 'a' n6 | 'b' n6 close5 ; close5 : %prec 'c' | "5" ;
n6 : 'a' n7 | 'b' n7 close6 ; close6 : %prec 'c' | "6" ;
n7 : 'a' n8 | 'b' n8 close7 ; close7 : %prec 'c' | "7" ;
n8 : 'a' n9 | 'b' n9 close8 ; close8 : %prec 'c' | "8" ;
n9 : 'a' n10 | 'b' n10 close9 ; close9 : %prec 'c' | "9" ;
n10 : 'a' n11 | 'b' n11 close10 ; close10 : %prec 'c' | "10" ;
n11 : 'a' n12 | 'b' n12 close11 ; close11 : %prec 'c' | "11" ;
n12 : 'a' n13 | 'b' n13 close12 ; close12 : %prec 'c' | "12" ;
n13 : 'a' n14 | 'b' n14 close13 ; close13 : %prec 'c' | "13" ;
n14 : 'a' n15 | 'b' n15 close14 ; close14 : %prec 'c' | "14" ;
n15 : 'a' n16 | 'b' n16 close15 ; close15 : %prec 'c' | "15" ;
n16 : 'a' n17 | 'b' n17 close16 ; close16 : %prec 'c' | "16" ;
n17 : 'a' n18 | 'b' n18 close17 ; close17 : %prec 'c' | "17" ;
n18 : 'a' n19 | 'b' n19 close18 ; close18 : %prec 'c' | "18" ;
n19 : 'a' n20 | 'b' n20 close19 ; close19 : %prec 'c' | "19" ;
n20 : 'a' n21 | 'b' n21 close20 ; close20 : %prec 'c' | "20" ;
n21 : 'a' n22 | 'b' n22 close21 ; close21 : %prec 'c' | "21" ;
n22 : 'c' | 'c' "0" 'z' | 'c' "1" 'z' | 'c' "2" 'z' | 'c' "3" 'z' | 'c' "4" 'z' | 'c' "5" 'z' | 'c' "6" 'z' | 'c' "7" 'z' | 'c' "8" 'z' | 'c' "9" 'z' | 'c' "10" 'z' | 'c' "11" 'z' | 'c' "12" 'z' | 'c' "13" 'z' | 'c' "14" 'z' | 'c' "15" 'z' | 'c' "16" 'z' | 'c' "17" 'z' | 'c' "18" 'z' | 'c' "19" 'z' | 'c' "20" 'z' | 'c' "21" 'z' ;
