//! Goes through an input, and does to the scan what the actions would.

use flm_gencore::{Diagnostic, Diagnostics, Span};
use flm_support::{Error, ErrorKind};
use lexgen::{
    interpret::{Interpreter, Match},
    spec::{ConditionId, RuleId, Unit},
};

use super::{Effect, LexSubject, Names, Token};
use crate::parse::{Place, Vocabulary};

/// How many actions in a row may leave the scan where it is.
const MAX_IDLE: usize = 10_000;

/// A terminal's number with its span, or an error in the input.
pub(crate) type Item = Result<(usize, Span), Error<String>>;

/// The tokens of `input`, or an error at the first action reached that cannot be followed.
pub(crate) fn scan(
    scanner: &LexSubject,
    vocabulary: &Vocabulary,
    input_name: &str,
    input: &[u8],
) -> Result<Vec<Item>, Diagnostics> {
    let actions = Names { scanner, vocabulary }.actions();
    let mut shared = None;
    let mut actions: Vec<_> = (actions.iter().rev())
        .map(|own| {
            shared = own.as_ref().or(shared);
            shared.expect("the last rule has an action")
        })
        .collect();
    actions.reverse();
    let interpreter = Interpreter::new(&scanner.analysis);
    let mut run = interpreter.run(ConditionId::INITIAL, input);
    let mut scan = Scan::new(scanner.unit(), vocabulary, input, run.first_line);
    let (mut furthest, mut idle) = (0, 0);
    while !scan.is_finished {
        let start = scan.lexeme.end;
        let found = run.best(scan.condition, start);
        let Some(rule) = scan.take(found, scanner) else { continue };
        let action = actions[rule.index()];
        idle = if start > furthest { 0 } else { idle + 1 };
        furthest = furthest.max(start);
        let obstacle = match &action.effects {
            Ok(_) if idle > MAX_IDLE => "it runs again and again without reading on",
            Ok(effects) => {
                scan.perform(effects, found.is_none());
                continue;
            }
            Err(obstacle) => obstacle,
        };
        let Place { line, column, .. } = Place::START.moved_to(start, input);
        let mut diagnostics = Diagnostics::new(&lexgen::with_includes(&scanner.source));
        diagnostics.push(
            Diagnostic::error("cannot follow this action without a build")
                .at(action.span, obstacle)
                .with_note(format!("the input reaches it at {input_name}:{line}:{column}")),
        );
        return Err(diagnostics);
    }
    Ok(scan.items)
}

struct Scan<'a> {
    unit: Unit,
    vocabulary: &'a Vocabulary,
    input: &'a [u8],
    items: Vec<Item>,
    condition: ConditionId,
    saved: Vec<ConditionId>,
    lexeme: Span,
    keeps_lexeme: bool,
    is_finished: bool,
}

impl<'a> Scan<'a> {
    fn new(unit: Unit, vocabulary: &'a Vocabulary, input: &'a [u8], start: usize) -> Self {
        Self {
            unit,
            vocabulary,
            input,
            items: Vec::new(),
            condition: ConditionId::INITIAL,
            saved: Vec::new(),
            lexeme: Span::new(start, start),
            keeps_lexeme: false,
            is_finished: false,
        }
    }

    /// Moves past a match, or meets the end of the input. Gives the rule whose action is due.
    fn take(&mut self, found: Option<Match>, scanner: &LexSubject) -> Option<RuleId> {
        let end = found.map_or(self.input.len(), |it| it.span.end);
        let is_kept = std::mem::take(&mut self.keeps_lexeme);
        self.lexeme = Span::new(if is_kept { self.lexeme.start } else { self.lexeme.end }, end);
        let Some(Match { rule, span }) = found else {
            let rule = scanner.analysis.spec.end_rules(self.condition).first().copied();
            self.is_finished = rule.is_none();
            return rule;
        };
        if rule.is_none() {
            self.items.push(Err(Error::unmatched(&self.input[span.range()], span)));
        }
        rule
    }

    fn perform(&mut self, effects: &[Effect], is_at_end: bool) {
        let before = (self.condition, self.saved.len());
        let mut hands_back = false;
        for effect in effects {
            hands_back |= *effect == Effect::Less(0);
            if let Err(kind) = self.apply(effect) {
                self.items.push(Err(Error::new(kind, self.lexeme)));
                break;
            }
        }
        self.is_finished |=
            is_at_end && !hands_back && before == (self.condition, self.saved.len());
    }

    fn apply(&mut self, effect: &Effect) -> Result<(), ErrorKind<String>> {
        let text = &self.input[self.lexeme.range()];
        match *effect {
            Effect::Emit(token) | Effect::Yield(token) => {
                let terminal = match token {
                    Token::Fixed(terminal) => terminal,
                    Token::Lexeme => self.vocabulary.literal(text),
                    Token::FirstByte => self.vocabulary.literal(&text[..text.len().min(1)]),
                };
                if terminal == yaccgen::grammar::TermId::END {
                    self.is_finished = true;
                } else {
                    self.items.push(Ok((terminal.index(), self.lexeme)));
                }
            }
            Effect::Fail(ref message) => return Err(ErrorKind::Action(message.clone())),
            Effect::Begin(condition) => self.condition = condition,
            Effect::Push(next) => self.saved.push(std::mem::replace(&mut self.condition, next)),
            Effect::Pop => {
                let misuse = ErrorKind::Misuse("there is no start condition to go back to");
                self.condition = self.saved.pop().ok_or(misuse)?;
            }
            Effect::More => self.keeps_lexeme = true,
            Effect::Less(length) => {
                let fits = |kept| self.unit == Unit::Byte || str::from_utf8(kept).is_ok();
                if !text.get(..length).is_some_and(fits) {
                    return Err(ErrorKind::Misuse("the lexeme cannot be cut to that length"));
                }
                self.lexeme.end = self.lexeme.start + length;
            }
            Effect::Terminate => self.is_finished = true,
        }
        Ok(())
    }
}
