//! What names mean. Each block has one table, which all the nodes in it share.

use std::collections::HashMap;
use std::rc::Rc;

use flm_support::Span;

use crate::code::Instruction;
use crate::rope::Rope;

/// What a name is declared as.
#[derive(Clone, Copy)]
pub enum Meaning {
    /// A constant with this value.
    Constant(i64),
    /// A variable.
    Variable,
    /// A procedure.
    Procedure {
        /// The address at which calls enter.
        entry: usize,
        /// How many variables it has.
        locals: usize,
    },
}

/// A name, where it is declared, and as what.
#[derive(Clone, Copy)]
pub struct Declaration<'input> {
    name: &'input str,
    span: Span,
    meaning: Meaning,
}

impl<'input> Declaration<'input> {
    /// A sequence of one declaration.
    pub fn of(name: &'input str, span: Span, meaning: Meaning) -> Rope<Self> {
        Rope::One(Self { name, span, meaning })
    }
}

/// The names that are visible in a block.
pub struct Env<'input>(Rc<Scope<'input>>);

struct Scope<'input> {
    /// Each name's first declaration, and for a variable its offset in the frame.
    names: HashMap<&'input str, (Declaration<'input>, usize)>,
    outer: Option<Rc<Scope<'input>>>,
}

impl<'input> Env<'input> {
    /// The environment of a block with these declarations.
    pub fn new<'a>(
        outer: Option<&Self>,
        declared: impl Iterator<Item = &'a Rope<Declaration<'input>>>,
    ) -> Self
    where
        'input: 'a,
    {
        let (mut names, mut offset) = (HashMap::new(), 0);
        for declaration in declared.flat_map(Rope::items) {
            offset += usize::from(matches!(declaration.meaning, Meaning::Variable));
            names.entry(declaration.name).or_insert((*declaration, offset));
        }
        Self(Rc::new(Scope { names, outer: outer.map(|outer| Rc::clone(&outer.0)) }))
    }

    /// Fails if the block declares the name before this place too.
    pub fn check_unique(&self, name: &str, span: Span) -> Result<(), String> {
        match self.0.names.get(name) {
            Some((first, _)) if first.span != span => Err(format!("`{name}` is declared twice")),
            _ => Ok(()),
        }
    }

    /// The instruction that pushes a constant or a variable.
    pub fn load(&self, name: &str) -> Result<Instruction, String> {
        match self.find(name)? {
            (Meaning::Constant(value), ..) => Ok(Instruction::Literal(value)),
            (Meaning::Variable, levels, offset) => Ok(Instruction::Load(levels, offset)),
            _ => Err(format!("`{name}` has no value")),
        }
    }

    /// The instruction that assigns to a variable.
    pub fn store(&self, name: &str) -> Result<Instruction, String> {
        match self.find(name)? {
            (Meaning::Variable, levels, offset) => Ok(Instruction::Store(levels, offset)),
            _ => Err(format!("`{name}` is not a variable")),
        }
    }

    /// The instruction that calls a procedure.
    pub fn call(&self, name: &str) -> Result<Instruction, String> {
        match self.find(name)? {
            (Meaning::Procedure { entry, locals }, levels, _) => {
                Ok(Instruction::Call(entry, levels, locals))
            }
            _ => Err(format!("`{name}` is not a procedure")),
        }
    }

    /// A name's meaning, how many levels out it is declared, and its offset there.
    fn find(&self, name: &str) -> Result<(Meaning, usize, usize), String> {
        std::iter::successors(Some(&self.0), |scope| scope.outer.as_ref())
            .enumerate()
            .find_map(|(levels, scope)| {
                let (declaration, offset) = scope.names.get(name)?;
                Some((declaration.meaning, levels, *offset))
            })
            .ok_or_else(|| format!("`{name}` is not declared"))
    }
}

/// Procedures may nest to any depth, so dropping the chain of scopes must not recurse.
impl Drop for Scope<'_> {
    fn drop(&mut self) {
        while let Some(mut outer) = self.outer.take().and_then(Rc::into_inner) {
            self.outer = outer.outer.take();
        }
    }
}
