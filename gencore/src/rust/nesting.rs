//! Keeps syn, which recurses, from overflowing its stack, by a cap on the nesting of a fragment.
//!
//! The cap is checked on tokens, before syn runs. In `[-a, f(|x| -x), b < c]` the deepest point is
//! the last `x`: two brackets, a closure and a prefix operator are open there. The first `-` has
//! ended at its comma, and the `<` opens nothing, since no type can stand there.

use crate::{
    Diagnostic, Span,
    code::{Piece, pieces_of},
};

/// How deeply syn's parser may recurse.
const MAX_NESTING: usize = 2000;
/// How many links a chain such as `a + b + c` or `a.b().c()` may have. syn parses it in a loop, but
/// the tree is as deep as the chain is long, and is walked and dropped by recursion.
const MAX_CHAIN: usize = 50_000;
/// Binary operators nest only as deeply as there are levels of precedence.
const PRECEDENCE_LEVELS: usize = 10;

/// Upper bounds on what is unfinished at one point, within the innermost brackets and around them.
#[derive(Clone, Copy, Default)]
struct Level {
    /// The nesting and the chain where the brackets opened.
    floor: (usize, usize),
    /// What stays open to the end of the list item or statement: `return`, `=`, a closure.
    nesting: usize,
    chain: usize,
    /// The prefix operators of the current operand.
    prefixes: usize,
    /// The binary operators since `nesting` last grew.
    binaries: usize,
    /// The nesting at the last `if`, which its `else` goes back to.
    last_if: Option<usize>,
    open_generics: usize,
    /// The nesting outside the open generic arguments.
    before_generics: usize,
    in_closure_parameters: bool,
    after_operand: bool,
    /// Whether a `<` may open generic arguments here.
    may_be_type: bool,
    /// Whether the brackets are part of a type.
    in_type: bool,
    /// Whether the statement is a declaration such as `type` or `fn`, where types stand anywhere.
    in_declaration: bool,
    in_enum: bool,
    /// Each segment of a path in a `use` is a level of its tree.
    in_import: bool,
    /// A macro's arguments are only tokens to syn, so that only their brackets nest.
    in_macro: bool,
}

impl Level {
    fn nest(&mut self) {
        self.nesting += 1 + self.prefixes + self.binaries.min(PRECEDENCE_LEVELS);
        self.prefixes = 0;
        self.binaries = 0;
    }

    /// Nests so that no `>` undoes it, for the `<` before it may have been a comparison.
    fn nest_expression(&mut self) {
        self.nest();
        self.before_generics = self.nesting;
    }

    fn end_item(&mut self) {
        let Self { floor, in_type, in_declaration, in_enum, in_import, in_macro, .. } = *self;
        let (nesting, chain) = floor;
        *self = Self {
            floor,
            nesting,
            chain,
            in_type,
            in_declaration,
            in_enum,
            in_import,
            in_macro,
            ..Self::default()
        };
    }

    fn end_statement(&mut self) {
        self.end_item();
        self.in_declaration = false;
        self.in_enum = false;
        self.in_import = false;
    }

    fn is_in_type(&self) -> bool {
        self.may_be_type || self.in_type || self.in_declaration
    }

    fn inner(mut self, bracket: &str, follows_macro_name: bool) -> Self {
        if self.in_macro {
            self.nesting = self.floor.0 + 1;
        } else {
            self.nest();
        }
        let mut inner = Self {
            floor: (self.nesting, self.chain),
            in_type: if bracket == "{" { self.in_enum } else { self.is_in_type() },
            in_import: self.in_import,
            in_macro: self.in_macro || follows_macro_name,
            ..Self::default()
        };
        inner.end_item();
        inner
    }

    fn word(&mut self, word: &str, previous: &str) {
        match word {
            "if" if previous == "else" => self.last_if = Some(self.nesting),
            "if" => {
                self.nest();
                self.last_if = Some(self.nesting);
            }
            "else" => {
                self.nesting = self.last_if.take().unwrap_or(self.nesting);
                self.binaries = 0;
            }
            "as" => {
                self.chain += 1;
                self.may_be_type = true;
            }
            "type" | "fn" | "impl" | "struct" | "enum" | "trait" | "where" => {
                self.nest();
                self.in_declaration = true;
                self.in_enum |= word == "enum";
            }
            "return" | "break" | "yield" | "become" | "match" | "while" | "for" | "let" | "dyn"
            | "box" => self.nest_expression(),
            "use" => self.in_import = true,
            "mut" | "const" | "move" | "async" | "static" | "in" | "ref" => {}
            _ => {
                // `union` is a keyword only before a name.
                self.in_declaration |= previous == "union";
                self.after_operand = true;
                return;
            }
        }
        self.after_operand = false;
    }

    fn operator(&mut self, operator: &str, previous: &str) {
        let is_binary = std::mem::replace(&mut self.after_operand, operator == "?");
        self.chain += 1;
        match operator {
            ";" | "=>" => self.end_statement(),
            "," if self.open_generics == 0 && !self.in_closure_parameters => self.end_item(),
            "::" if self.in_import => self.nest(),
            "," | "." | "?" | "#" | "::" => {}
            ":" => self.may_be_type = true,
            "<" | "<<" if !is_binary || previous == "::" || self.is_in_type() => {
                if self.open_generics == 0 {
                    self.before_generics = self.nesting + self.prefixes;
                }
                for _ in 0..operator.len() {
                    self.nest();
                    self.open_generics += 1;
                }
                self.may_be_type = true;
            }
            ">" if self.open_generics > 0 => {
                self.open_generics -= 1;
                if self.open_generics == 0 {
                    self.nesting = self.before_generics;
                }
            }
            "|" if self.in_closure_parameters => self.in_closure_parameters = false,
            "|" | "||" if !is_binary => {
                self.nest_expression();
                self.in_closure_parameters = operator == "|";
            }
            // The `=` of `>=` and `..=` is no assignment.
            "=" if matches!(previous, ">" | "..")
                && self.open_generics == 0
                && !self.may_be_type =>
            {
                self.prefixes += 1;
            }
            ".." if !is_binary => self.nest(),
            "=" | "->" | "@" => {
                self.nest();
                self.may_be_type = operator == "->" || self.open_generics > 0;
            }
            _ if is_binary => {
                self.prefixes = 0;
                self.binaries += 1;
                self.may_be_type &= self.open_generics > 0 || operator == "+";
            }
            _ => self.prefixes += operator.len(),
        }
    }
}

/// The tokens of `code` but for comments and lifetimes, with the two marks of `||` or `=>` as one.
fn tokens(code: &str) -> Vec<(Piece, Span)> {
    let mut tokens: Vec<(Piece, Span)> = Vec::new();
    for (piece, span) in pieces_of(code) {
        let pair = tokens.last().map_or("", |last| &code[last.1.start..span.end]);
        match (piece, tokens.last_mut()) {
            (Piece::Comment | Piece::Lifetime, _) => {}
            (_, Some(last))
                if matches!(
                    pair,
                    "||" | "&&" | "<<" | "==" | "!=" | "<=" | "=>" | "->" | "::" | ".."
                ) =>
            {
                last.1.end = span.end;
            }
            _ => tokens.push((piece, span)),
        }
    }
    tokens
}

/// Refuses code that could overflow the stack. Long lists, chains and `else if`s are not nested.
pub(super) fn check_nesting(code: &str, offset: usize) -> Result<(), Diagnostic> {
    if code.len() < MAX_NESTING {
        return Ok(());
    }
    let mut outer = Vec::new();
    let mut level = Level::default();
    let mut previous = "";
    let mut follows_macro_name = false;
    for (piece, span) in tokens(code) {
        let text = &code[span.range()];
        let starts_statement = piece == Piece::Word && !matches!(text, "else" | "as" | "in");
        if previous == "}" && (starts_statement || text == "#") {
            level.end_statement();
        }
        let is_macro_mark =
            text == "!" && level.after_operand && !matches!(previous, "}" | ")" | "]");
        match piece {
            Piece::Mark(b'(' | b'[' | b'{') => {
                level.chain += 1;
                // An attribute is no operand.
                level.after_operand = previous != "#";
                outer.push(level);
                level = level.inner(text, follows_macro_name);
            }
            Piece::Mark(b')' | b']' | b'}') => level = outer.pop().unwrap_or_default(),
            Piece::Mark(_) if is_macro_mark => {}
            Piece::Mark(_) => level.operator(text, previous),
            Piece::Word => level.word(text, previous),
            _ => level.after_operand = true,
        }
        previous = text;
        follows_macro_name = is_macro_mark;
        let nesting = if level.in_macro { level.floor.0 } else { level.nesting + level.prefixes };
        if nesting > MAX_NESTING || level.chain > MAX_CHAIN {
            return Err(Diagnostic::error("this Rust code is nested too deeply")
                .at(Span::new(offset + span.start, offset + span.end), "")
                .with_note(format!(
                    "one expression may nest {MAX_NESTING} deep, and chain {MAX_CHAIN} operators"
                ))
                .with_help("move it into a module of its own"));
        }
    }
    Ok(())
}
