//! Which symbol a `$` or `@` reference in an action means.

use flm_gencore::{Diagnostic, SourceFile, Span, collections::Gather, suggest};

use super::{Place, references::Target};
use crate::{checks::counted, read};

/// The largest `n` of `$-n`.
const MAX_REACH: i64 = 100;

/// What one action can refer to.
pub(super) struct ActionScope<'a> {
    pub source: &'a SourceFile,
    pub definition: &'a read::WrittenDefinition,
    pub alternative: &'a read::WrittenAlternative,
    /// The action's position, unless it ends the rule.
    pub mid_rule: Option<usize>,
}

/// A symbol that can be called by a name.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    /// `None` for the left side.
    position: Option<usize>,
    /// Its label, or else the symbol itself.
    pub name: Span,
    symbol: Span,
}

impl ActionScope<'_> {
    /// The place that the reference at `span` means, and where it got its name if it uses one.
    pub fn place(&self, target: Target, span: Span) -> Result<(Place, Option<Span>), Diagnostic> {
        match target {
            Target::Result => Ok((Place::Result, None)),
            Target::Number(number) => Ok((self.numbered(number, span)?, None)),
            Target::Name(name) => {
                let found = self.named(name, span)?;
                let place = match found.position {
                    position if position == self.mid_rule => Place::Result,
                    Some(position) => self.numbered(position as i64 + 1, span)?,
                    None => {
                        let written = self.source.slice(span);
                        let message = format!("a mid-rule action cannot see `{written}`");
                        return Err(
                            Diagnostic::error(message).at(span, "the rule has no value yet")
                        );
                    }
                };
                Ok((place, Some(found.name)))
            }
        }
    }

    fn numbered(&self, number: i64, span: Span) -> Result<Place, Diagnostic> {
        let visible = self.mid_rule.unwrap_or(self.alternative.elements.len());
        let written = self.source.slice(span);
        if number < -MAX_REACH {
            let error = Diagnostic::error(format!("`{written}` reaches too far"));
            return Err(error.at(span, format!("the limit is `$-{MAX_REACH}`")));
        }
        if number > visible as i64 {
            let symbols = counted(visible, "symbol");
            return Err(match self.mid_rule {
                Some(_) => Diagnostic::error(format!("this action cannot see `{written}`"))
                    .at(span, format!("it has {symbols} to its left")),
                None => Diagnostic::error(format!("there is no `{written}` in this rule"))
                    .at(span, "")
                    .at(self.alternative.span, format!("it has {symbols}")),
            });
        }
        Ok(match self.mid_rule {
            None if number > 0 => Place::Own(number as usize - 1),
            own => Place::Below((own.unwrap_or(0) as i64 - number) as usize),
        })
    }

    fn candidates(&self) -> impl Iterator<Item = Candidate> {
        let rhs = self.alternative.elements.iter().enumerate();
        rhs.map(|(at, element)| (Some(at), element.label, element.term.span))
            .chain([(None, self.definition.label, self.definition.name.span)])
            .map(|(position, label, symbol)| Candidate {
                position,
                name: label.unwrap_or(symbol),
                symbol,
            })
    }

    pub fn knows(&self, name: &str) -> bool {
        self.candidates().any(|candidate| self.source.slice(candidate.name) == name)
    }

    fn named(&self, name: &str, span: Span) -> Result<Candidate, Diagnostic> {
        let mut matching: Vec<Candidate> =
            self.candidates().filter(|it| self.source.slice(it.name) == name).gather();
        let is_visible = |candidate: &Candidate| {
            self.mid_rule.is_none_or(|own| candidate.position.is_some_and(|at| at <= own))
        };
        if matching.iter().any(is_visible) {
            matching.retain(is_visible);
        }
        match matching[..] {
            [only] => Ok(only),
            [] => Err(self.unknown(name, span)),
            _ => {
                let written = self.source.slice(span);
                let mut error = Diagnostic::error(format!("`{written}` is ambiguous")).at(span, "");
                for candidate in matching {
                    error = error.at(candidate.symbol, "it could be this");
                }
                let help =
                    format!("label the one you mean, as in `{name}[left]`, and write `$left`");
                Err(error.with_help(help))
            }
        }
    }

    fn unknown(&self, name: &str, span: Span) -> Diagnostic {
        let written = self.source.slice(span);
        let error = Diagnostic::error(format!("there is no `{written}` in this rule")).at(span, "");
        let names = self.candidates().map(|candidate| self.source.slice(candidate.name));
        let Some(similar) = suggest::closest(name, names) else { return error };
        let needs_label = self.alternative.elements.iter().any(|element| {
            !matches!(element.term.kind, read::WrittenTermKind::Symbol(_))
                && self.source.slice(element.term.span) == similar
        });
        if needs_label {
            return error.with_help(format!("label it: `{similar}[{name}]`"));
        }
        error.with_suggestion(span, &format!("{}{similar}", &written[..1]))
    }
}
