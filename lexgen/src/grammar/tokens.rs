//! The tokens of a grammar, taken from the file as it is written.

use flm_gencore::{
    Diagnostics, SourceFile, Span,
    code::{Language, pieces_of},
    collections::{Gather, Map, Set},
    rust,
    yacc::{self, DeclarationKind, Name, Spec, Spelling, WrittenTerm, WrittenTermKind},
};

/// yacc's own tokens, which no scanner yields.
const BUILT_IN: [&str; 4] = ["error", "YYerror", "YYEOF", "YYUNDEF"];

#[derive(Debug)]
pub struct GrammarTokens {
    /// The grammar, which the spans of the tokens refer to.
    pub source: SourceFile,
    /// The name in the scanner's `%grammar`.
    pub directive: Span,
    pub tokens: Vec<GrammarToken>,
    /// Whether the grammar has no syntax error, so that no token can be missing.
    pub is_whole: bool,
}

#[derive(Debug)]
pub struct GrammarToken {
    /// As the grammar spells it.
    pub name: String,
    /// Its name in `enum Token`, without `r#`. A literal has none.
    pub variant: Option<String>,
    /// What `Token::literal` turns into it.
    pub text: Option<String>,
    /// Its first use in a rule.
    pub used_at: Option<Span>,
    /// Whether it stands only in precedence lines and after `%prec`, and so is never in the input.
    pub is_marker: bool,
}

#[derive(Default)]
struct Collector<'a> {
    tokens: Vec<GrammarToken>,
    /// Each token's place, by its name and by its alias.
    places: Map<&'a Spelling, usize>,
}

impl GrammarTokens {
    pub fn read(source: SourceFile, directive: Span) -> Self {
        let spec = yacc::read(&source, Language::Rust, &mut Diagnostics::new(&source));
        let mut collector = Collector::default();
        collector.declarations(&source, &spec);
        for alternative in spec.definitions.iter().flat_map(|it| &it.alternatives) {
            for element in &alternative.elements {
                collector.uses(&element.term);
            }
        }
        Self { directive, tokens: collector.tokens, is_whole: spec.skipped.is_empty(), source }
    }

    /// The function that looks a token up by its text. A token may have taken its usual name.
    pub fn look_up_function(&self) -> String {
        let mut name = "literal".to_owned();
        while self.tokens.iter().any(|token| token.variant.as_ref() == Some(&name)) {
            name.insert_str(0, "from_");
        }
        name
    }
}

impl<'a> Collector<'a> {
    fn declarations(&mut self, source: &SourceFile, spec: &'a Spec) {
        let entries = || {
            spec.declarations
                .iter()
                .flat_map(|line| line.entries.iter().map(|entry| (line.kind, entry)))
        };
        let ends: Set<_> = entries()
            .filter(|(_, it)| it.number == Some(0))
            .map(|(_, it)| &it.name.spelling)
            .gather();
        let is_real = |name: &Name| {
            !ends.contains(&name.spelling) && !BUILT_IN.contains(&source.slice(name.span))
        };
        for (_, entry) in
            entries().filter(|(kind, it)| *kind == DeclarationKind::Token && is_real(&it.name))
        {
            let place = self.place_of(&entry.name);
            self.tokens[place].is_marker = false;
            if let Some(alias @ Name { spelling: Spelling::String(text), .. }) = &entry.alias
                && self.tokens[place].text.is_none()
                && *self.places.entry(&alias.spelling).or_insert(place) == place
            {
                self.tokens[place].text = Some(text.clone());
            }
        }
        for (kind, entry) in entries() {
            if matches!(kind, DeclarationKind::Precedence(_)) && is_real(&entry.name) {
                self.place_of(&entry.name);
            }
        }
        let is_unit = |ty: Span| {
            let ty = source.slice(ty);
            pieces_of(ty).map(|(_, piece)| &ty[piece.range()]).eq(["(", ")"])
        };
        for (_, entry) in entries().filter(|(_, it)| it.ty.is_some_and(|ty| !is_unit(ty))) {
            if let Some(&place) = self.places.get(&entry.name.spelling) {
                // The alias of a token with a value only describes it.
                self.tokens[place].text = None;
            }
        }
    }

    fn place_of(&mut self, name: &'a Name) -> usize {
        *self.places.entry(&name.spelling).or_insert_with(|| {
            let (variant, text) = match &name.spelling {
                Spelling::Identifier(name) => {
                    (Some(rust::identifier(name).trim_start_matches("r#").to_owned()), None)
                }
                Spelling::Character(c) => (None, Some(c.to_string())),
                Spelling::String(text) => (None, Some(text.clone())),
            };
            let name = name.spelling.to_string();
            self.tokens.push(GrammarToken { name, variant, text, used_at: None, is_marker: true });
            self.tokens.len() - 1
        })
    }

    fn uses(&mut self, term: &'a WrittenTerm) {
        match &term.kind {
            WrittenTermKind::Symbol(name) => {
                let is_literal = !matches!(name.spelling, Spelling::Identifier(_));
                if is_literal || self.places.contains_key(&name.spelling) {
                    let place = self.place_of(name);
                    self.tokens[place].used_at.get_or_insert(name.span);
                    self.tokens[place].is_marker = false;
                }
            }
            WrittenTermKind::Apply(_, arguments) => arguments.iter().for_each(|it| self.uses(it)),
            WrittenTermKind::Repeat(item, _) => self.uses(item),
            WrittenTermKind::Group(choices) => {
                for it in choices.iter().flatten() {
                    self.uses(it);
                }
            }
            WrittenTermKind::Action { .. } => {}
        }
    }
}
