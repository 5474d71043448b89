%define api.tree
%token NUMBER STRING
%nterm value "a value"
%%
document : value ;
value    : '{' separated_list(',', member)[members] '}'  #Object
         | '[' separated_list(',', value)[items] ']'     #Array
         | NUMBER                                        #Number
         | STRING                                        #Text
         | "true"                                        #True
         | "false"                                       #False
         | "null"                                        #Null
         ;
member   : STRING[key] ':' value ;
