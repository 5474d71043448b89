//! Adds the equations that only copy and were left out, and reports those that are still missing.

use flm_gencore::{Diagnostic, collections::Gather, wording::listed};

use super::AttributeBuilder;
use crate::{
    attributes::{AttributedRule, Equation, Occurrence, SlotId},
    tree::Count,
};

impl AttributeBuilder<'_, '_> {
    pub(super) fn complete(&mut self, rule: &mut AttributedRule) {
        let mut missing = Vec::new();
        for slot in rule.slots.indices() {
            for attribute in self.grammar.attributes_at(rule, slot).to_vec() {
                let target = Occurrence { slot, attribute };
                if !self.grammar.is_defined(target)
                    || rule.equations.iter().any(|it| it.target == target)
                {
                    continue;
                }
                match self.source_of_copy(rule, target) {
                    Ok(source) => rule.equations.push(Equation {
                        target,
                        reads: vec![source],
                        span: None,
                        function: None,
                    }),
                    Err(why) => missing.push((self.grammar.show(rule, target), why)),
                }
            }
        }
        let Some((first, why)) = missing.first() else { return };
        let names: Vec<String> = missing.iter().map(|(name, _)| format!("`{name}`")).gather();
        let names = listed(names.iter().map(String::as_str));
        self.errors.push(
            Diagnostic::error(format!("this rule has no equation for {names}"))
                .at(rule.span, "")
                .with_note(format!("`{first}` cannot be a copy, because {why}"))
                .with_help(format!("add `{first} = …;` to its block")),
        );
    }

    /// What `target` copies if it has no equation, or else why it cannot.
    fn source_of_copy(
        &self,
        rule: &AttributedRule,
        target: Occurrence,
    ) -> Result<Occurrence, String> {
        let own = &self.grammar.attributes[target.attribute];
        let name = &own.name;
        let at = |slot: SlotId| {
            Some(Occurrence { slot, attribute: self.find(rule.slots[slot].symbol, name)? })
        };
        let source = if target.slot == SlotId::LEFT {
            let all = rule.right_slots().filter_map(at);
            match all.filter(|it| !self.grammar.is_inherited(it.attribute)).gather::<Vec<_>>()[..] {
                [only] if rule.slots[only.slot].children.count == Count::One => only,
                [only] => {
                    return Err(format!(
                        "`{}` is not exactly one child",
                        rule.slots[only.slot].name
                    ));
                }
                [] => return Err(format!("no child has a synthesised `{name}`")),
                _ => return Err(format!("several children have `{name}`")),
            }
        } else {
            let lhs = &self.grammar.symbols[rule.lhs()].name;
            at(SlotId::LEFT).ok_or_else(|| format!("`{lhs}` has no `{name}`"))?
        };
        let shown = self.grammar.show(rule, source);
        if self.grammar.attributes[source.attribute].ty != own.ty {
            return Err(format!("`{shown}` has another type"));
        }
        // Without a node of its own, the rule has nowhere to keep a second attribute.
        if rule.alternative.is_none() && source.attribute != target.attribute {
            return Err(format!("`{shown}` is synthesised, and this alternative makes no node"));
        }
        Ok(source)
    }
}
