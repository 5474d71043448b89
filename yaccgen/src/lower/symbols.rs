//! Numbers the symbols, and gathers what the declarations say about each.

use std::collections::HashMap;

use flm_gencore::{Diagnostic, Diagnostics, IndexVec, SourceFile, Span, suggest};

use crate::{
    grammar::{Associativity, NontermId, Nonterminal, Precedence, Symbol, TermId, Terminal},
    spec::{DeclarationKind, Entry, Name, Spec, Spelling},
};

pub(super) struct Symbols {
    pub terminals: IndexVec<TermId, Terminal>,
    pub nonterminals: IndexVec<NontermId, Nonterminal>,
    /// The declared types, in the order of the file.
    pub types: Vec<(Symbol, Span)>,
    by_spelling: HashMap<Spelling, Symbol>,
}

impl Symbols {
    pub fn declare(source: &SourceFile, spec: &Spec, diagnostics: &mut Diagnostics) -> Self {
        let mut symbols = Self::predefined(spec.separator);
        let entries = || {
            let lines = spec.declarations.iter().enumerate();
            lines.flat_map(|(line, declaration)| {
                declaration
                    .entries
                    .iter()
                    .map(move |entry| (line, declaration.kind, entry))
            })
        };
        // Tokens come first, because a precedence line may use an alias that is declared below it.
        for (_, _, entry) in entries().filter(|&(_, kind, _)| kind == DeclarationKind::Token) {
            diagnostics.report(symbols.declare_token(entry));
        }
        for (line, kind, entry) in entries() {
            if let DeclarationKind::Precedence(associativity) = kind {
                diagnostics.report(symbols.declare_precedence(&entry.name, line, associativity));
            }
        }
        for definition in &spec.definitions {
            diagnostics.report(symbols.declare_nonterminal(&definition.name));
        }
        let mut declared_types = HashMap::new();
        for (_, _, entry) in entries() {
            let Some(symbol) = diagnostics.report(symbols.resolve(&entry.name)) else {
                continue;
            };
            let Some(ty) = entry.ty else { continue };
            match declared_types.insert(symbol, ty) {
                None => symbols.types.push((symbol, ty)),
                Some(earlier) if source.slice(earlier) == source.slice(ty) => {}
                Some(earlier) => diagnostics.push(
                    Diagnostic::error(format!("`{}` has two types", entry.name.spelling))
                        .at(ty, "the second")
                        .at(earlier, "the first"),
                ),
            }
        }
        symbols
    }

    fn predefined(span: Span) -> Self {
        let terminal = |name: &str| Terminal {
            name: name.into(),
            text: None,
            precedence: None,
            span,
        };
        let accept = Nonterminal {
            name: "$accept".into(),
            rules: Vec::new(),
            span,
        };
        Self {
            terminals: ["$end", "error", "$undefined"]
                .into_iter()
                .map(terminal)
                .collect(),
            nonterminals: vec![accept].into(),
            types: Vec::new(),
            by_spelling: [(
                Spelling::Identifier("error".into()),
                Symbol::Term(TermId::ERROR),
            )]
            .into(),
        }
    }

    /// The terminal of this name, which is new if need be. The name must not be a nonterminal's.
    fn terminal(&mut self, name: &Name) -> TermId {
        if let Some(&Symbol::Term(known)) = self.by_spelling.get(&name.spelling) {
            return known;
        }
        let text = match &name.spelling {
            Spelling::Identifier(_) => None,
            Spelling::Character(c) => Some(c.to_string()),
            Spelling::String(text) => Some(text.clone()),
        };
        let new = self.terminals.push(Terminal {
            name: name.spelling.to_string(),
            text,
            precedence: None,
            span: name.span,
        });
        self.by_spelling
            .insert(name.spelling.clone(), Symbol::Term(new));
        new
    }

    fn declare_token(&mut self, entry: &Entry) -> Result<(), Diagnostic> {
        let terminal = self.terminal(&entry.name);
        let Some(
            alias @ Name {
                spelling: Spelling::String(text),
                ..
            },
        ) = &entry.alias
        else {
            return Ok(());
        };
        match *self
            .by_spelling
            .entry(alias.spelling.clone())
            .or_insert(Symbol::Term(terminal))
        {
            Symbol::Term(other) if other != terminal => Err(Diagnostic::error(format!(
                "two tokens have the alias {text:?}"
            ))
            .at(alias.span, "")
            .at(self.terminals[other].span, "the other one")),
            _ => {
                self.terminals[terminal]
                    .text
                    .get_or_insert_with(|| text.clone());
                Ok(())
            }
        }
    }

    fn declare_precedence(
        &mut self,
        name: &Name,
        level: usize,
        associativity: Associativity,
    ) -> Result<(), Diagnostic> {
        let terminal = self.terminal(name);
        let precedence = Precedence {
            level,
            associativity,
            span: name.span,
        };
        match self.terminals[terminal].precedence.replace(precedence) {
            None => Ok(()),
            Some(earlier) => Err(Diagnostic::error(format!(
                "`{}` has two precedences",
                name.spelling
            ))
            .at(name.span, "the second")
            .at(earlier.span, "the first")),
        }
    }

    fn declare_nonterminal(&mut self, name: &Name) -> Result<(), Diagnostic> {
        if !self.by_spelling.contains_key(&name.spelling) {
            let new = Nonterminal {
                name: name.spelling.to_string(),
                rules: Vec::new(),
                span: name.span,
            };
            self.by_spelling.insert(
                name.spelling.clone(),
                Symbol::Nonterm(self.nonterminals.push(new)),
            );
        }
        self.nonterminal(name).map(drop)
    }

    /// The symbol of this name. A literal declares itself.
    pub fn resolve(&mut self, name: &Name) -> Result<Symbol, Diagnostic> {
        match (self.by_spelling.get(&name.spelling), &name.spelling) {
            (Some(&known), _) => Ok(known),
            (None, Spelling::Identifier(unknown)) => {
                let error = self.undefined(unknown, name.span);
                // From here on it passes for a token, so that it is reported once.
                self.terminal(name);
                Err(error)
            }
            (None, _) => Ok(Symbol::Term(self.terminal(name))),
        }
    }

    fn undefined(&self, name: &str, span: Span) -> Diagnostic {
        let terminals = self.terminals.iter().map(|terminal| terminal.name.as_str());
        let known = terminals.chain(
            self.nonterminals
                .iter()
                .map(|nonterminal| nonterminal.name.as_str()),
        );
        let help = match suggest::closest(name, known) {
            Some(similar) => format!("did you mean `{similar}`?"),
            None => format!("give it rules, or declare `%token {name}`"),
        };
        Diagnostic::error(format!("`{name}` is not defined"))
            .at(span, "neither a token nor a rule")
            .help(help)
    }

    pub fn nonterminal(&mut self, name: &Name) -> Result<NontermId, Diagnostic> {
        match self.resolve(name)? {
            Symbol::Nonterm(nonterminal) => Ok(nonterminal),
            Symbol::Term(terminal) => Err(Diagnostic::error(format!(
                "`{}` is a token, so it has no rules",
                name.spelling
            ))
            .at(name.span, "")
            .at(self.terminals[terminal].span, "declared here")),
        }
    }

    /// The operand of `%prec`.
    pub fn precedence_token(
        &mut self,
        name: &Name,
        diagnostics: &mut Diagnostics,
    ) -> Option<TermId> {
        if let Some(Symbol::Nonterm(_)) = self.by_spelling.get(&name.spelling) {
            diagnostics
                .push(Diagnostic::error("`%prec` takes a token").at(name.span, "this is a rule"));
            return None;
        }
        let terminal = self.terminal(name);
        if self.terminals[terminal].precedence.is_none() {
            diagnostics.push(
                Diagnostic::warning(format!("`{}` has no precedence", name.spelling))
                    .at(name.span, "so this rule has none")
                    .help(format!("declare `%precedence {}`", name.spelling)),
            );
        }
        Some(terminal)
    }
}
