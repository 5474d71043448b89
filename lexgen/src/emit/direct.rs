//! The direct back end: each node of a plan is a piece of code, and each jump a branch.
//!
//! The code scans one token from `yy_start`, with `yy_at` as its cursor. Nothing out of line is
//! handed the scanner, so inside a parser its fields can stay in registers.

use flm_gencore::flow::{self, BlockId};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::{Actions, byte, keywords, number, runs::Runs};
use crate::{
    plan::{ByteSet, Jump, Motion, Node, NodeId, Plan, Record, Test},
    spec::{RuleId, Unit},
};

/// From this many arms on, ASCII ranges are spelled out, which gets a `match` one jump table.
const MIN_JUMP_TABLE_ARMS: usize = 5;

pub struct Code {
    /// The statics that `one_token` reads.
    pub tables: TokenStream,
    /// Statements that return an item or `continue 'yy_token`. At least one byte is left.
    pub one_token: TokenStream,
}

struct Emitter<'a> {
    plan: &'a Plan,
    actions: &'a Actions,
    unit: Unit,
    runs: Runs,
}

pub fn code(plan: &Plan, actions: &Actions, unit: Unit) -> Code {
    assert!(
        plan.entries.iter().all(|entry| entry.index() == 0),
        "specs with several starts are refused"
    );
    let blocks = |node: &Node| {
        node.successors()
            .iter()
            .map(|next| BlockId::new(next.index()))
            .collect()
    };
    let mut emitter = Emitter {
        plan,
        actions,
        unit,
        runs: Runs::default(),
    };
    let states = flow::structure(&plan.nodes.iter().map(blocks).collect(), |block, jumps| {
        emitter.node(&plan.nodes[NodeId::new(block.index())], jumps)
    });
    let records =
        |node: &Node| matches!(node, Node::Scan { record, .. } if *record != Record::Nothing);
    let recorded = plan.nodes.iter().any(records).then(|| {
        quote! {
            let mut yy_recorded_at = yy_start;
            let mut yy_recorded_rule = None::<u32>;
        }
    });
    let mut tables = emitter.runs.tables();
    tables.extend(
        plan.tables
            .iter()
            .map(|(&host, table)| keywords::table(host, table)),
    );
    Code {
        tables,
        one_token: quote!(#recorded #states),
    }
}

impl Emitter<'_> {
    /// `jumps` has the code that goes to each of the node's successors.
    fn node(&mut self, node: &Node, jumps: Vec<TokenStream>) -> TokenStream {
        match node {
            Node::Scan {
                run,
                record,
                test,
                otherwise,
            } => {
                let mut code = run.map(|set| self.runs.skip(set)).unwrap_or_default();
                code.extend([recording(*record), branch(test, *otherwise, jumps)]);
                code
            }
            Node::Recall { rules, .. } => by_rule(&quote!(yy_recorded_rule), rules, jumps),
            Node::Probe { host, rules, .. } => by_rule(
                &keywords::probe(*host, &self.plan.tables[host]),
                rules,
                jumps,
            ),
            Node::Accept { rule, text } => self.accept(*rule, *text),
            Node::NoMatch => {
                let length = match self.unit {
                    Unit::Char => quote!(yy_scan::char_len(yy_bytes[yy_start])),
                    Unit::Byte => quote!(1),
                };
                quote! {
                    yy_at = yy_start + #length;
                    self.position = yy_at;
                    return Some(Err(yy_scan::no_match(yy_start, yy_at)));
                }
            }
        }
    }

    fn accept(&self, rule: RuleId, known: Option<u8>) -> TokenStream {
        let text = match (known, self.unit) {
            (Some(byte), Unit::Char) => char::from(byte).to_string().into_token_stream(),
            (Some(byte), Unit::Byte) => Literal::byte_string(&[byte]).into_token_stream(),
            // The range is always good. With no panic to keep, a text that nobody reads costs nothing.
            (None, _) => quote!(yy_input.get(yy_start..yy_at).unwrap_or_default()),
        };
        let span = quote!(::flm_support::Span::new(yy_start, yy_at));
        let Some(call) = self.actions.call(rule, &text, &span) else {
            return quote!(continue 'yy_token;);
        };
        quote! {
            self.position = yy_at;
            match #call {
                Ok(Some(yy_token)) => return Some(Ok((yy_token, #span))),
                Ok(None) => continue 'yy_token,
                Err(yy_error) => return Some(Err(yy_scan::action_failed(yy_error, yy_start, yy_at))),
            }
        }
    }
}

fn recording(record: Record) -> TokenStream {
    match record {
        Record::Nothing => quote!(),
        Record::Position => quote!(yy_recorded_at = yy_at;),
        Record::PositionAndRule(rule) => {
            let rule = number(rule.index());
            quote!(yy_recorded_at = yy_at; yy_recorded_rule = Some(#rule);)
        }
    }
}

fn branch(test: &Test, otherwise: Jump, mut jumps: Vec<TokenStream>) -> TokenStream {
    let otherwise = take(otherwise, jumps.pop());
    match test {
        Test::Text(text, jump) => {
            let (text, then) = (Literal::byte_string(text), take(*jump, jumps.pop()));
            quote!(if yy_scan::follows(yy_bytes, yy_at, #text) { #then } else { #otherwise })
        }
        Test::Byte(arms) if arms.is_empty() => otherwise,
        Test::Byte(arms) => {
            let spell_out = arms.len() >= MIN_JUMP_TABLE_ARMS;
            let arms = arms.iter().zip(jumps).map(|(&(set, jump), code)| {
                let (bytes, then) = (byte_pattern(set, spell_out), take(jump, Some(code)));
                quote!(Some(#bytes) => { #then })
            });
            quote!(match yy_bytes.get(yy_at) { #(#arms)* _ => { #otherwise } })
        }
    }
}

/// Moves the cursor as `jump` says, then runs `code`.
fn take(jump: Jump, code: Option<TokenStream>) -> TokenStream {
    let motion = match jump.motion {
        Motion::Stay => quote!(),
        Motion::Forward(distance) => {
            let distance = number(distance);
            quote!(yy_at += #distance;)
        }
        Motion::Back(distance) => {
            let distance = number(distance);
            quote!(yy_at -= #distance;)
        }
        Motion::OverChar => quote!(yy_at += yy_scan::char_len(yy_bytes[yy_at]);),
        Motion::ToRecorded => quote!(yy_at = yy_recorded_at;),
    };
    quote!(#motion #code)
}

fn byte_pattern(set: ByteSet, spell_out: bool) -> TokenStream {
    let mut choices = Vec::new();
    for (low, high) in set.ranges() {
        if low == high || spell_out && high.is_ascii() {
            choices.extend((low..=high).map(|value| byte(value).into_token_stream()));
        } else {
            let (low, high) = (byte(low), byte(high));
            choices.push(quote!(#low..=#high));
        }
    }
    quote!(#(#choices)|*)
}

/// Branches on an expression for the index of a rule. The last jump is for `None`.
fn by_rule(
    rule: &TokenStream,
    rules: &[(RuleId, NodeId)],
    mut jumps: Vec<TokenStream>,
) -> TokenStream {
    let otherwise = jumps.pop();
    let indices = rules.iter().map(|(rule, _)| number(rule.index()));
    quote!(match #rule { #(Some(#indices) => { #jumps })* _ => { #otherwise } })
}
