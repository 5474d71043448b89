%{
use alloc::vec::Vec;

use crate::{Command, Fault, PINS};
%}
%error-type Fault
%token <u16> NUMBER "number"
%%
script  -> Vec<Command> : separated_list(';', command) ;

command -> Command      : "pin" pin level  { Command::Set { pin: $pin, high: $level } }
                        | "wait" NUMBER    { Command::Wait { milliseconds: $2 } }
                        ;

pin     -> u16          : NUMBER  { if $1 < PINS { $1 } else { Err(Fault::NoSuchPin)? } } ;

level   -> bool         : "high" { true } | "low" { false } ;
