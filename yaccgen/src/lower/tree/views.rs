//! Gives each visible nonterminal a struct or an enum, and each label a struct.

use flm_gencore::{
    Diagnostic, Span,
    collections::{Collection, Gather, Map, MergeSort, Set},
    graph::components,
    rust,
};

use super::{SchemaBuilder, names};
use crate::{
    grammar::{NontermId, Origin, Symbol, TermId},
    tree::{KindId, NodeKind, View, ViewForm, ViewId},
};

/// The names of the views, and where the labels among them stand.
#[derive(Default)]
struct TakenNames {
    all: Set<String>,
    /// The rule or label that has each name by right, and not with a `_` added.
    owners: Map<String, Span>,
}

impl SchemaBuilder<'_> {
    pub(super) fn views(&mut self) {
        let symbols = &self.expansion.symbols;
        for terminal in &symbols.terminals {
            self.schema.kinds.push(NodeKind { name: terminal.name.clone(), variant: None });
        }
        let mut visible: Vec<NontermId> =
            symbols.nonterminals.indices().filter(|&id| self.is_visible(id)).gather();
        // A rule that is spelled as its view would be keeps that name.
        visible.merge_sort_by_key(|&id| {
            symbols.nonterminals[id].name != names::camel_case(&symbols.nonterminals[id].name)
        });
        let mut taken = TakenNames::default();
        for &id in &visible {
            let nonterminal = &symbols.nonterminals[id];
            let name = names::unique(names::camel_case(&nonterminal.name), &mut taken.all);
            taken.owners.insert(name.clone(), nonterminal.span);
            let view = self.add_view(name, id, &self.productions_of[id].clone());
            self.view_of.insert(id, view);
        }
        for &id in &visible {
            let productions = self.productions_of[id].clone();
            if productions.iter().any(|&it| self.label(it).is_some()) {
                self.define_enum(id, &productions, &mut taken);
            } else {
                self.define_struct(self.view_of[&id], self.name(Symbol::Nonterm(id)), &productions);
            }
        }
        self.refuse_hidden_labels();
        self.gather_kinds();
        self.name_tokens();
        self.find_roots();
    }

    fn label(&self, production: usize) -> Option<Span> {
        self.written(production)?.label
    }

    fn add_view(&mut self, name: String, lhs: NontermId, productions: &[usize]) -> ViewId {
        let lhs = self.name(Symbol::Nonterm(lhs));
        let indent = " ".repeat(lhs.chars().count());
        let heads =
            std::iter::once(format!("{lhs} :")).chain(std::iter::repeat(format!("{indent} |")));
        let rule = heads.zip(productions).map(|(head, &it)| head + &self.show(it)).gather();
        self.schema.views.push(View {
            name,
            rule,
            kinds: Vec::new(),
            form: ViewForm::Enum(Vec::new()),
        })
    }

    /// An alternative with its labels, and with a blank before it.
    pub(super) fn show(&self, production: usize) -> String {
        let elements = self.written(production).into_iter().flat_map(|it| &it.elements);
        let mut text = String::new();
        for (&symbol, element) in self.production(production).rule.rhs.iter().zip(elements) {
            let is_action = matches!(symbol, Symbol::Nonterm(id) if self.expansion.symbols.nonterminals[id].origin == Origin::MidRuleAction);
            if !is_action {
                text += &format!(" {}", self.name(symbol));
                text.add_all(element.label.map(|label| format!("[{}]", self.source.slice(label))));
            }
        }
        if text.is_empty() {
            text += " %empty";
        }
        text.add_all(self.label(production).map(|label| format!(" #{}", self.source.slice(label))));
        text
    }

    fn define_struct(&mut self, view: ViewId, kind_name: &str, productions: &[usize]) {
        let variant = Some(self.schema.views[view].name.clone());
        let kind = self.schema.kinds.push(NodeKind { name: kind_name.to_owned(), variant });
        self.schema.views[view].kinds = vec![kind];
        self.schema.views[view].form = ViewForm::Struct(Vec::new());
        let members = productions.iter().map(|&it| (self.schema.alternatives.push(kind), it));
        self.members.insert(view, members.gather());
    }

    fn define_enum(&mut self, id: NontermId, productions: &[usize], taken: &mut TakenNames) {
        let mut variants = Vec::new();
        let mut seen = Set::new();
        for &production in productions {
            let rule = &self.production(production).rule;
            match (self.label(production), &rule.rhs[..]) {
                (Some(label), _) if seen.insert(self.source.slice(label)) => {
                    variants.add_all(self.define_label(id, label, productions, taken));
                }
                (Some(_), _) => {}
                (None, &[Symbol::Nonterm(inner)])
                    if self.is_visible(inner) && !self.statements(production).is_empty() =>
                {
                    // Its equations need a node to keep their values.
                    let [outer, inner] =
                        [id, inner].map(|it| &self.schema.views[self.view_of[&it]].name);
                    let name = names::unique(format!("{outer}{inner}"), &mut taken.all);
                    let view = self.add_view(name.clone(), id, &[production]);
                    self.define_struct(view, &name, &[production]);
                    variants.push(view);
                }
                (None, &[Symbol::Nonterm(inner)]) if self.is_visible(inner) => {
                    variants
                        .add_all(Some(self.view_of[&inner]).filter(|it| !variants.contains(it)));
                }
                (None, _) => self.diagnostics.push(
                    Diagnostic::error(
                        "this alternative needs a label, since others of its rule have one",
                    )
                    .at(rule.span, "")
                    .with_help("end it with `#Name`; only a single nonterminal needs none"),
                ),
            }
        }
        self.schema.views[self.view_of[&id]].form = ViewForm::Enum(variants);
    }

    fn define_label(
        &mut self,
        lhs: NontermId,
        label: Span,
        productions: &[usize],
        taken: &mut TakenNames,
    ) -> Option<ViewId> {
        let text = self.source.slice(label);
        let mut name = names::camel_case(text);
        if let Some(template) = self.expansion.template_of(lhs) {
            // Each use of a rule with parameters has structs of its own.
            let arguments = &self.name(Symbol::Nonterm(lhs))
                [self.resolved.templates[template].name.span.len()..];
            name = names::unique(names::camel_case(&format!("{text}{arguments}")), &mut taken.all);
        } else if !taken.all.insert(name.clone()) {
            let other = taken.owners.get(&name).copied().unwrap_or(label);
            self.diagnostics.push(
                Diagnostic::error(format!("two views would both be `ast::{name}`"))
                    .at(label, "")
                    .at(other, "the other one")
                    .with_help("choose another label; only alternatives of one rule can share one"),
            );
            return None;
        }
        taken.owners.insert(name.clone(), label);
        let mut own = productions.to_vec();
        own.retain(|&it| self.label(it).is_some_and(|other| self.source.slice(other) == text));
        let view = self.add_view(name, lhs, &own);
        self.define_struct(view, text, &own);
        Some(view)
    }

    fn refuse_hidden_labels(&mut self) {
        for definition in self.resolved.definitions.iter().filter(|it| it.is_inline) {
            if let Some(label) = definition.alternatives.iter().find_map(|it| it.label) {
                self.diagnostics.push(
                    Diagnostic::error("an `%inline` rule makes no node, so it has no labels")
                        .at(label, "")
                        .with_help("put the label on the alternative that uses the rule"),
                );
            }
        }
    }

    /// An enum is a view of the kinds of all its variants.
    fn gather_kinds(&mut self) {
        let variants = |view: &View| match &view.form {
            ViewForm::Enum(variants) => variants.iter().map(|variant| variant.index()).gather(),
            ViewForm::Struct(_) => Vec::new(),
        };
        let variants: Vec<Vec<usize>> = self.schema.views.iter().map(variants).gather();
        for component in components(&variants) {
            let view = ViewId::new(component[0]);
            let own = &variants[view.index()];
            if component.len() > 1 || own.contains(&view.index()) {
                let rule = self.view_of.iter().find(|(_, it)| **it == view).map(|(&id, _)| id);
                let rule =
                    &self.expansion.symbols.nonterminals[rule.expect("an enum is a rule's view")];
                let error =
                    Diagnostic::error(format!("the view of `{}` would hold itself", rule.name));
                self.diagnostics.push(
                    error.at(rule.span, "it derives itself through alternatives without labels"),
                );
            } else if !own.is_empty() {
                let mut kinds: Vec<KindId> = own
                    .iter()
                    .flat_map(|&it| self.schema.views[ViewId::new(it)].kinds.clone())
                    .gather();
                kinds.merge_sort();
                kinds.dedup();
                self.schema.views[view].kinds = kinds;
            }
        }
    }

    /// A token yields its name in `Kind` to a struct.
    fn name_tokens(&mut self) {
        let mut taken: Set<String> =
            self.schema.kinds.iter().filter_map(|kind| kind.variant.clone()).gather();
        taken.add_all(["name", "literal"].map(str::to_owned));
        for (id, terminal) in self.expansion.symbols.terminals.enumerated() {
            let name = match id {
                TermId::END => continue,
                TermId::ERROR => "YYerror".to_owned(),
                TermId::UNKNOWN => "YYUNDEF".to_owned(),
                _ if terminal.is_literal => continue,
                _ => rust::identifier(&terminal.name),
            };
            self.schema.kinds[KindId::new(id.index())].variant =
                Some(names::unique(name, &mut taken));
        }
    }

    fn find_roots(&mut self) {
        for &(start, span) in &self.resolved.starts {
            match self.view_of.get(&start) {
                Some(&view) => self.schema.roots.push(view),
                None => self.diagnostics.push(
                    Diagnostic::error(
                        "the start symbol is the root of the tree, so it cannot be `%inline`",
                    )
                    .at(span, ""),
                ),
            }
        }
    }
}
