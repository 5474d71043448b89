//! Rules with parameters, and what a name with arguments means.

use flm_gencore::{Diagnostic, Diagnostics, Span, suggest};

use super::{
    expand::{Arguments, Expander},
    made_up::{LIST, NONEMPTY_LIST, Shape},
    symbols::Symbols,
};
use crate::{
    checks::counted,
    grammar::Symbol,
    spec::{Definition, Name, Spec},
};

/// All definitions of one name with parameters. They have equally many.
pub(super) struct Template<'a> {
    pub name: &'a Name,
    pub definitions: Vec<&'a Definition>,
    pub is_used: bool,
    /// From `%type`.
    declared_type: Option<Span>,
}

impl<'a> Template<'a> {
    pub fn gather(spec: &'a Spec, symbols: &Symbols, diagnostics: &mut Diagnostics) -> Vec<Self> {
        let mut templates: Vec<Self> = Vec::new();
        for definition in
            spec.definitions.iter().filter(|definition| !definition.parameters.is_empty())
        {
            let name = &definition.name;
            let earlier =
                templates.iter_mut().find(|template| template.name.spelling == name.spelling);
            match earlier {
                _ if symbols.is_known(name) => diagnostics.push(
                    Diagnostic::error(format!(
                        "`{}` is also defined without parameters",
                        name.spelling
                    ))
                    .at(name.span, ""),
                ),
                Some(earlier) if earlier.arity() == definition.parameters.len() => {
                    earlier.definitions.push(definition);
                }
                Some(earlier) => diagnostics.push(
                    Diagnostic::error(format!(
                        "`{}` has different numbers of parameters",
                        name.spelling
                    ))
                    .at(name.span, "")
                    .at(earlier.name.span, "the first definition"),
                ),
                None => {
                    let entries = spec.declarations.iter().flat_map(|line| &line.entries);
                    let mut own = entries.filter(|entry| entry.name.spelling == name.spelling);
                    let declared_type = own.find_map(|entry| entry.ty);
                    templates.push(Self {
                        name,
                        definitions: vec![definition],
                        is_used: false,
                        declared_type,
                    });
                }
            }
        }
        templates
    }

    fn arity(&self) -> usize {
        self.definitions[0].parameters.len()
    }

    /// Its type, and the definition whose parameters that speaks of.
    pub fn ty(&self) -> Option<(Span, &'a Definition)> {
        let at_rule =
            self.definitions.iter().find_map(|&definition| Some((definition.ty?, definition)));
        at_rule.or(self.declared_type.map(|ty| (ty, self.definitions[0])))
    }
}

impl<'a> Expander<'a, '_> {
    fn template(&self, name: &Name) -> Option<usize> {
        self.templates.iter().position(|template| template.name.spelling == name.spelling)
    }

    /// An error if a name that stands alone needs arguments.
    pub fn refuse_template(&self, name: &Name) -> Result<(), Diagnostic> {
        let written = self.source.slice(name.span);
        let is_built_in = matches!(written, LIST | NONEMPTY_LIST) && !self.symbols.is_known(name);
        if self.template(name).is_none() && !is_built_in {
            return Ok(());
        }
        Err(Diagnostic::error(format!("`{written}` needs arguments"))
            .at(name.span, "")
            .with_help(format!("write `{written}(…)`, with no blank before the parenthesis")))
    }

    pub fn application(
        &mut self,
        name: &Name,
        given: Vec<Symbol>,
        arguments: &Arguments,
    ) -> Result<Shape, Diagnostic> {
        let written = self.source.slice(name.span);
        let wrong_count = |arity: usize| {
            let wanted = counted(arity, "argument");
            Diagnostic::error(format!("`{written}` takes {wanted}, not {}", given.len()))
                .at(name.span, "")
        };
        if self.argument(name, arguments).is_some() || self.symbols.is_known(name) {
            return Err(Diagnostic::error(format!("`{written}` takes no arguments"))
                .at(name.span, "")
                .with_help("if a group follows it, put a blank before the parenthesis"));
        }
        match (self.template(name), written, &given[..]) {
            (Some(index), ..) => {
                let template = &mut self.templates[index];
                template.is_used = true;
                if template.arity() != given.len() {
                    return Err(
                        wrong_count(template.arity()).at(template.name.span, "defined here")
                    );
                }
                Ok(Shape::Instance(index, given))
            }
            (None, LIST | NONEMPTY_LIST, &[separator, item]) => {
                Ok(Shape::Separated { separator, item, may_be_empty: written == LIST })
            }
            (None, LIST | NONEMPTY_LIST, _) => {
                Err(wrong_count(2).with_help(format!("write `{written}(separator, item)`")))
            }
            (None, ..) => {
                let known =
                    self.templates.iter().map(|template| self.source.slice(template.name.span));
                let help = match suggest::closest(written, known.chain([LIST, NONEMPTY_LIST])) {
                    Some(similar) => format!("did you mean `{similar}`?"),
                    None => format!("give it rules: `{written}(X) : … ;`"),
                };
                Err(Diagnostic::error(format!("`{written}` is not defined"))
                    .at(name.span, "")
                    .with_help(help))
            }
        }
    }

    pub fn bind(&self, definition: &Definition, given: &[Symbol]) -> Arguments<'a> {
        let names = definition.parameters.iter().map(|parameter| self.source.slice(parameter.span));
        names.zip(given.iter().copied()).collect()
    }
}
