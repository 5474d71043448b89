//! From a listing to a program: the AM's mnemonics and their operands.
//!
//! Every program reads back from its own listing, if its jumps stay within it.

use std::str::FromStr;

use super::Instruction::{self, *};
use super::Program;
use crate::listing::lines::{self, InstructionLine};
use crate::listing::mnemonics::Spelled;
use crate::listing::tokens::{ListingToken, TokenKind};
use crate::listing::{FoundErrors, ListingError, ListingErrors};
use crate::operators::{cell_of, real};

/// One way to write an instruction.
struct AmSpelling {
    mnemonics: &'static [&'static str],
    operands: &'static [OperandKind],
    /// Takes one number for each operand, within that operand's range.
    build: fn(&[i64]) -> Instruction,
}

#[derive(Clone, Copy)]
enum OperandKind {
    Integer(&'static str),
    Count(&'static str),
    Offset,
    /// A real. `build` gets the bits of the `f64`.
    Real,
    Address(&'static str),
}

const fn form(
    mnemonics: &'static [&'static str],
    operands: &'static [OperandKind],
    build: fn(&[i64]) -> Instruction,
) -> AmSpelling {
    AmSpelling { mnemonics, operands, build }
}

const VARIABLE: &[OperandKind] = &[OperandKind::Count("dif"), OperandKind::Offset];
const TARGET: &[OperandKind] = &[OperandKind::Address("n")];
const PROCEDURE: &[OperandKind] =
    &[OperandKind::Address("ca"), OperandKind::Count("dif"), OperandKind::Count("loc")];

#[rustfmt::skip]
const FORMS: &[AmSpelling] = &[
    form(&["LIT"], &[OperandKind::Integer("z")], |n| Lit(n[0])),
    form(&["LOAD", "LOD"], VARIABLE, |n| Load { dif: n[0] as u32, off: n[1] as u32 }),
    form(&["STORE", "STO"], VARIABLE, |n| Store { dif: n[0] as u32, off: n[1] as u32 }),
    form(&["ADD"], &[], |_| Add),
    form(&["SUB"], &[], |_| Sub),
    form(&["MULT", "MUL"], &[], |_| Mult),
    form(&["DIV"], &[], |_| Div),
    form(&["MOD"], &[], |_| Mod),
    form(&["NEG"], &[], |_| Neg),
    form(&["LT", "LESS"], &[], |_| Lt),
    form(&["LE"], &[], |_| Le),
    form(&["EQ"], &[], |_| Eq),
    form(&["NE"], &[], |_| Ne),
    form(&["GT", "GREATER"], &[], |_| Gt),
    form(&["GE"], &[], |_| Ge),
    form(&["NOT"], &[], |_| Not),
    form(&["AND"], &[], |_| And),
    form(&["OR"], &[], |_| Or),
    form(&["JMP"], TARGET, |n| Jmp(n[0] as u32)),
    form(&["JFALSE", "JMC"], TARGET, |n| JFalse(n[0] as u32)),
    form(&["CALL"], PROCEDURE, |n| Call { ca: n[0] as u32, dif: n[1] as u32, loc: n[2] as u32 }),
    form(&["RET"], &[], |_| Ret),
    form(&["LODA"], VARIABLE, |n| Loda { dif: n[0] as u32, off: n[1] as u32 }),
    form(&["LODI"], &[], |_| Lodi),
    form(&["STOI"], &[], |_| Stoi),
    form(&["JAC"], &[OperandKind::Integer("lo"), OperandKind::Integer("hi")], |n| Jac { lo: n[0], hi: n[1] }),
    form(&["NEW"], &[OperandKind::Count("size")], |n| New(n[0] as u32)),
    form(&["FLIT"], &[OperandKind::Real], |n| LitReal(real(n[0]))),
    form(&["FLOAT"], &[], |_| Float),
    form(&["FADD"], &[], |_| FAdd),
    form(&["FSUB"], &[], |_| FSub),
    form(&["FMULT"], &[], |_| FMult),
    form(&["FDIV"], &[], |_| FDiv),
    form(&["FNEG"], &[], |_| FNeg),
    form(&["FLT"], &[], |_| FLt),
    form(&["FLE"], &[], |_| FLe),
    form(&["FEQ"], &[], |_| FEq),
    form(&["FNE"], &[], |_| FNe),
    form(&["FGT"], &[], |_| FGt),
    form(&["FGE"], &[], |_| FGe),
];

impl FromStr for Program {
    type Err = ListingErrors;

    /// Reads a listing, as it is displayed or as people type it.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut code = Vec::new();
        let mut errors = FoundErrors::default();
        let interface = lines::read(text, &mut errors, |line| {
            let form = AmSpelling::of(&line.mnemonic)?;
            let mut values = Vec::new();
            let mut target = None;
            for (operand, token) in form.operands.iter().zip(form.numbers(line)?) {
                let value = operand.value(token)?;
                if let OperandKind::Address(_) = operand {
                    target = Some((value as u32, token.span));
                }
                values.push(value);
            }
            code.push((form.build)(&values));
            Ok(target)
        });
        errors.finish()?;
        Ok(Self::with_interface(interface, code))
    }
}

impl Program {
    /// Whether `text` starts like a listing, in a way that no BPS program can.
    #[doc(hidden)]
    pub fn is_listing(text: &str) -> bool {
        lines::starts_with_code::<AmSpelling>(text)
    }
}

impl Spelled for AmSpelling {
    const MACHINE: &str = "the AM";
    const ALL: &[Self] = FORMS;

    fn mnemonics(&self) -> &'static [&'static str] {
        self.mnemonics
    }
}

impl AmSpelling {
    /// One token for each operand. Parentheses and commas are optional.
    fn numbers<'a>(
        &self,
        line: &InstructionLine<'a>,
    ) -> Result<Vec<&'a ListingToken<'a>>, ListingError> {
        let mut tokens = line.operands.iter().peekable();
        let open = tokens.next_if(|token| token.is("("));
        let mut numbers = Vec::new();
        while let Some(token) = tokens.next_if(|token| open.is_none() || !token.is(")")) {
            if token.kind != TokenKind::Number {
                let complete = numbers.len() >= self.operands.len();
                return Err(token.unexpected(match (complete, open) {
                    (false, _) => "an integer",
                    (true, Some(_)) => "`)`",
                    (true, None) => "the end of the instruction",
                }));
            }
            numbers.push(token);
            tokens.next_if(|token| token.is(","));
        }
        if let Some(open) = open
            && tokens.next().is_none()
        {
            return Err(ListingError::new("this `(` has no `)`", open.span));
        }
        if let Some(extra) = tokens.next() {
            return Err(extra.unexpected("the end of the instruction"));
        }
        if numbers.len() != self.operands.len() {
            return Err(self.wrong_count(line, numbers.len()));
        }
        Ok(numbers)
    }

    fn wrong_count(&self, line: &InstructionLine, given: usize) -> ListingError {
        let mnemonic = self.mnemonics[0];
        let names: Vec<_> = self.operands.iter().map(|operand| operand.name()).collect();
        let wanted = match names.len() {
            0 => return ListingError::new(format!("`{mnemonic}` takes no operands"), line.span()),
            1 => "1 operand".to_owned(),
            count => format!("{count} operands"),
        };
        ListingError::new(format!("`{mnemonic}` takes {wanted}, not {given}"), line.span())
            .with_help(format!("write `{mnemonic}({})`", names.join(",")))
    }
}

impl OperandKind {
    fn name(self) -> &'static str {
        match self {
            Self::Integer(name) | Self::Count(name) | Self::Address(name) => name,
            Self::Offset => "off",
            Self::Real => "x",
        }
    }

    fn value(self, token: &ListingToken) -> Result<i64, ListingError> {
        let (least, most) = match self {
            Self::Real => {
                let value = token.text.parse().ok().filter(|value: &f64| value.is_finite());
                return value.map(cell_of).ok_or_else(|| token.unexpected("a real"));
            }
            Self::Integer(_) => (i64::MIN, i64::MAX),
            Self::Count(_) | Self::Address(_) => (0, u32::MAX.into()),
            Self::Offset => (1, u32::MAX.into()),
        };
        let value = token.text.parse().ok();
        value.filter(|value| (least..=most).contains(value)).ok_or_else(|| {
            token.unexpected(&format!("an integer from {least} to {most} for {}", self.name()))
        })
    }
}
