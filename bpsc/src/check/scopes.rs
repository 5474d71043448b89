//! The symbol table. A look-up takes constant time, however deep the nesting.

use flm_support::Span;
use la_arena::ArenaMap;

use crate::checked::{BlockId, Level, Variable};
use crate::tree::{Name, Symbol};

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Constant(i64),
    Variable(Variable),
    Procedure(BlockId),
}

impl Meaning {
    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::Constant(_) => "a constant",
            Self::Variable(_) => "a variable",
            Self::Procedure(_) => "a procedure",
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Declaration {
    pub(super) meaning: Meaning,
    pub(super) span: Span,
    level: Level,
}

/// The open scopes. At first that is the one of the in/out variables.
#[derive(Default)]
pub(super) struct Scopes {
    level: Level,
    /// Each name's declarations, the innermost last.
    visible: ArenaMap<Symbol, Vec<Declaration>>,
    /// All of them in order, to take them back when their scope ends.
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
        let declaration = Declaration {
            meaning,
            span: name.span,
            level,
        };
        self.visible
            .entry(name.symbol)
            .or_default()
            .push(declaration);
        self.declared.push((level, name.symbol));
        Ok(())
    }

    /// The names that are in scope, a hidden one with the meaning of what hides it.
    pub(super) fn innermost_first(&self) -> impl Iterator<Item = (Name, Meaning)> {
        self.declared.iter().rev().filter_map(|&(_, symbol)| {
            let &Declaration { meaning, span, .. } = self.visible[symbol].last()?;
            Some((Name { symbol, span }, meaning))
        })
    }

    pub(super) fn find(&self, name: Name) -> Option<Declaration> {
        self.visible.get(name.symbol)?.last().copied()
    }
}
