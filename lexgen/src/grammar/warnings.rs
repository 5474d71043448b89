//! Warns where a scanner and its grammar disagree about the tokens.

use flm_gencore::{
    Diagnostic, Diagnostics, Span,
    collections::{Collection, Gather, Set},
    suggest,
    wording::{MAX_SHOWN, listed},
    yields::Yield,
};

use super::{
    GrammarToken, GrammarTokens,
    matching::{listed_texts, matches},
};
use crate::{
    resolve::Resolved,
    spec::{RuleId, Spec},
};

struct Comparison<'a> {
    resolved: &'a Resolved,
    spec: &'a Spec,
    grammar: &'a GrammarTokens,
}

pub fn warn(resolved: &Resolved, spec: &Spec, diagnostics: &mut Diagnostics) {
    let Some(grammar) =
        resolved.grammar.as_ref().filter(|it| it.is_whole && resolved.has_valid_code)
    else {
        return;
    };
    let comparison = Comparison { resolved, spec, grammar };
    let mut warnings = comparison.unknown_texts();
    warnings.add_all(comparison.missing_tokens());
    for warning in warnings {
        diagnostics.push(warning);
    }
}

impl Comparison<'_> {
    /// The rules that pass their lexeme to `Token::literal`, or that were made for a literal.
    fn rules_that_look_up(&self) -> impl Iterator<Item = RuleId> {
        let rules = self.resolved.rules.enumerated();
        rules.filter(|(_, rule)| rule.yields.contains(&Yield::Lexeme)).map(|(id, _)| id)
    }

    fn matches(&self, rule: RuleId, text: &[u8]) -> bool {
        self.spec.rules[rule].pattern().is_some_and(|pattern| matches(&pattern.head, text))
    }

    /// An earlier rule that takes `text` from `rule` in all its start conditions.
    fn rival(&self, rule: RuleId, text: &[u8]) -> Option<RuleId> {
        let wins = |&earlier: &RuleId| {
            let pattern = self.spec.rules[earlier].pattern();
            let rejects = self.resolved.rules[earlier]
                .code
                .as_ref()
                .is_some_and(|code| code.checked.facts.may_call("yy", "reject"));
            pattern.is_some_and(|it| !it.line_start && it.context.is_none())
                && !rejects
                && self.matches(earlier, text)
        };
        // With trailing context, the rule's match is longer than any of the text alone.
        self.spec.rules[rule].pattern().filter(|pattern| pattern.context.is_none())?;
        let rivals: Vec<RuleId> = (0..rule.index()).map(RuleId::new).filter(wins).gather();
        let is_lost =
            |condition| rivals.iter().any(|&it| self.spec.rules[it].conditions.contains(condition));
        rivals.first().copied().filter(|_| self.spec.rules[rule].conditions.iter().all(is_lost))
    }

    fn unknown_texts(&self) -> Vec<Diagnostic> {
        let known: Set<&str> =
            self.grammar.tokens.iter().filter_map(|it| it.text.as_deref()).gather();
        let is_unknown = |text: &[u8]| !str::from_utf8(text).is_ok_and(|text| known.contains(text));
        let mut found: Vec<(Span, Vec<Vec<u8>>)> = Vec::new();
        for rule in self.resolved.rules.iter().filter(|rule| rule.code.is_some()) {
            for yielded in &rule.yields {
                if let Yield::Literal(text, span) = yielded
                    && is_unknown(text)
                {
                    found.push((*span, vec![text.clone()]));
                }
            }
        }
        for id in self.rules_that_look_up().filter(|&id| self.resolved.rules[id].literal.is_none())
        {
            let rule = &self.spec.rules[id];
            let mut texts = rule.pattern().map(|it| listed_texts(&it.head)).unwrap_or_default();
            texts.retain(|text| {
                !text.is_empty() && is_unknown(text) && self.rival(id, text).is_none()
            });
            if !texts.is_empty() {
                found.push((rule.span, texts));
            }
        }
        found.into_iter().map(|(span, texts)| unknown_text_warning(span, &texts, &known)).gather()
    }

    fn missing_tokens(&self) -> Option<Diagnostic> {
        let variants: Set<&str> =
            self.grammar.tokens.iter().filter_map(|it| it.variant.as_deref()).gather();
        let mut named = Set::new();
        let mut spelled = Set::new();
        for yielded in self.resolved.rules.iter().flat_map(|rule| &rule.yields) {
            match yielded {
                Yield::Variant(name) if variants.contains(name.as_str()) => {
                    named.insert(name);
                }
                Yield::Variant(name) if name == "YYUNDEF" || name == "None" => {}
                Yield::Literal(text, _) => {
                    spelled.insert(&text[..]);
                }
                Yield::Lexeme => {}
                // A variable or a function may give any token.
                Yield::Variant(_) | Yield::Unknown => return None,
            }
        }
        let look_ups: Vec<RuleId> = self.rules_that_look_up().gather();
        let mut missing = Vec::new();
        for token in self.grammar.tokens.iter().filter(|token| token.used_at.is_some()) {
            let text = token.text.as_deref().map(str::as_bytes);
            if token.variant.as_ref().is_some_and(|it| named.contains(it))
                || text.is_some_and(|it| spelled.contains(it))
            {
                continue;
            }
            let candidates =
                look_ups.iter().filter(|&&rule| text.is_some_and(|it| self.matches(rule, it)));
            let rivals: Option<Vec<RuleId>> =
                candidates.map(|&rule| self.rival(rule, text?)).collect::<Option<_>>();
            missing.add_all(rivals.map(|rivals| (token, rivals.first().copied())));
        }
        (!missing.is_empty()).then(|| self.missing_tokens_warning(&missing))
    }

    /// Each token comes with the rule that takes its text, if there is one.
    fn missing_tokens_warning(&self, missing: &[(&GrammarToken, Option<RuleId>)]) -> Diagnostic {
        let names = listed(missing.iter().map(|(token, _)| token.name.as_str()));
        let mut warning =
            Diagnostic::warning(format!("the grammar uses {names}, which no rule yields"))
                .at(self.grammar.directive, "");
        for (token, _) in missing.iter().take(MAX_SHOWN) {
            let span = token.used_at.unwrap_or_default();
            let (file, span) = self.grammar.source.locate(span);
            let line = file.position(span.start).line;
            warning =
                warning.with_note(format!("{} is used at {}:{line}", token.name, file.name()));
        }
        match missing.iter().find_map(|&(token, rival)| Some((token, rival?))) {
            Some((token, rival)) => warning
                .at(
                    self.spec.rules[rival].span,
                    format!("this rule comes first, and takes {}", token.name),
                )
                .with_help("put the rules for keywords before the rule for names"),
            None if missing.iter().any(|(token, _)| token.text.is_some()) => {
                warning.with_help("the rule `<<LITERALS>>` yields all the grammar's literals")
            }
            None => warning,
        }
    }
}

fn unknown_text_warning(span: Span, texts: &[Vec<u8>], known: &Set<&str>) -> Diagnostic {
    let texts: Vec<_> = texts.iter().map(|text| String::from_utf8_lossy(text)).gather();
    let quoted: Vec<String> = texts.iter().map(|text| format!("{text:?}")).gather();
    let shown = listed(quoted.iter().map(String::as_str));
    let warning = Diagnostic::warning(format!("the grammar has no literal for {shown}"))
        .at(span, "`Token::literal` gives `YYUNDEF` here, which is always a syntax error");
    match texts.iter().find_map(|text| suggest::closest(text, known.iter().copied())) {
        Some(similar) => warning.with_help(format!("did you mean {similar:?}?")),
        None => warning,
    }
}
