//! Gives each struct a method for each name among its children.

use flm_gencore::{
    Diagnostic, Span,
    collections::{Collection, Gather, Map, Set},
};

use super::{
    SchemaBuilder,
    layout::{Child, Layout, count_within, either},
    names,
};
use crate::{
    grammar::Symbol,
    tree::{Accessor, AlternativeId, ViewForm, ViewId},
};

/// The children that one label, or one unlabelled symbol, names.
struct NamedChildren {
    name: String,
    label: Option<Span>,
    /// Their view, if they all have the same.
    target: Option<ViewId>,
}

impl SchemaBuilder<'_> {
    pub(super) fn accessors(&mut self) {
        for view in self.schema.views.indices() {
            let Some(members) = self.members.get(&view) else { continue };
            let layouts =
                members.iter().map(|&(id, production)| Ok((id, self.layout(production)?)));
            let accessors = layouts.collect::<Result<_, _>>().and_then(|it| self.accessors_of(it));
            if let Some(accessors) = self.diagnostics.report(accessors) {
                self.schema.views[view].form = ViewForm::Struct(accessors);
            }
        }
    }

    fn target(&self, child: &Child) -> Option<ViewId> {
        match child.symbol {
            Symbol::Nonterm(id) => Some(self.view_of[&id]),
            Symbol::Term(_) => None,
        }
    }

    fn accessors_of(
        &self,
        mut layouts: Vec<(AlternativeId, Layout)>,
    ) -> Result<Vec<Accessor>, Diagnostic> {
        let mut labelled: Vec<NamedChildren> = Vec::new();
        for (_, layout) in &mut layouts {
            self.gather_labels(layout, &mut labelled)?;
        }
        let mut taken: Set<String> = labelled.iter().map(|it| it.name.clone()).gather();
        let mut targets: Map<String, Option<ViewId>> =
            labelled.into_iter().map(|it| (it.name, it.target)).gather();
        // The accessor of each symbol's name and type, which may have had to yield that name.
        let mut renamed: Map<(String, Option<ViewId>), String> =
            targets.iter().map(|(name, &target)| ((name.clone(), target), name.clone())).gather();
        let mixed = self.mixed_inline_rules(&mut layouts);
        let mut order: Vec<String> = Vec::new();
        let mut listed = Set::new();
        for (_, layout) in &mut layouts {
            layout.for_each_child(&mut |child| {
                let own_target = self.target(child);
                let Some(name) = &mut child.name else { return };
                if child.label.is_none() {
                    let target = own_target.filter(|_| !mixed.contains(name));
                    let new = || names::unique(name.clone(), &mut taken);
                    *name = renamed.entry((name.clone(), target)).or_insert_with(new).clone();
                    targets.insert(name.clone(), target);
                }
                order.add_all(listed.insert(name.clone()).then(|| name.clone()));
            });
        }
        Ok(order.into_iter().map(|name| self.accessor(targets[&name], name, &layouts)).gather())
    }

    /// The names of the `%inline` rules whose single symbols are of different types.
    fn mixed_inline_rules(&self, layouts: &mut [(AlternativeId, Layout)]) -> Set<String> {
        let mut first_targets = Map::new();
        let mut mixed = Set::new();
        for (_, layout) in layouts {
            layout.for_each_child(&mut |child| {
                if let Some(name) =
                    child.name.as_ref().filter(|_| child.has_lent_name && child.label.is_none())
                    && *first_targets.entry(name.clone()).or_insert(self.target(child))
                        != self.target(child)
                {
                    mixed.insert(name.clone());
                }
            });
        }
        mixed
    }

    /// Adds the labels of one alternative. A label may recur in others, with the same type.
    fn gather_labels(
        &self,
        layout: &mut Layout,
        all: &mut Vec<NamedChildren>,
    ) -> Result<(), Diagnostic> {
        let mut own: Vec<NamedChildren> = Vec::new();
        layout.for_each_child(&mut |child| {
            let (Some(name), label @ Some(_)) = (&child.name, child.label) else { return };
            let target = self.target(child);
            match own.iter_mut().find(|it| it.label == label) {
                Some(known) => known.target = known.target.filter(|&it| Some(it) == target),
                None => own.push(NamedChildren { name: name.clone(), label, target }),
            }
        });
        for new in own {
            match all.iter().find(|it| it.name == new.name) {
                None => all.push(new),
                Some(known) if known.target == new.target => {}
                Some(known) => {
                    let ty = |it: &NamedChildren| {
                        it.target.map_or("Node", |view| &self.schema.views[view].name)
                    };
                    return Err(Diagnostic::error(format!(
                        "the accessor `{}` would have two types",
                        new.name
                    ))
                    .at(new.label.unwrap_or_default(), format!("here it is `{}`", ty(&new)))
                    .at(known.label.unwrap_or_default(), format!("here it is `{}`", ty(known)))
                    .with_help(
                        "rename one label, or give the alternatives `#Labels` of their own",
                    ));
                }
            }
        }
        Ok(())
    }

    fn accessor(
        &self,
        target: Option<ViewId>,
        name: String,
        layouts: &[(AlternativeId, Layout)],
    ) -> Accessor {
        let is_own = |child: &Child| child.name.as_ref() == Some(&name);
        let count = count_within(either(layouts.iter().map(|(_, layout)| layout.bounds(&is_own))));
        let selectors =
            layouts.iter().map(|(id, layout)| (*id, self.selector(layout, &is_own))).gather();
        Accessor { name, target, count, selectors }
    }
}
