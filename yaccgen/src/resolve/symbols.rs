//! Numbers the symbols, and gathers what the declarations say about each.

use flm_gencore::{
    Diagnostic, Diagnostics, Severity, SourceFile, Span,
    collections::{Collection, Gather, Map, Set},
    fix::{Change, Fix},
    suggest,
};

use super::Symbols;
use crate::{
    grammar::{
        Associativity, END_NAME, NontermId, Nonterminal, Origin, Precedence, Symbol, TermId,
        Terminal,
    },
    read::{DeclarationKind, Entry, Name, Spec, Spelling},
};

/// The symbols, and the names by which the spec calls them.
pub(super) struct SymbolTable {
    pub symbols: Symbols,
    by_spelling: Map<Spelling, Symbol>,
    /// The name that each alias stands for.
    aliases: Map<Spelling, Name>,
    /// The undefined names that have been reported.
    reported: Set<Spelling>,
    /// The words in the text that the reader passed over, which may have declared them.
    skipped_words: Set<String>,
    lacks_a_file: bool,
}

/// Each symbol in the declarations, with the number and the kind of its line.
fn entries(spec: &Spec) -> impl Iterator<Item = (usize, DeclarationKind, &Entry)> {
    let lines = spec.declarations.iter().enumerate();
    lines.flat_map(|(line, declaration)| {
        declaration.entries.iter().map(move |entry| (line, declaration.kind, entry))
    })
}

impl SymbolTable {
    /// Rules with parameters are no symbols until they have their arguments.
    pub fn declare(source: &SourceFile, spec: &Spec, diagnostics: &mut Diagnostics) -> Self {
        let mut table = Self::predefined(spec.separator);
        table.lacks_a_file = spec.lacks_a_file;
        for &skipped in &spec.skipped {
            let words = source.slice(skipped).split(|c| !Name::may_contain(c));
            table.skipped_words.add_all(words.map(str::to_owned));
        }
        // These come first, because a precedence line may use a token that is declared below it.
        table.declare_numbers(spec, diagnostics);
        table.declare_aliases(spec, diagnostics);
        for (line, kind, entry) in entries(spec) {
            match kind {
                DeclarationKind::Token => table.declare_token(entry),
                DeclarationKind::Precedence(associativity) => {
                    diagnostics.report(table.declare_precedence(&entry.name, line, associativity));
                }
                DeclarationKind::Nonterminal | DeclarationKind::Type => {}
            }
        }
        let (plain, templates): (Vec<_>, Vec<_>) =
            spec.definitions.iter().partition(|definition| definition.parameters.is_empty());
        for definition in &plain {
            diagnostics.report(table.declare_nonterminal(&definition.name));
        }
        let templates: Set<_> = templates.iter().map(|template| &template.name.spelling).gather();
        let mut typed = Vec::new();
        for (_, kind, entry) in
            entries(spec).filter(|(_, _, entry)| !templates.contains(&entry.name.spelling))
        {
            if kind == DeclarationKind::Nonterminal {
                diagnostics.report(table.declare_nonterminal(&entry.name));
            }
            typed.push((&entry.name, entry.ty));
        }
        typed.add_all(plain.iter().map(|definition| (&definition.name, definition.ty)));
        table.declare_types(source, &typed, diagnostics);
        table
    }

    /// Only 0 has a meaning: it names the end of the input.
    fn declare_numbers(&mut self, spec: &Spec, diagnostics: &mut Diagnostics) {
        let mut owners: Map<usize, &Name> = Map::new();
        for (_, _, Entry { name, number, .. }) in entries(spec) {
            let Some(number) = *number else { continue };
            let owner = *owners.entry(number).or_insert(name);
            if owner.spelling != name.spelling {
                diagnostics.push(
                    Diagnostic::error(format!("two tokens have the number {number}"))
                        .at(name.span, "")
                        .at(owner.span, "the other one"),
                );
            } else if number == 0 {
                let end = &mut self.symbols.terminals[TermId::END];
                end.name = name.spelling.to_string();
                end.span = name.span;
                self.by_spelling.insert(name.spelling.clone(), Symbol::Term(TermId::END));
            }
        }
    }

    /// As in bison, the first alias of a token holds, and the first token of an alias.
    fn declare_aliases(&mut self, spec: &Spec, diagnostics: &mut Diagnostics) {
        let mut aliased = Set::new();
        for (_, _, Entry { name, alias, .. }) in entries(spec) {
            let Some(alias) = alias else { continue };
            match self.aliases.get(&alias.spelling) {
                Some(owner) if owner.spelling == name.spelling => {}
                Some(owner) => diagnostics.push(
                    Diagnostic::warning(format!("two tokens have the alias {}", alias.spelling))
                        .at(alias.span, "")
                        .at(owner.span, "it stands for this one"),
                ),
                None if aliased.insert(&name.spelling) => {
                    self.aliases.insert(alias.spelling.clone(), name.clone());
                }
                None => diagnostics.push(
                    Diagnostic::warning(format!("`{}` has an alias already", name.spelling))
                        .at(alias.span, "so this is another token"),
                ),
            }
        }
    }

    fn declare_types(
        &mut self,
        source: &SourceFile,
        typed: &[(&Name, Option<Span>)],
        diagnostics: &mut Diagnostics,
    ) {
        let mut declared = Map::new();
        let without_blanks = |ty| source.slice(ty).replace(char::is_whitespace, "");
        for &(name, ty) in typed {
            let symbol = match self.find(name) {
                Some(known) => known,
                None if self.is_in_skipped_text(name) => continue,
                None if matches!(name.spelling, Spelling::Identifier(_)) => {
                    diagnostics.push(self.undefined(Severity::Warning, name));
                    continue;
                }
                None => Symbol::Term(self.terminal(name)),
            };
            let Some(ty) = ty else { continue };
            match declared.insert(symbol, ty) {
                None => self.symbols.types.push((symbol, ty)),
                Some(earlier) if without_blanks(earlier) == without_blanks(ty) => {}
                Some(earlier) => diagnostics.push(
                    Diagnostic::error(format!("`{}` has two types", name.spelling))
                        .at(ty, "the second")
                        .at(earlier, "the first"),
                ),
            }
        }
    }

    fn predefined(span: Span) -> Self {
        let terminal = |name: &str| Terminal {
            name: name.into(),
            is_literal: false,
            text: None,
            is_described: false,
            precedence: None,
            span,
        };
        let accept = Nonterminal {
            name: "$accept".into(),
            description: None,
            rules: Vec::new(),
            span,
            origin: Origin::Accept,
        };
        let terminals = [END_NAME, "error", "$undefined"].into_iter().map(terminal).gather();
        Self {
            symbols: Symbols { terminals, nonterminals: vec![accept].into(), types: Vec::new() },
            by_spelling: [
                ("error", TermId::ERROR),
                ("YYerror", TermId::ERROR),
                ("YYEOF", TermId::END),
                ("YYUNDEF", TermId::UNKNOWN),
            ]
            .map(|(name, terminal)| (Spelling::Identifier(name.into()), Symbol::Term(terminal)))
            .into(),
            aliases: Map::new(),
            reported: Set::new(),
            skipped_words: Set::new(),
            lacks_a_file: false,
        }
    }

    pub fn find(&self, name: &Name) -> Option<Symbol> {
        let name = self.aliases.get(&name.spelling).unwrap_or(name);
        self.by_spelling.get(&name.spelling).copied()
    }

    /// Whether a syntax error may have hidden a declaration of this name.
    pub fn is_in_skipped_text(&self, name: &Name) -> bool {
        matches!(&name.spelling, Spelling::Identifier(word) if self.lacks_a_file || self.skipped_words.contains(word))
    }

    /// The terminal of this name, which is new if need be. The name must not be a nonterminal's.
    pub fn terminal(&mut self, name: &Name) -> TermId {
        let name = self.aliases.get(&name.spelling).unwrap_or(name);
        if let Some(&Symbol::Term(known)) = self.by_spelling.get(&name.spelling) {
            return known;
        }
        let text = match &name.spelling {
            Spelling::Identifier(_) => None,
            Spelling::Character(c) => Some(c.to_string()),
            Spelling::String(text) => Some(text.clone()),
        };
        let new = self.symbols.terminals.push(Terminal {
            name: name.spelling.to_string(),
            is_literal: text.is_some(),
            text,
            is_described: false,
            precedence: None,
            span: name.span,
        });
        self.by_spelling.insert(name.spelling.clone(), Symbol::Term(new));
        new
    }

    fn declare_token(&mut self, entry: &Entry) {
        let terminal = self.terminal(&entry.name);
        if let Some(alias) = &entry.alias
            && let Spelling::String(text) = &alias.spelling
            && self.terminal(alias) == terminal
        {
            let terminal = &mut self.symbols.terminals[terminal];
            terminal.text.get_or_insert_with(|| text.clone());
            terminal.is_described |= entry.is_translatable || text.split_whitespace().count() > 1;
        }
    }

    fn declare_precedence(
        &mut self,
        name: &Name,
        level: usize,
        associativity: Associativity,
    ) -> Result<(), Diagnostic> {
        let terminal = self.terminal(name);
        let precedence = Precedence { level, associativity, span: name.span };
        match self.symbols.terminals[terminal].precedence.replace(precedence) {
            None => Ok(()),
            Some(earlier) => {
                Err(Diagnostic::error(format!("`{}` has two precedences", name.spelling))
                    .at(name.span, "the second")
                    .at(earlier.span, "the first"))
            }
        }
    }

    fn declare_nonterminal(&mut self, name: &Name) -> Result<(), Diagnostic> {
        if let Some(known) = self.find(name) {
            return self.as_nonterminal(known, name).map(drop);
        }
        let new = self.symbols.nonterminals.push(Nonterminal {
            name: name.spelling.to_string(),
            description: None,
            rules: Vec::new(),
            span: name.span,
            origin: Origin::Named,
        });
        self.by_spelling.insert(name.spelling.clone(), Symbol::Nonterm(new));
        Ok(())
    }

    /// Reports the first use of a name that nothing declares.
    pub fn report_undefined(&mut self, name: &Name, diagnostics: &mut Diagnostics) {
        if !self.is_in_skipped_text(name) && self.reported.insert(name.spelling.clone()) {
            diagnostics.push(self.undefined(Severity::Error, name));
        }
    }

    fn undefined(&self, severity: Severity, name: &Name) -> Diagnostic {
        let span = name.span;
        let name = &name.spelling.to_string();
        let terminals = self.symbols.terminals.iter().map(|terminal| terminal.name.as_str());
        let known = terminals
            .chain(self.symbols.nonterminals.iter().map(|nonterminal| nonterminal.name.as_str()));
        let error = Diagnostic::new(severity, format!("`{name}` is not defined"))
            .at(span, "neither a token nor a rule");
        let line = format!("%token {name}");
        let error = match suggest::closest(name, known) {
            Some(similar) => error.with_suggestion(span, similar),
            None => error.with_help(format!("give it rules, or declare `{line}`")),
        };
        error.with_fix(Fix {
            title: format!("Declare `{line}`"),
            changes: vec![Change::Declare(line)],
        })
    }

    pub fn nonterminal(&self, name: &Name) -> Option<NontermId> {
        self.as_nonterminal(self.find(name)?, name).ok()
    }

    pub fn as_nonterminal(&self, symbol: Symbol, name: &Name) -> Result<NontermId, Diagnostic> {
        match symbol {
            Symbol::Nonterm(nonterminal) => Ok(nonterminal),
            Symbol::Term(terminal) => Err(Diagnostic::error(format!(
                "`{}` is a token, so it has no rules",
                name.spelling
            ))
            .at(name.span, "")
            .at(self.symbols.terminals[terminal].span, "declared here")),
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
        if self.symbols.terminals[terminal].precedence.is_none() && !self.is_in_skipped_text(name) {
            diagnostics.push(
                Diagnostic::warning(format!("`{}` has no precedence", name.spelling))
                    .at(name.span, "so this rule has none")
                    .with_help(format!("declare `%precedence {}`", name.spelling)),
            );
        }
        Some(terminal)
    }
}
