%token N
%%
s : pair(N) | pair | pari(N, N) | N(N) | separated_list(N) | N* NN+ ;
pair(A, B) : A B ;
pair(A) : A ;
