//! Which symbol a `$` or `@` reference in an action means.

use flm_gencore::{Diagnostic, SourceFile, Span, suggest};

use super::{expand::Written, references::Target};
use crate::{checks::counted, spec::TermKind};

/// The largest `n` of `$-n`.
const MAX_REACH: i64 = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Result,
    /// A position on the right side.
    Own(usize),
    /// On the stack, beneath the rule's own symbols and this many more.
    Below(usize),
}

impl Written<'_> {
    /// The action that the rule runs, with its braces.
    pub fn action(&self) -> Option<Span> {
        match self.mid_rule.map(|at| &self.alternative.elements[at].term.kind) {
            Some(&TermKind::Action { code, .. }) => Some(code),
            _ => self.alternative.action,
        }
    }

    pub fn place(
        &self,
        source: &SourceFile,
        target: Target,
        span: Span,
    ) -> Result<Place, Diagnostic> {
        let visible = self.mid_rule.unwrap_or(self.alternative.elements.len());
        let written = source.slice(span);
        let number = match target {
            Target::Result => None,
            Target::Number(number) => Some(number),
            Target::Name(name) => match self.named(source, name, span)? {
                at if at == self.mid_rule => None,
                Some(at) => Some(at as i64 + 1),
                None => {
                    return Err(Diagnostic::error(format!(
                        "a mid-rule action cannot see `{written}`"
                    ))
                    .at(span, "the rule has no value yet"));
                }
            },
        };
        match number {
            None => Ok(Place::Result),
            Some(number) if number < -MAX_REACH => {
                Err(Diagnostic::error(format!("`{written}` reaches too far"))
                    .at(span, format!("the limit is `$-{MAX_REACH}`")))
            }
            Some(number) if number > visible as i64 => {
                let symbols = counted(visible, "symbol");
                Err(match self.mid_rule {
                    Some(_) => Diagnostic::error(format!("this action cannot see `{written}`"))
                        .at(span, format!("it has {symbols} to its left")),
                    None => Diagnostic::error(format!("there is no `{written}` in this rule"))
                        .at(span, "")
                        .at(self.alternative.span, format!("it has {symbols}")),
                })
            }
            Some(number @ 1..) if self.mid_rule.is_none() => Ok(Place::Own(number as usize - 1)),
            // A mid-rule action is an empty rule of its own, so all that it sees is beneath it.
            Some(number) => Ok(Place::Below((self.mid_rule.unwrap_or(0) as i64 - number) as usize)),
        }
    }

    /// The position that has this name, or `None` for the left side.
    fn named(
        &self,
        source: &SourceFile,
        name: &str,
        span: Span,
    ) -> Result<Option<usize>, Diagnostic> {
        let head = self.definition;
        let rhs = self.alternative.elements.iter().enumerate();
        let candidates: Vec<_> = rhs
            .map(|(at, element)| (Some(at), &element.label, element.term.span))
            .chain([(None, &head.label, head.name.span)])
            .map(|(at, label, span)| (at, label.as_deref().unwrap_or(source.slice(span)), span))
            .collect();
        let mut matching: Vec<_> =
            candidates.iter().filter(|candidate| candidate.1 == name).collect();
        let is_visible =
            |at: Option<usize>| self.mid_rule.is_none_or(|own| at.is_some_and(|at| at <= own));
        if matching.iter().any(|candidate| is_visible(candidate.0)) {
            matching.retain(|candidate| is_visible(candidate.0));
        }
        let written = source.slice(span);
        match matching[..] {
            [only] => Ok(only.0),
            [] => {
                let error =
                    Diagnostic::error(format!("there is no `{written}` in this rule")).at(span, "");
                Err(match suggest::closest(name, candidates.iter().map(|candidate| candidate.1)) {
                    Some(similar) if similar.ends_with(['?', '*', '+']) => {
                        error.with_help(format!("label it: `{similar}[{name}]`"))
                    }
                    Some(similar) => {
                        error.with_help(format!("did you mean `{}{similar}`?", &written[..1]))
                    }
                    None => error,
                })
            }
            _ => {
                let error = Diagnostic::error(format!("`{written}` is ambiguous")).at(span, "");
                let error = matching
                    .iter()
                    .fold(error, |error, candidate| error.at(candidate.2, "it could be this"));
                Err(error.with_help(format!(
                    "label the one you mean, as in `{name}[left]`, and write `$left`"
                )))
            }
        }
    }
}
