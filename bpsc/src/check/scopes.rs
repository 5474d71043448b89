//! The symbol table. A look-up takes constant time, however deep the nesting.

use flm_support::Span;
use la_arena::ArenaMap;

use crate::checked::{BlockId, Level, Place, TypeId};
use crate::tree::{Literal, Name, Symbol};

/// What a name stands for. A `None` within means that the declaration had an error.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Constant(Literal),
    Type(Option<TypeId>),
    /// A type whose definition is yet to be checked.
    LaterType,
    Variable(Option<(Place, TypeId)>),
    Procedure(BlockId),
}

impl Meaning {
    pub(super) fn variable(self) -> Option<Option<(Place, TypeId)>> {
        match self {
            Self::Variable(variable) => Some(variable),
            _ => None,
        }
    }

    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::Constant(_) => "a constant",
            Self::Type(_) | Self::LaterType => "a type",
            Self::Variable(_) => "a variable",
            Self::Procedure(_) => "a procedure",
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct DeclaredName {
    pub(super) meaning: Meaning,
    pub(super) span: Span,
    level: Level,
}

/// The open scopes. At first only the scope of the in/out variables is open.
#[derive(Default)]
pub(super) struct Scopes {
    level: Level,
    /// Each name's declarations, the innermost last.
    visible: ArenaMap<Symbol, Vec<DeclaredName>>,
    /// Every declaration in order, so that `leave` can remove those of the scope that ends.
    declared: Vec<(Level, Symbol)>,
}

impl Scopes {
    pub(super) fn level(&self) -> Level {
        self.level
    }

    pub(super) fn enter(&mut self) {
        self.level = self.level.inner();
    }

    pub(super) fn leave(&mut self) {
        while let Some((_, symbol)) = self.declared.pop_if(|(level, _)| *level == self.level) {
            self.visible[symbol].pop();
        }
        self.level = self.level.outer();
    }

    /// Fails with the place of the first declaration if this scope has the name already.
    pub(super) fn declare(&mut self, name: Name, meaning: Meaning) -> Result<(), Span> {
        let level = self.level;
        if let Some(first) = self.find(name).filter(|first| first.level == level) {
            return Err(first.span);
        }
        let declaration = DeclaredName { meaning, span: name.span, level };
        self.visible.entry(name.symbol).or_default().push(declaration);
        self.declared.push((level, name.symbol));
        Ok(())
    }

    /// Sets the meaning of the declaration at `name`. Does nothing if `declare` refused it as a
    /// duplicate.
    pub(super) fn define(&mut self, name: Name, meaning: Meaning) {
        let innermost = self.visible[name.symbol].last_mut();
        if let Some(declaration) = innermost.filter(|it| it.span == name.span) {
            declaration.meaning = meaning;
        }
    }

    /// The names in scope. A shadowed name appears again, with the meaning of the declaration that
    /// shadows it.
    pub(super) fn innermost_first(&self) -> impl Iterator<Item = (Name, Meaning)> {
        self.declared.iter().rev().filter_map(|&(_, symbol)| {
            let &DeclaredName { meaning, span, .. } = self.visible[symbol].last()?;
            Some((Name { symbol, span }, meaning))
        })
    }

    pub(super) fn find(&self, name: Name) -> Option<DeclaredName> {
        self.visible.get(name.symbol)?.last().copied()
    }
}
