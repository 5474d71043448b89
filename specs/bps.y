/* The grammar of BPS. The actions only add nodes to the tree, children first. */
%{
use crate::tree::{
    BinaryOp, BlockId, Command, CommandId, Constant, ExprId, ExprKind, Name, Procedure, Program,
    Tree, UnaryOp,
};
%}
%parse-param { tree: &mut Tree }

%token <&'input str> NAME "name"
%token <&'input str> INTEGER "integer"
%token IN_OUT "in/out" CONST "const" VAR "var" PROC "proc"
%token BEGIN "begin" END "end" IF "if" THEN "then" ELSE "else" WHILE "while" DO "do"
%token OR "or" AND "and" NOT "not" MOD "mod"
%token ASSIGN ":=" LE "<=" NE "<>" GE ">="

%type <Program> program
%type <BlockId> block
%type <Vec<Constant>> constants constant_list
%type <Constant> constant
%type <Vec<Name>> variables names
%type <Name> name
%type <Vec<Procedure>> procedures
%type <CommandId> command
%type <Vec<CommandId>> commands
%type <ExprId> expr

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

%%

program
    : "in/out" names ';' block '.'            { Program { in_out: $names, main: $block } }
    ;

block
    : constants variables procedures command  { tree.block($1, $2, $3, $4) }
    ;

constants
    : %empty                                  { Vec::new() }
    | "const" constant_list ';'               { $2 }
    ;

constant_list
    : constant                                { vec![$1] }
    | constant_list ',' constant              { $1.push($3); $1 }
    ;

constant
    : name '=' INTEGER                        { Constant { name: $1, value: tree.integer($3, @3) } }
    | name '=' '-' INTEGER                    { Constant { name: $1, value: tree.integer(&["-", $4].concat(), @4) } }
    ;

variables
    : %empty                                  { Vec::new() }
    | "var" names ';'                         { $2 }
    ;

names
    : name                                    { vec![$1] }
    | names ',' name                          { $1.push($3); $1 }
    ;

name
    : NAME                                    { tree.name($1, @1) }
    ;

procedures
    : %empty                                  { Vec::new() }
    | procedures "proc" name ';' block ';'    { $1.push(Procedure { name: $name, block: $block }); $1 }
    ;

command
    : name ":=" expr                          { tree.command(Command::Assign($1, $3)) }
    | name '(' ')'                            { tree.command(Command::Call($1)) }
    | "begin" commands "end"                  { tree.command(Command::Sequence($2)) }
    | "begin" commands ';' "end"              { tree.command(Command::Sequence($2)) }
    | "if" expr "then" command                { tree.command(Command::If($2, $4, None)) }
    | "if" expr "then" command "else" command { tree.command(Command::If($2, $4, Some($6))) }
    | "while" expr "do" command               { tree.command(Command::While($2, $4)) }
    ;

commands
    : command                                 { vec![$1] }
    | commands ';' command                    { $1.push($3); $1 }
    ;

expr
    : expr "or" expr                          { tree.binary($1, BinaryOp::Or, $3, @$) }
    | expr "and" expr                         { tree.binary($1, BinaryOp::And, $3, @$) }
    | "not" expr                              { tree.expr(ExprKind::Unary(UnaryOp::Not, $2), @$) }
    | expr '<' expr                           { tree.binary($1, BinaryOp::Lt, $3, @$) }
    | expr "<=" expr                          { tree.binary($1, BinaryOp::Le, $3, @$) }
    | expr '=' expr                           { tree.binary($1, BinaryOp::Eq, $3, @$) }
    | expr "<>" expr                          { tree.binary($1, BinaryOp::Ne, $3, @$) }
    | expr '>' expr                           { tree.binary($1, BinaryOp::Gt, $3, @$) }
    | expr ">=" expr                          { tree.binary($1, BinaryOp::Ge, $3, @$) }
    | expr '+' expr                           { tree.binary($1, BinaryOp::Add, $3, @$) }
    | expr '-' expr                           { tree.binary($1, BinaryOp::Sub, $3, @$) }
    | expr '*' expr                           { tree.binary($1, BinaryOp::Mul, $3, @$) }
    | expr '/' expr                           { tree.binary($1, BinaryOp::Div, $3, @$) }
    | expr "mod" expr                         { tree.binary($1, BinaryOp::Mod, $3, @$) }
    | '-' expr %prec NEG                      { tree.expr(ExprKind::Unary(UnaryOp::Neg, $2), @$) }
    | '(' expr ')'                            { $2 }
    | name                                    { tree.expr(ExprKind::Name($1), @1) }
    | INTEGER                                 { let value = tree.integer($1, @1); tree.expr(ExprKind::Integer(value), @1) }
    ;
