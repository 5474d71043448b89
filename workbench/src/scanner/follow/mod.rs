//! Scans without a build, by reading what each action would do.

mod c;
mod run;
mod rust;

use flm_gencore::{IndexVec, Span, rust::with_deep_stack};
use lexgen::{
    Language,
    spec::{ConditionId, RuleId},
    syntax::RuleAction,
};
pub(crate) use run::{Item, scan};
use yaccgen::grammar::TermId;

use super::LexSubject;
use crate::parse::Vocabulary;

/// Something that an action does to the scan.
#[derive(Clone, PartialEq)]
enum Effect {
    /// `yy.emit`
    Emit(Token),
    /// The action's own token, whose span is the lexeme as the action leaves it.
    Yield(Token),
    /// An error with this message.
    Fail(String),
    Begin(ConditionId),
    Push(ConditionId),
    Pop,
    More,
    Less(usize),
    Terminate,
}

#[derive(Clone, Copy, PartialEq)]
enum Token {
    Fixed(TermId),
    /// The literal that the lexeme spells.
    Lexeme,
    /// The literal that the lexeme's first byte spells.
    FirstByte,
}

/// Why an action cannot be followed.
type Obstacle = String;

struct Action {
    span: Span,
    effects: Result<Vec<Effect>, Obstacle>,
}

/// What the names in an action can stand for.
#[derive(Clone, Copy)]
struct Names<'a> {
    scanner: &'a LexSubject,
    vocabulary: &'a Vocabulary,
}

impl Names<'_> {
    fn token(self, name: &str) -> Result<Token, Obstacle> {
        let found = self.vocabulary.named(name).map(Token::Fixed);
        found.ok_or_else(|| format!("`{name}` is not a token of the grammar"))
    }

    fn literal(self, text: &[u8]) -> Token {
        Token::Fixed(self.vocabulary.literal(text))
    }

    fn condition(self, name: &str) -> Result<ConditionId, Obstacle> {
        let conditions = &self.scanner.analysis.spec.conditions;
        let found = conditions.indices().find(|&id| conditions[id].name == name);
        found.ok_or_else(|| format!("`{name}` is not a start condition"))
    }

    /// Each rule's action, or `None` if it shares that of the next rule.
    fn actions(self) -> IndexVec<RuleId, Option<Action>> {
        let LexSubject { source, analysis, language, .. } = self.scanner;
        let source = &lexgen::with_includes(source);
        let action = |id: RuleId| {
            let rule = &analysis.resolved.rules[id];
            let span = match rule.action {
                RuleAction::Next => return None,
                RuleAction::Skip => return Some(Action { span: rule.span, effects: Ok(vec![]) }),
                RuleAction::Code(span) => span,
            };
            let effects = match (&rule.literal, language) {
                // `<<LITERALS>>` stands in the place of its default action.
                (Some(text), _) if span == rule.span => {
                    let ignores_case = analysis.spec.options.case_insensitive;
                    let is_own = ignores_case && text.contains(char::is_alphabetic);
                    let token = if is_own { self.literal(text.as_bytes()) } else { Token::Lexeme };
                    Ok(vec![Effect::Yield(token)])
                }
                (_, Language::Rust) => rust::effects(source.slice(span), self),
                (_, Language::C) => c::effects(source.slice(span), self),
            };
            Some(Action { span, effects })
        };
        with_deep_stack(|| analysis.resolved.rules.indices().map(action).collect())
    }
}
