//! Stage 5: a spec without errors becomes Rust. Nothing is checked here, and nothing can fail.
//!
//! Every name that generated code introduces starts with `yy`, and every other has its full path, so
//! nothing that the user's code declares or imports can change its meaning.

mod accept;
mod actions;
mod api;
mod comments;
mod direct;
mod keywords;
mod next;
mod retry;
mod runs;
mod state;
mod steering;
mod table;
mod types;

use flm_gencore::{Generated, IndexVec, SourceFile, UserCode, rust::tokens};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::{
    Analysis,
    automaton::{Nfa, Splits},
    plan::{self, MatchUse, Plan},
    spec::{RuleId, Spec},
};
use actions::ActionFunctions;
use types::Types;

/// The scanner to write: all that the emitters read.
struct Blueprint<'a> {
    spec: &'a Spec,
    nfa: &'a Nfa,
    splits: &'a Splits,
    types: Types,
    actions: ActionFunctions,
    plan: Plan,
    rule_comments: IndexVec<RuleId, TokenStream>,
}

/// Plans the scanner and writes it.
pub fn module(source: &SourceFile, analysis: &Analysis) -> Generated {
    let Analysis { resolved, spec, nfa, splits, all_matches, is_lazy } = analysis;
    let mut user_code = UserCode::default();
    let types = Types::declare(source, analysis, &mut user_code);
    let actions = actions::declare(source, resolved, &types, &mut user_code);
    let use_of = |rule: RuleId| match actions[rule] {
        _ if types.keeps_text => MatchUse::Other,
        None if splits[rule].is_none() && !spec.has_anchor() => MatchUse::Discards,
        // Trailing context is part of the matched text, but not of `yytext`.
        Some(function) if function.only_looks_up_text && splits[rule].is_none() => {
            MatchUse::LooksUp
        }
        _ => MatchUse::Other,
    };
    let plan = match all_matches {
        Some(all) if !is_lazy => plan::plan(spec, all, &use_of),
        _ => Plan::default(),
    };
    let rule_comments = comments::of_rules(source, analysis);
    let scanner = Blueprint { spec, nfa, splits, types, actions, plan, rule_comments };
    Generated::new(source, user_code, &scanner.machine())
}

impl Blueprint<'_> {
    fn machine(&self) -> TokenStream {
        let (one_token, statics) = match &self.plan.code {
            Some(nodes) => direct::code(self, nodes),
            None => (self.walk_table(), quote!()),
        };
        let is_stream = self.spec.options.stream.is_some();
        let walks_table = is_stream || self.plan.code.is_none() || self.plan.backs_up_far();
        let parts = [
            (self.types.has_control || self.types.has_extra).then(|| self.condition_enum()),
            Some(self.scanner_struct(&self.next_body(&one_token))),
            is_stream.then(|| self.read_scanner_struct()),
            self.plan.backs_up_far().then(|| self.detour_function()),
            (walks_table || self.spec.has_end_rules() || self.types.rejects)
                .then(|| self.act_function()),
            (walks_table || self.plan.has_wide_steps()).then(|| self.main_table()),
        ];
        let parts = parts.into_iter().flatten();
        let end_rules = self.end_rules();
        let searches = self.search_tables();
        let keywords = self.plan.tables.iter().map(|(&host, table)| keywords::table(host, table));
        quote! {
            use ::flm_support::scan as yy_scan;

            #(#parts)*
            #end_rules
            #searches
            #statics
            #(#keywords)*
        }
    }

    fn alias(&self, name: &str) -> TokenStream {
        tokens(&self.types.alias(name))
    }
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn byte(value: u8) -> Literal {
    Literal::byte_character(value)
}
