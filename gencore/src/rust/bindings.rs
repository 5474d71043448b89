//! The names that patterns, items and imports bind.

use syn::{Expr, Item, Pat, UseTree, visit::Visit};

use super::{
    facts::{BindingKind, Role},
    walk::{Walk, name_of},
};

impl Walk<'_> {
    /// Binds the names in `pattern`. If the pattern can fail, `tested` is what it is matched against.
    pub fn pattern(&mut self, pattern: &Pat, tested: Option<&Expr>) {
        let parts = match pattern {
            Pat::Ident(it) => return self.name_pattern(it, tested),
            Pat::Guard(it) => {
                self.pattern(&it.pat, tested);
                return self.visit_expr(&it.guard);
            }
            Pat::Struct(it) => {
                for field in &it.fields {
                    // The shorthand `S { name }` always binds.
                    self.pattern(&field.pat, tested.filter(|_| field.colon_token.is_some()));
                }
                return;
            }
            Pat::Paren(it) => return self.pattern(&it.pat, tested),
            Pat::Reference(it) => return self.pattern(&it.pat, tested),
            Pat::Type(it) => return self.pattern(&it.pat, tested),
            Pat::Or(it) => it.cases.iter(),
            Pat::Slice(it) => it.elems.iter(),
            Pat::Tuple(it) => it.elems.iter(),
            Pat::TupleStruct(it) => it.elems.iter(),
            _ => return syn::visit::visit_pat(self, pattern),
        };
        for (index, part) in parts.enumerate() {
            let tested = match (pattern, tested) {
                (Pat::Tuple(_), Some(Expr::Tuple(values))) => values.elems.get(index).or(tested),
                _ => tested,
            };
            self.pattern(part, tested);
        }
    }

    fn name_pattern(&mut self, pattern: &syn::PatIdent, tested: Option<&Expr>) {
        let name = name_of(&pattern.ident);
        let is_plain =
            pattern.by_ref.is_none() && pattern.mutability.is_none() && pattern.subpat.is_none();
        match tested.filter(|_| is_plain) {
            None => self.bind(&pattern.ident, BindingKind::Variable),
            Some(_) if name.starts_with(char::is_uppercase) => {
                self.use_name(name, pattern.ident.span(), Role::Pattern);
            }
            Some(tested) => {
                let tested_method = match tested {
                    Expr::MethodCall(call) => Some(name_of(&call.method)),
                    _ => None,
                };
                self.bind(&pattern.ident, BindingKind::VariableOrConstant { tested_method });
            }
        }
        if let Some((_, inner)) = &pattern.subpat {
            self.pattern(inner, tested);
        }
    }

    /// Binds the names that `item` adds to the namespace of values.
    pub fn declare(&mut self, item: &Item) {
        match item {
            Item::Fn(it) => self.bind(&it.sig.ident, BindingKind::Item),
            Item::Const(it) => self.bind(&it.ident, BindingKind::Item),
            Item::Static(it) => self.bind(&it.ident, BindingKind::Item),
            Item::Struct(it) if !matches!(it.fields, syn::Fields::Named(_)) => {
                self.bind(&it.ident, BindingKind::Item);
            }
            Item::ForeignMod(block) => {
                for item in &block.items {
                    match item {
                        syn::ForeignItem::Fn(it) => self.bind(&it.sig.ident, BindingKind::Item),
                        syn::ForeignItem::Static(it) => self.bind(&it.ident, BindingKind::Item),
                        _ => {}
                    }
                }
            }
            Item::Use(it) => self.import(&it.tree),
            _ => {}
        }
    }

    fn import(&mut self, tree: &UseTree) {
        match tree {
            UseTree::Path(it) => self.import(&it.tree),
            UseTree::Name(it) => {
                self.facts.path_ends.push(name_of(&it.ident));
                self.bind(&it.ident, BindingKind::Item);
            }
            UseTree::Rename(it) => {
                self.facts.path_ends.push(name_of(&it.ident));
                self.bind(&it.rename, BindingKind::Item);
            }
            UseTree::Glob(_) => self.facts.has_glob_import = true,
            UseTree::Group(it) => it.items.iter().for_each(|tree| self.import(tree)),
        }
    }
}
