%{
use std::collections::BTreeMap;

use crate::Value;
%}
%token TRUE "true" FALSE "false" NULL "null"
%token <f64> NUMBER "number"
%token <String> STRING "string"
%nterm <Value> value "a value"
%type <Vec<Value>> elements
%type <BTreeMap<String, Value>> members

/* What stands for a value or a name that the document lacks. */
%missing { Value::Null } value
%missing { 0.0 } NUMBER
%missing { String::new() } STRING
%%
value    : "null"                        { Value::Null }
         | "true"                        { Value::Bool(true) }
         | "false"                       { Value::Bool(false) }
         | NUMBER                        { Value::Number($1) }
         | STRING                        { Value::String($1) }
         | '[' ']'                       { Value::Array(Vec::new()) }
         | '[' elements ']'              { Value::Array($elements) }
         | '{' '}'                       { Value::Object(BTreeMap::new()) }
         | '{' members '}'               { Value::Object($members) }
         ;

/* Lists recurse on the left, so the stack grows with nesting and not with length. */
elements : value                         { vec![$1] }
         | elements ',' value            { $1.push($3); $1 }
         ;

members  : STRING ':' value              { BTreeMap::from([($1, $3)]) }
         | members ',' STRING ':' value  { $1.insert($3, $5); $1 }
         ;
