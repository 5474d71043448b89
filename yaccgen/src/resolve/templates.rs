//! Rules with parameters, and what a name with arguments means.

use flm_gencore::{Diagnostic, Diagnostics, IndexVec, suggest};

use super::{
    Binding, DefinitionId, ListKind, Resolver, Role, Template, TemplateId, Term, TermKind,
    rules::Within, symbols::SymbolTable,
};
use crate::{
    checks::counted,
    read::{Name, Spec},
};

const LIST: &str = "separated_list";
const NONEMPTY_LIST: &str = "separated_nonempty_list";
const TRAILING_LIST: &str = "separated_trailing_list";

impl ListKind {
    /// As specs spell it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Any => LIST,
            Self::Nonempty => NONEMPTY_LIST,
            Self::Trailing => TRAILING_LIST,
        }
    }

    fn named(name: &str) -> Option<Self> {
        [Self::Any, Self::Nonempty, Self::Trailing].into_iter().find(|kind| kind.name() == name)
    }
}

pub(super) fn gather(
    spec: &Spec,
    table: &SymbolTable,
    diagnostics: &mut Diagnostics,
) -> IndexVec<TemplateId, Template> {
    let mut templates: IndexVec<TemplateId, Template> = IndexVec::new();
    for (index, definition) in spec.definitions.iter().enumerate() {
        let id = DefinitionId::new(index);
        let name = &definition.name;
        let arity = definition.parameters.len();
        if arity == 0 {
            continue;
        }
        let error =
            |fault| Diagnostic::error(format!("`{}` {fault}", name.spelling)).at(name.span, "");
        match templates.iter_mut().find(|template| template.name.spelling == name.spelling) {
            _ if table.find(name).is_some() => {
                diagnostics.push(error("is also defined without parameters"));
            }
            Some(earlier) if earlier.arity == arity => earlier.definitions.push(id),
            Some(earlier) => diagnostics.push(
                error("has different numbers of parameters")
                    .at(earlier.name.span, "the first definition"),
            ),
            None => {
                let name = name.clone();
                templates.push(Template {
                    name,
                    arity,
                    definitions: vec![id],
                    ty: None,
                    is_used: false,
                });
            }
        }
    }
    for template in templates.iter_mut() {
        let mut definitions = template.definitions.iter();
        let after_arrow = definitions.find_map(|&id| Some((spec.definitions[id.index()].ty?, id)));
        let entries = spec.declarations.iter().flat_map(|line| &line.entries);
        let mut own = entries.filter(|entry| entry.name.spelling == template.name.spelling);
        template.ty = after_arrow
            .or_else(|| Some((own.find_map(|entry| entry.ty)?, template.definitions[0])));
    }
    templates
}

impl Resolver<'_> {
    pub(super) fn template(&self, name: &Name) -> Option<TemplateId> {
        self.templates.indices().find(|&id| self.templates[id].name.spelling == name.spelling)
    }

    pub(super) fn takes_arguments(&self, name: &Name) -> bool {
        self.template(name).is_some() || ListKind::named(self.source.slice(name.span)).is_some()
    }

    /// What `name(arguments)` means, or `None` once the error is reported.
    pub(super) fn application(
        &mut self,
        name: &Name,
        arguments: Vec<Term>,
        within: &Within,
    ) -> Option<TermKind> {
        let written = self.source.slice(name.span);
        let given = arguments.len();
        let wrong_count = |arity: usize| {
            let wanted = counted(arity, "argument");
            Diagnostic::error(format!("`{written}` takes {wanted}, not {given}")).at(name.span, "")
        };
        let error = if within.parameter(name).is_some() || self.table.find(name).is_some() {
            Diagnostic::error(format!("`{written}` takes no arguments"))
                .at(name.span, "")
                .with_help("if a group follows it, put a blank before the parenthesis")
        } else if let Some(id) = self.template(name) {
            self.mention(name.span, Binding::Template(id), Role::Use);
            let template = &mut self.templates[id];
            if !self.is_unused && !std::mem::replace(&mut template.is_used, true) {
                self.pending.push_back(id);
            }
            if template.arity == given {
                return Some(TermKind::Instance(id, arguments));
            }
            wrong_count(template.arity).at(template.name.span, "defined here")
        } else if let Some(kind) = ListKind::named(written) {
            if let Ok(both) = <[Term; 2]>::try_from(arguments) {
                let [separator, item] = both.map(Box::new);
                return Some(TermKind::SeparatedList { separator, item, kind });
            }
            wrong_count(2).with_help(format!("write `{written}(separator, item)`"))
        } else if self.table.is_in_skipped_text(name) {
            return None;
        } else {
            let known = self.templates.iter().map(|template| self.source.slice(template.name.span));
            let help = match suggest::closest(
                written,
                known.chain([LIST, NONEMPTY_LIST, TRAILING_LIST]),
            ) {
                Some(similar) => format!("did you mean `{similar}`?"),
                None => format!("give it rules: `{written}(X) : … ;`"),
            };
            Diagnostic::error(format!("`{written}` is not defined"))
                .at(name.span, "")
                .with_help(help)
        };
        self.diagnostics.push(error);
        None
    }
}
