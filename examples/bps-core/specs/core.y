/* The core of BPS, translated to AM code by equations alone.

   Sizes flow up, and addresses flow down from them. That gives each procedure its entry, which
   completes the environments. Those flow down, and the code flows up. None of this order is
   written below: yaccgen finds it. */
%{
use crate::code;
use crate::code::{Code, Instruction::*, operator};
use crate::env::{Declaration, Env, Meaning};
use crate::rope::Rope;
%}
%token NAME INTEGER

/* How many instructions a construct has, the address of the first, and the instructions. */
%syn <usize> size  : block procedures procedure commands command condition expr
%inh <usize> start : block procedures procedure commands command
%syn <Code>  code  : program block procedures procedure commands command condition expr

/* The address at which a call enters a block, and how many variables the block has. */
%syn <usize> entry  : block
%syn <usize> locals : block

%syn <i64> value : number

/* What a construct declares, the names that are visible around it, and those visible inside it. */
%syn <Rope<Declaration<'input>>> declared : constant variable procedures procedure
%inh <Env<'input>> env   : block constant variable procedures procedure commands command condition expr
%syn <Env<'input>> inner : program block

/* An `else` goes with the nearest `if`. */
%precedence "then"
%precedence "else"

%left "or"
%left "and"
%precedence "not"
%left '+' '-'
%left '*' '/' "mod"
%precedence NEG

%%

program
    : "in/out" separated_nonempty_list(',', variable)[variables] ';' block '.'?
        { $$.inner = Env::new(None, $variables.declared);
          $variables.env = $$.inner;
          $block.env = $$.inner;
          $block.start = 3;
          $$.code = code![Call($block.entry, 0, $block.locals), Jump(0), $block.code]; }
    ;

/* ---- Declarations ---- */

/* A name is visible in its whole block, so procedures can call each other in any order. */
block
    : ("const" separated_nonempty_list(',', constant) ';')?[constants]
      ("var" separated_nonempty_list(',', variable) ';')?[variables]
      procedures command
        { $$.inner = Env::new(
              Some(&$$.env),
              $constants.declared.chain($variables.declared).chain([&$procedures.declared]),
          );
          $constants.env = $$.inner;
          $variables.env = $$.inner;
          $procedures.env = $$.inner;
          $command.env = $$.inner;
          $$.locals = $variables.declared.count();
          $$.size = $procedures.size + $command.size + 1;
          $$.entry = $$.start + $procedures.size;
          $command.start = $$.entry;
          $$.code = code![$procedures.code, $command.code, Return]; }
    ;

constant
    : NAME '=' number
        { $$.declared = Declaration::of($1.text, @1, Meaning::Constant($number.value));
          $$.env.check_unique($1.text, @1)?; }
    ;

number
    : '-'?[minus] INTEGER[digits]
        { $$.value = crate::integer($minus.text.is_some(), $digits.text).unwrap_or(0);
          crate::integer($minus.text.is_some(), $digits.text)?; }
    ;

variable
    : NAME
        { $$.declared = Declaration::of($1.text, @1, Meaning::Variable);
          $$.env.check_unique($1.text, @1)?; }
    ;

procedures
    : %empty
        { $$.size = 0;
          $$.declared = Rope::Empty;
          $$.code = Rope::Empty; }
    | procedures[earlier] procedure[last]
        { $$.size = $earlier.size + $last.size;
          $last.start = $$.start + $earlier.size;
          $$.declared = Rope::join([$earlier.declared.clone(), $last.declared.clone()]);
          $$.code = code![$earlier.code, $last.code]; }
    ;

procedure
    : "proc" NAME ';' block ';'
        { $$.declared = Declaration::of($2.text, @2, Meaning::Procedure { entry: $block.entry, locals: $block.locals });
          $$.env.check_unique($2.text, @2)?; }
    ;

/* ---- Commands ---- */

/* An equation cannot fail. Where a name is wrong it gives no code, and a check reports the name. */
command
    : NAME ":=" expr
        { $$.size = $expr.size + 1;
          $$.code = code![$expr.code, $$.env.store($1.text).ok()];
          $$.env.store($1.text)?; }                                                     #Assign
    | NAME '(' ')'
        { $$.size = 1;
          $$.code = code![$$.env.call($1.text).ok()];
          $$.env.call($1.text)?; }                                                      #Invoke
    | "begin" commands ';'? "end"                                                       #Sequence
    | "if" condition "then" command[yes]
        { $$.size = $condition.size + 1 + $yes.size;
          $yes.start = $$.start + $condition.size + 1;
          $$.code = code![$condition.code, JumpIfFalse($$.start + $$.size), $yes.code]; }  #If
    | "if" condition "then" command[yes] "else" command[no]
        { $$.size = $condition.size + 1 + $yes.size + 1 + $no.size;
          $yes.start = $$.start + $condition.size + 1;
          $no.start = $yes.start + $yes.size + 1;
          $$.code = code![
              $condition.code, JumpIfFalse($no.start), $yes.code, Jump($$.start + $$.size), $no.code
          ]; }                                                                          #IfElse
    | "while" condition "do" command[body]
        { $$.size = $condition.size + 1 + $body.size + 1;
          $body.start = $$.start + $condition.size + 1;
          $$.code = code![
              $condition.code, JumpIfFalse($$.start + $$.size), $body.code, Jump($$.start)
          ]; }                                                                          #While
    ;

commands
    : command[last]
    | commands[earlier] ';' command[last]
        { $$.size = $earlier.size + $last.size;
          $last.start = $$.start + $earlier.size;
          $$.code = code![$earlier.code, $last.code]; }
    ;

/* ---- Conditions and expressions ---- */

condition
    : expr[left] relation[op] expr[right]
        { $$.size = $left.size + $right.size + 1;
          $$.code = code![$left.code, $right.code, operator($op.text)]; }               #Compare
    | condition[left] connective[op] condition[right]
        { $$.size = $left.size + $right.size + 1;
          $$.code = code![$left.code, $right.code, operator($op.text)]; }               #Connect
    | "not" condition[operand]
        { $$.size = $operand.size + 1;
          $$.code = code![$operand.code, Operator("NOT")]; }                            #Not
    | '(' condition[operand] ')'                                                        #Grouped
    ;

expr
    : expr[left] arithmetic[op] expr[right]
        { $$.size = $left.size + $right.size + 1;
          $$.code = code![$left.code, $right.code, operator($op.text)]; }               #Binary
    | '-' expr[operand] %prec NEG
        { $$.size = $operand.size + 1;
          $$.code = code![$operand.code, Operator("NEG")]; }                            #Negate
    | '(' expr[operand] ')'                                                             #Paren
    | INTEGER
        { $$.size = 1;
          $$.code = code![crate::integer(false, $1.text).map(Literal).ok()];
          crate::integer(false, $1.text)?; }                                            #Digits
    | NAME
        { $$.size = 1;
          $$.code = code![$$.env.load($1.text).ok()];
          $$.env.load($1.text)?; }                                                      #Use
    ;

/* Inlined, so that each use has the precedence of its token. */
%inline relation   : '<' | "<=" | '=' | "<>" | '>' | ">=" ;
%inline connective : "and" | "or" ;
%inline arithmetic : '+' | '-' | '*' | '/' | "mod" ;
