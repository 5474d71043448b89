//! Makes an equation or a check of one statement.
//!
//! rustc knows no `$rest.value`, so it becomes `_rest_val.0`: the only field of a borrowed tuple. That
//! is a place behind a shared reference, and as wide as what was written.

use flm_gencore::{
    Diagnostic,
    collections::{Gather, Set},
    rust, suggest,
    wording::listed,
};

use super::{AttributeBuilder, slots::ITSELF};
use crate::{
    attributes::{
        AttributedRule, Check, Equation, Function, FunctionId, Input, Occurrence, SlotId,
    },
    lower::tree::layout::Layout,
    resolve::{Access, Statement},
    semantics::TypeId,
    tree::Count,
};

impl AttributeBuilder<'_, '_> {
    pub(super) fn statement(
        &mut self,
        rule: &mut AttributedRule,
        layout: &Layout,
        production: usize,
        statement: &Statement,
    ) -> Result<(), Diagnostic> {
        let target = statement.target.map(|it| self.target(rule, production, it)).transpose()?;
        let mut inputs = Vec::new();
        let mut reads = Vec::new();
        for &access in &statement.accesses {
            let input = self.input(rule, layout, production, access)?;
            if let Input::Attribute(read) = input
                && !reads.contains(&read)
            {
                reads.push(read);
            }
            inputs.push(input);
        }
        let Some(target) = target else {
            let function = self.function(rule, statement, inputs, None)?;
            rule.checks.push(Check { reads, span: statement.span, function });
            return Ok(());
        };
        let ty = self.grammar.attributes[target.attribute].ty;
        let is_copy = matches!((&reads[..], &statement.accesses[..]), ([read], [access])
            if access.span == statement.code
                && rule.slots[read.slot].children.count == Count::One
                && self.grammar.attributes[read.attribute].ty == ty);
        let function =
            if is_copy { None } else { Some(self.function(rule, statement, inputs, Some(ty))?) };
        rule.equations.push(Equation { target, reads, span: Some(statement.span), function });
        Ok(())
    }

    fn target(
        &self,
        rule: &AttributedRule,
        production: usize,
        access: Access,
    ) -> Result<Occurrence, Diagnostic> {
        let written = self.trees.source.slice(access.span);
        let refusal = Diagnostic::error(format!("this rule cannot define `{written}`"));
        let target = match self.occurrence(rule, access)? {
            Some(target) => target,
            None if matches!(self.name_in(access), "" | "text" | "bytes") => {
                return Err(refusal.at(access.span, "this comes from the input"));
            }
            None => return Err(self.unknown(rule, production, access)),
        };
        if !self.grammar.is_defined(target) {
            let symbol = &self.grammar.symbols[rule.slots[target.slot].symbol].name;
            let why = match target.slot {
                SlotId::LEFT => {
                    format!("it is inherited, so the rules that use `{symbol}` define it")
                }
                _ => format!("it is synthesised, so the rules of `{symbol}` define it"),
            };
            return Err(refusal.at(access.span, why));
        }
        match rule.equations.iter().find(|it| it.target == target).and_then(|it| it.span) {
            None => Ok(target),
            Some(first) => Err(Diagnostic::error(format!("`{written}` has two equations"))
                .at(access.span, "")
                .at(first, "the first")),
        }
    }

    /// The name after the dot, or nothing for a span.
    fn name_in(&self, access: Access) -> &str {
        access.attribute.map_or("", |it| self.trees.source.slice(it))
    }

    fn occurrence(
        &self,
        rule: &AttributedRule,
        access: Access,
    ) -> Result<Option<Occurrence>, Diagnostic> {
        let name = self.name_in(access);
        let slots = rule.slots.enumerated().filter(|(_, slot)| slot.position == access.position);
        let mut all = slots.filter_map(|(slot, it)| {
            Some(Occurrence { slot, attribute: self.find(it.symbol, name)? })
        });
        match (all.next(), all.next()) {
            (only, None) => Ok(only),
            _ => Err(Diagnostic::error(format!("several symbols in this group have `{name}`"))
                .at(access.span, "")
                .with_help("make a rule of the group")),
        }
    }

    fn input(
        &self,
        rule: &AttributedRule,
        layout: &Layout,
        production: usize,
        access: Access,
    ) -> Result<Input, Diagnostic> {
        if let Some(occurrence) = self.occurrence(rule, access)? {
            return Ok(Input::Attribute(occurrence));
        }
        let element =
            |at| self.children(layout, &|child| child.position == at && !child.is_separator);
        let own = || access.position.map_or(ITSELF, element);
        match (self.name_in(access), access.position) {
            ("text", _) => Ok(Input::Text(own())),
            ("bytes", _) => Ok(Input::Bytes(own())),
            ("", None) => Ok(Input::Span(vec![ITSELF])),
            ("", Some(at)) => {
                let mut leftwards: Vec<_> = (0..=at).rev().map(element).gather();
                let first_sure = leftwards.iter().position(|it| it.count == Count::One);
                leftwards.truncate(first_sure.unwrap_or(at) + 1);
                Ok(Input::Span(leftwards))
            }
            _ => Err(self.unknown(rule, production, access)),
        }
    }

    fn unknown(&self, rule: &AttributedRule, production: usize, access: Access) -> Diagnostic {
        let name = self.name_in(access);
        let slots = || rule.slots.iter().filter(|slot| slot.position == access.position);
        let own = slots().flat_map(|slot| &self.grammar.symbols[slot.symbol].attributes);
        let mut known: Vec<&str> =
            own.map(|&it| self.grammar.attributes[it].name.as_str()).gather();
        known.push("text");
        let symbol = match slots().next() {
            Some(slot) => &self.grammar.symbols[slot.symbol].name,
            None => self
                .trees
                .name(self.trees.production(production).rule.rhs[access.position.unwrap_or(0)]),
        };
        let error = Diagnostic::error(format!("`{symbol}` has no attribute `{name}`")).at(
            access.attribute.unwrap_or(access.span),
            format!("it has {}", listed(known.iter().copied())),
        );
        let is_declared = self.grammar.attributes.iter().any(|it| it.name == name);
        match suggest::closest(name, known) {
            Some(closest) => {
                error.with_suggestion(access.attribute.unwrap_or(access.span), closest)
            }
            None if is_declared && slots().next().is_some() => {
                error.with_help(format!("add `{symbol}` to the declaration of `{name}`"))
            }
            None => error,
        }
    }

    /// `inputs` has one for each access. Each gets a variable of its own, since an iterator serves once.
    fn function(
        &mut self,
        rule: &AttributedRule,
        statement: &Statement,
        inputs: Vec<Input>,
        output: Option<TypeId>,
    ) -> Result<FunctionId, Diagnostic> {
        let source = self.trees.source;
        let code = statement.code;
        // Words in strings count too, since a format string may name a variable.
        let words = source.slice(code).split(|c: char| !c.is_alphanumeric() && c != '_');
        let mut taken: Set<String> = words.map(str::to_owned).gather();
        let mut edits = Vec::new();
        let mut named = Vec::new();
        for (access, input) in statement.accesses.iter().zip(inputs) {
            let written = source.slice(access.span);
            let is_place = matches!(input, Input::Attribute(it) if rule.slots[it.slot].children.count == Count::One);
            let field = if is_place { ".0" } else { "" };
            let variable = variable(written, written.chars().count() - field.len(), &mut taken);
            edits.push(rust::Edit { span: access.span, text: format!("{variable}{field}") });
            named.push((variable, input));
        }
        let renamed = rust::edited(source.slice(code), code.start, &mut edits);
        let body = rust::check_action(&renamed, code.start, None)?;
        if output.is_some() && body.facts.invokes("YYERROR") {
            return Err(Diagnostic::error("an equation cannot fail, since others need its value")
                .at(statement.span, "")
                .with_help(
                    "give it a value in any case, and put `YYERROR!` in a statement of its own",
                ));
        }
        Ok(self.grammar.functions.push(Function {
            body,
            offset: code.start,
            inputs: named,
            output,
        }))
    }
}

/// A name like what was `written`, and `width` characters wide unless all such names are taken.
fn variable(written: &str, width: usize, taken: &mut Set<String>) -> String {
    let plain = written.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' });
    let tail: String = plain.skip(1).chain(std::iter::repeat('_')).take(width - 1).gather();
    let same_width = "_vwxyzuqjk".chars().map(|head| format!("{head}{tail}"));
    let wider = (0..).map(|serial| format!("yy{serial}_{tail}"));
    let mut valid =
        same_width.chain(wider).filter(|it| it.starts_with('_') || rust::is_identifier(it));
    valid.find(|name| taken.insert(name.clone())).expect("there are endlessly many names")
}
