/* The grammar of BPS. The actions only add nodes to the tree, children first. */
%{
use crate::tree::{
    Arguments, BinaryOp, BlockId, CommandSyntax, CommandSyntaxId, Constant, Declarations,
    Definition, ExprSyntax, ExprSyntaxId, Literal, Name, Parameters, Procedure, ProgramSyntax, Tree,
    TypeSyntax, TypeSyntaxId, UnaryOp, VariableSyntax,
};
%}
%parse-param { tree: &mut Tree }

%token <&'input str> NAME "a name" INTEGER "an integer" REAL "a real"
%token IN_OUT "in/out" CONST "const" TYPE "type" VAR "var" PROC "proc"
%token BEGIN "begin" END "end" IF "if" THEN "then" ELSE "else" WHILE "while" DO "do"
%token ARRAY "array" OF "of" RECORD "record" POINTER "pointer" TO "to"
%token NEW "new" NIL "nil" TRUE "true" FALSE "false"
%token OR "or" AND "and" NOT "not" MOD "mod"
%token ASSIGN ":=" LE "<=" NE "<>" GE ">=" RANGE ".."

%nterm command "a command" expr "an expression" type "a type" value "a constant"

/* A program with a syntax error is never checked, so any value will do for what recovery makes up. */
%missing { "" } NAME
%missing { "0" } INTEGER REAL
%missing { tree.expr(ExprSyntax::Literal(Literal::Nil), @$) } expr
%missing { tree.command(CommandSyntax::Sequence(Vec::new()), @$) } command

/* An `else` goes with the nearest `if`. */
%precedence "then"
%precedence "else"

%left "or"
%left "and"
%precedence "not"
%nonassoc '<' "<=" '=' "<>" '>' ">="
%left '+' '-'
%left '*' '/' "mod"
%precedence NEG

/* A `.` after a variable selects a field. If it is the last token, the parser is not shown it. */
%precedence LOAD
%precedence '.'

%%

program -> ProgramSyntax
    : ("in/out" separated_nonempty_list(',', variable) ';')? block '.'?
                                                { ProgramSyntax { in_out: $1, main: $block } }
    ;

/* ---- Declarations ---- */

/* In `var a; b …` only the token after `b` tells a further entry from the command. With the
   sections inlined nothing is reduced before `b`, so one token of lookahead is enough. */
block -> BlockId
    : section("const", separated_nonempty_list(',', constant))[constants]
      section("type", entries(definition))[types]
      section("var", entries(variable))[variables]
      any(procedure)[procedures]
      command
        {
            let declarations = Declarations {
                constants: $constants.unwrap_or_default(),
                types: $types.unwrap_or_default(),
                variables: $variables.unwrap_or_default(),
                procedures: $procedures,
            };
            tree.block(declarations, $command)
        }
    ;

%inline section(Keyword, List) -> Option<List>
    : %empty                                    { None }
    | Keyword List ';'                          { Some($2) }
    ;

%inline any(Item) -> Vec<Item>
    : %empty                                    { Vec::new() }
    | Item+
    ;

entries(Entry) -> Vec<Entry>
    : Entry                                     { vec![$1] }
    | entries(Entry) (',' | ';') Entry          { $$.push($3); }
    ;

constant -> Constant
    : name '=' value                            { Constant { name: $name, value: $value } }
    ;

value -> Literal
    : signed                                    { Literal::Int($1) }
    | REAL                                      { Literal::Real(tree.real($1, @1)) }
    | '-' REAL                                  { Literal::Real(-tree.real($2, @2)) }
    | truth
    ;

definition -> Definition
    : name '=' type                             { Definition { name: $name, ty: $type } }
    ;

variable -> VariableSyntax
    : name (':' type)?                          { VariableSyntax { name: $name, ty: $2 } }
    ;

procedure -> Procedure
    : "proc" name heading block ';'             { Procedure { name: $name, parameters: $heading, block: $block } }
    ;

heading -> Parameters
    : ';'                                       { Parameters::default() }
    | '(' parameters ';'? ')' ';'?              { $parameters }
    ;

%inline parameters -> Parameters
    : %empty                                    { Parameters::default() }
    | entries(variable)                         { Parameters { values: $1, variables: Vec::new() } }
    | entries(variable) (',' | ';') references  { Parameters { values: $1, variables: $3 } }
    | ';'? references                           { Parameters { values: Vec::new(), variables: $2 } }
    ;

references -> Vec<VariableSyntax>
    : "var" variable                            { vec![$variable] }
    | references (',' | ';') "var"? variable    { $$.push($variable); }
    ;

/* ---- Types ---- */

type -> TypeSyntaxId
    : name                                      { tree.ty(TypeSyntax::Name($1), @$) }
    | "array" '[' signed[lo] ".." signed[hi] ']' "of" type[element]
                                                { tree.ty(TypeSyntax::Array($lo, $hi, $element), @$) }
    | "record" separated_nonempty_list(';', field) ';'? "end"
                                                { tree.ty(TypeSyntax::Record($2), @$) }
    | "pointer" "to" name                       { tree.ty(TypeSyntax::Pointer($name), @$) }
    ;

field -> Definition
    : name ':' type                             { Definition { name: $name, ty: $type } }
    ;

/* ---- Commands ---- */

command -> CommandSyntaxId
    : place ":=" expr                           { tree.assign($place, $expr, @$) }
    | name '(' arguments ')'                    { tree.command(CommandSyntax::Call($name, $arguments), @$) }
    | "new" '(' place ')'                       { tree.command(CommandSyntax::New($place), @$) }
    | "begin" separated_nonempty_list(';', command) ';'? "end"
                                                { tree.command(CommandSyntax::Sequence($2), @$) }
    | "if" expr "then" command                  { tree.command(CommandSyntax::If($2, $4, None), @$) }
    | "if" expr "then" command "else" command   { tree.command(CommandSyntax::If($2, $4, Some($6)), @$) }
    | "while" expr "do" command                 { tree.command(CommandSyntax::While($2, $4), @$) }
    ;

arguments -> Arguments
    : separated_list(',', expr) ';'?            { Arguments { all: $1, semicolon: None } }
    | separated_list(',', expr) ';' separated_nonempty_list(',', expr)
                                                { Arguments::divided($1, @2, $3) }
    ;

/* ---- Expressions ---- */

expr -> ExprSyntaxId
    : expr operator expr                        { tree.expr(ExprSyntax::Binary($1, $2, $3), @$) }
    | "not" expr                                { tree.expr(ExprSyntax::Unary(UnaryOp::Not, $2), @$) }
    | '-' expr %prec NEG                        { tree.expr(ExprSyntax::Unary(UnaryOp::Neg, $2), @$) }
    | '(' expr ')'                              { $2 }
    | literal                                   { tree.expr(ExprSyntax::Literal($1), @$) }
    | place %prec LOAD
    ;

/* Inlined, so that each use has the precedence of its token. */
%inline operator -> BinaryOp
    : "or" { BinaryOp::Or }  | "and" { BinaryOp::And }
    | '<'  { BinaryOp::Lt }  | "<="  { BinaryOp::Le }  | '='   { BinaryOp::Eq }
    | '>'  { BinaryOp::Gt }  | ">="  { BinaryOp::Ge }  | "<>"  { BinaryOp::Ne }
    | '+'  { BinaryOp::Add } | '-'   { BinaryOp::Sub }
    | '*'  { BinaryOp::Mul } | '/'   { BinaryOp::Div } | "mod" { BinaryOp::Mod }
    ;

place -> ExprSyntaxId
    : name                                      { tree.expr(ExprSyntax::Name($1), @$) }
    | place '[' expr ']'                        { tree.expr(ExprSyntax::Element($1, $3), @$) }
    | place '.' name                            { tree.expr(ExprSyntax::Field($1, $3), @$) }
    | place '^'                                 { tree.expr(ExprSyntax::Target($1), @$) }
    ;

literal -> Literal
    : INTEGER                                   { Literal::Int(tree.integer($1, @1)) }
    | REAL                                      { Literal::Real(tree.real($1, @1)) }
    | "nil"                                     { Literal::Nil }
    | truth
    ;

truth -> Literal
    : "true"                                    { Literal::Bool(true) }
    | "false"                                   { Literal::Bool(false) }
    ;

signed -> i64
    : INTEGER                                   { tree.integer($1, @1) }
    | '-' INTEGER                               { tree.integer(&["-", $2].concat(), @2) }
    ;

name -> Name
    : NAME                                      { tree.name($1, @1) }
    ;
