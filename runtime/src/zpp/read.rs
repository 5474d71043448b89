//! From a listing to a program: the ZPP machine's mnemonics and their operands.
//!
//! Every program reads back from its own listing, if its jumps stay within it.

use std::str::FromStr;

use flm_support::Span;

use super::Instruction::{self, *};
use super::operands::Operands;
use super::{Address, Program};
use crate::Interface;
use crate::listing::lines::{self, InstructionLine};
use crate::listing::mnemonics::Spelled;
use crate::listing::tokens::ListingToken;
use crate::listing::{FoundErrors, ListingError, ListingErrors};

type Decoded = Result<Instruction, ListingError>;

/// The instructions that share a mnemonic.
struct ZppSpelling {
    mnemonics: &'static [&'static str],
    decode: fn(&mut Operands) -> Decoded,
}

const fn form(
    mnemonics: &'static [&'static str],
    decode: fn(&mut Operands) -> Decoded,
) -> ZppSpelling {
    ZppSpelling { mnemonics, decode }
}

const TARGET: &str = "the address of an instruction";
const COUNT: &str = "a number of cells";

#[rustfmt::skip]
const FORMS: &[ZppSpelling] = &[
    form(&["PUSH"], push),
    form(&["POP"], pop),
    form(&["LOAD"], load),
    form(&["ADD"], |_| Ok(Add)),
    form(&["SUB"], sub),
    form(&["MULT", "MUL"], |_| Ok(Mult)),
    form(&["DIV"], |_| Ok(Div)),
    form(&["MOD"], |_| Ok(Mod)),
    form(&["NEG"], |_| Ok(Neg)),
    form(&["LT", "LESS"], |_| Ok(Lt)),
    form(&["LE"], |_| Ok(Le)),
    form(&["EQ"], |_| Ok(Eq)),
    form(&["NE"], |_| Ok(Ne)),
    form(&["GT", "GREATER"], |_| Ok(Gt)),
    form(&["GE"], |_| Ok(Ge)),
    form(&["NOT"], |_| Ok(Not)),
    form(&["AND"], |_| Ok(And)),
    form(&["OR"], |_| Ok(Or)),
    form(&["JMP"], |operands| operands.natural(TARGET).map(Jmp)),
    form(&["JFALSE", "JMC"], |operands| operands.natural(TARGET).map(JFalse)),
    form(&["CALL"], |operands| operands.natural(TARGET).map(Call)),
    form(&["RET"], |operands| operands.natural(COUNT).map(Ret)),
];

impl FromStr for Program {
    type Err = ListingErrors;

    /// Reads a listing, as it is displayed or as people type it.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut code = Vec::new();
        let mut errors = FoundErrors::default();
        let interface = lines::read(text, &mut errors, |line| {
            let (instruction, end) = decode(line)?;
            code.push(instruction);
            Ok(match instruction {
                Jmp(target) | JFalse(target) | Call(target) => Some((target, end)),
                _ => None,
            })
        });
        let in_out = interface.in_out().to_vec();
        if interface != Interface::of_integers(in_out.clone()) {
            let message = "the header of a ZPP listing has only integer in/out variables";
            errors.push(ListingError::new(message, Span::default()));
        }
        errors.finish()?;
        Ok(Self::new(in_out, code))
    }
}

impl Program {
    /// Whether `text` is a listing, sound or not, and for this machine rather than the AM.
    ///
    /// Ask this before [`am::Program::is_listing`](crate::am::Program::is_listing), which accepts
    /// any numbered lines. The majority of lines decides, so that a listing with one typo gets the
    /// error of the machine that it was meant for.
    #[doc(hidden)]
    pub fn is_listing(text: &str) -> bool {
        let mut votes = 0;
        if lines::starts_with_code::<ZppSpelling>(text) {
            lines::read(text, &mut FoundErrors::default(), |line| {
                votes += vote(line);
                Ok(None)
            });
        }
        votes > 0
    }
}

/// 1 for a line that looks like ZPP code, -1 for one that looks like AM code, 0 if it could be both.
fn vote(line: &InstructionLine) -> i64 {
    let is_telling =
        |token: &ListingToken| ["PUSH", "POP", "FP", "SP", "R"].iter().any(|w| token.is(w));
    if is_telling(&line.mnemonic) || line.operands.iter().any(is_telling) {
        return 1;
    }
    match decode(line) {
        Ok((Call(_) | Ret(_), _)) => 1,
        Ok(_) => 0,
        Err(_) => -1,
    }
}

/// The instruction, and the place of its last operand.
fn decode(line: &InstructionLine) -> Result<(Instruction, Span), ListingError> {
    let form = ZppSpelling::of(&line.mnemonic)?;
    let mut operands = Operands::of(line);
    let instruction = (form.decode)(&mut operands)?;
    if !operands.is_empty() {
        return Err(operands.expected("the end of the instruction"));
    }
    Ok((instruction, operands.last_span()))
}

fn push(operands: &mut Operands) -> Decoded {
    if let Some(address) = operands.cell()? {
        return Ok(PushCell(address));
    }
    if let Some(address) = operands.address()? {
        return Ok(PushAddress(address));
    }
    let what = "an integer, an address such as `FP-1` or a cell such as `<FP-1>`";
    operands.integer(what, i64::MIN..=i64::MAX).map(Push)
}

fn pop(operands: &mut Operands) -> Decoded {
    if operands.eat("FP") {
        return Ok(PopFp);
    }
    cell(operands, "`FP` or a cell such as `<FP-1>`").map(PopCell)
}

fn load(operands: &mut Operands) -> Decoded {
    if operands.eat_destination("FP") {
        operands.expect("SP").map(|()| LoadFp)
    } else if operands.eat_destination("SP") {
        operands.expect("FP").map(|()| LoadSp)
    } else if operands.eat_destination("R") {
        cell(operands, "a cell such as `<FP+2>`").map(LoadR)
    } else {
        let help = "write `LOAD FP,SP`, `LOAD SP,FP`, `LOAD R,<FP+o>` or `LOAD R,<R+o>`";
        Err(operands.expected("a register").with_help(help))
    }
}

fn sub(operands: &mut Operands) -> Decoded {
    match operands.eat_destination("SP") {
        true => operands.natural(COUNT).map(SubSp),
        false => Ok(Sub),
    }
}

fn cell(operands: &mut Operands, expected: &str) -> Result<Address, ListingError> {
    operands.cell()?.ok_or_else(|| operands.expected(expected))
}

impl Spelled for ZppSpelling {
    const MACHINE: &str = "the ZPP machine";
    const ALL: &[Self] = FORMS;
    const COUNTERPARTS: &[(&str, &str)] = &[("LIT", "PUSH"), ("STORE", "POP"), ("STO", "POP")];

    fn mnemonics(&self) -> &'static [&'static str] {
        self.mnemonics
    }
}
