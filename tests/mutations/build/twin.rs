//! Writes a grammar out again in plain rules, so that both kinds of parser have the same one.

use std::collections::BTreeMap;

use yaccgen::grammar::{Associativity, Grammar, NontermId, Origin, Rule, Symbol, TermId, Terminal};

pub struct Twin<'a> {
    pub grammar: &'a Grammar,
    pub valued: &'a [&'a str],
    pub trivia: &'a [&'a str],
}

impl Twin<'_> {
    pub fn with_tree(&self) -> String {
        format!("%define api.tree\n{}%%\n{}", self.declarations(), self.rules(|_, _| String::new()))
    }

    /// Each value is a hash of the rule and of the values below it, and so stands for a whole tree.
    /// Recovery may make up any token, and each nonterminal that has a description.
    pub fn with_actions(&self) -> String {
        let mut spec = self.prologue() + &self.declarations();
        for (id, nonterminal) in self.grammar.nonterminals.enumerated().skip(1) {
            let name = self.name(Symbol::Nonterm(id));
            spec += &format!("%type <u64> {name}\n");
            if nonterminal.description.is_some() {
                spec += &format!("%missing {{ 0 }} {name}\n");
            }
        }
        spec += &format!("%missing {{ \"\" }} {}\n", self.valued.join(" "));
        let action = |number: usize, rule: &Rule| {
            let has_value = |symbol| match symbol {
                Symbol::Term(_) => self.valued.contains(&self.grammar.name(symbol)),
                Symbol::Nonterm(_) => true,
            };
            let places = (1..).zip(&rule.rhs).filter(|&(_, &symbol)| has_value(symbol));
            let values: String = places.map(|(place, _)| format!("${place}, ")).collect();
            format!("{{ hash(({number}, {values})) }}")
        };
        format!("{spec}%%\n{}", self.rules(action))
    }

    /// The scanner makes the tokens of the tree's parser, so they need converting.
    fn prologue(&self) -> String {
        let valued = self.valued.iter().map(|name| (name, format!("Some(Token::{name}(text))")));
        let trivia = self.trivia.iter().map(|name| (name, "None".to_owned()));
        let arms: String = (valued.chain(trivia))
            .map(|(name, token)| format!("super::parser::Token::{name} {{ .. }} => {token},\n"))
            .collect();
        format!(
            "%{{
            use crate::everyday::hash;
            pub const VALUED: &[&str] = &{:?};
            // One pattern serves for tokens with a value and without.
            #[allow(clippy::unneeded_struct_pattern)]
            pub fn convert<'a>(token: super::parser::Token, text: &'a str) -> Option<Token<'a>> {{
                match token {{ {arms} _ => Some(Token::literal(text)) }}
            }}\n%}}\n",
            self.valued
        )
    }

    fn terminals(&self) -> impl Iterator<Item = &Terminal> {
        let own = self.grammar.terminals.iter().skip(TermId::UNKNOWN.index() + 1);
        own.filter(|terminal| !self.trivia.contains(&terminal.name.as_str()))
    }

    fn declarations(&self) -> String {
        let mut spec = String::new();
        let mut levels = BTreeMap::new();
        for Terminal { name, is_literal, text, precedence, .. } in self.terminals() {
            let ty = if self.valued.contains(&name.as_str()) { "<&'input str> " } else { "" };
            let alias = text.as_ref().filter(|_| !is_literal).map(|text| format!(" {text:?}"));
            spec += &format!("%token {ty}{name}{}\n", alias.unwrap_or_default());
            if let Some(precedence) = precedence {
                let directive = match precedence.associativity {
                    Associativity::Left => "%left",
                    Associativity::Right => "%right",
                    Associativity::Nonassoc => "%nonassoc",
                    Associativity::Unspecified => "%precedence",
                };
                levels.entry(precedence.level).or_insert(vec![directive]).push(name);
            }
        }
        for (id, nonterminal) in self.grammar.nonterminals.enumerated() {
            if let Some(description) = &nonterminal.description {
                spec += &format!("%nterm {} {description:?}\n", self.name(Symbol::Nonterm(id)));
            }
        }
        spec.extend(levels.values().map(|line| line.join(" ") + "\n"));
        spec + &format!("%start {}\n", self.name(self.grammar.starts().next().unwrap()))
    }

    /// The rules keep their order, which settles conflicts.
    fn rules(&self, action: impl Fn(usize, &Rule) -> String) -> String {
        let own = self.grammar.live_rules().filter(|(_, rule)| rule.lhs != NontermId::ACCEPT);
        let written = own.map(|(id, rule)| {
            let mut words: Vec<_> = rule.rhs.iter().map(|&symbol| self.name(symbol)).collect();
            if self.grammar.rule_precedence(id).is_some() {
                let token = rule.precedence_of.map(|token| self.name(Symbol::Term(token)));
                words.extend(token.map(|token| format!("%prec {token}")));
            }
            let left = self.name(Symbol::Nonterm(rule.lhs));
            format!("{left} : {} {} ;\n", words.join(" "), action(id.index(), rule))
        });
        written.collect()
    }

    fn name(&self, symbol: Symbol) -> String {
        let name = self.grammar.name(symbol);
        let is_word = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        match symbol {
            Symbol::Nonterm(id)
                if !is_word || self.grammar.nonterminals[id].origin != Origin::Named =>
            {
                format!("part_{}", id.index())
            }
            _ => name.to_owned(),
        }
    }
}
