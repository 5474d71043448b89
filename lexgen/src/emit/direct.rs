//! The direct back end: each node of a plan is a piece of code, and each jump a branch.
//!
//! The code scans one token from `yy_start`, with `yy_at` as its cursor. Nothing out of line is
//! handed the scanner, so inside a parser its fields can stay in registers.

use flm_gencore::{
    collections::{Collection, Gather},
    flow::{self, BlockId},
};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::{
    Blueprint, accept::StateAccess, byte, comments, keywords, next::conclude, number, runs::Runs,
    table::state_number,
};
use crate::{
    plan::{ByteSet, Jump, Motion, Node, NodeId, Nodes, Record, Test},
    spec::RuleId,
};

/// From this many arms on, ASCII ranges are spelled out, which gets a `match` one jump table.
const MIN_JUMP_TABLE_ARMS: usize = 5;

struct Emitter<'a> {
    scanner: &'a Blueprint<'a>,
    runs: Runs,
}

/// Statements that scan one token when at least one byte is left, and the tables they read.
pub fn code(scanner: &Blueprint, nodes: &Nodes) -> (TokenStream, TokenStream) {
    let blocks =
        |node: &Node| node.successors().iter().map(|next| BlockId::new(next.index())).gather();
    let mut emitter = Emitter { scanner, runs: Runs::default() };
    let state_comments = comments::of_states(nodes);
    let states = flow::structure(&nodes.iter().map(blocks).gather(), |block, jumps| {
        let id = NodeId::new(block.index());
        let comment = &state_comments[id];
        let code = emitter.node(&nodes[id], jumps);
        quote!(#comment #code)
    });
    let variables = quote! {
        let mut yy_start = yy_start;
        let mut yy_at = yy_start;
        let mut yy_recorded_at = yy_start;
        let mut yy_recorded_rule = None::<u32>;
    };
    (quote!(#variables #states), emitter.runs.tables())
}

impl Emitter<'_> {
    /// Moves the start of the token over a run of `set`, then runs `next`.
    fn blanks(&mut self, set: ByteSet, next: Option<TokenStream>) -> TokenStream {
        let is_member = self.runs.membership(set);
        let skip = self.runs.skip(set);
        quote! {
            if #is_member {
                yy_at += 1;
                #skip
                self.position = yy_at;
                if yy_at >= yy_bytes.len() {
                    continue 'yy_token;
                }
                (yy_start, yy_recorded_at) = (yy_at, yy_at);
            }
            #next
        }
    }

    /// All arms end in one place, so that LLVM can turn those with a constant token into a look-up.
    /// A jump on the keyword would mostly be mispredicted.
    fn probe(&self, host: RuleId) -> TokenStream {
        let table = &self.scanner.plan.tables[&host];
        let probe = keywords::probe(host, table);
        let step = |rule, text| self.scanner.accept(rule, text, &StateAccess::fields());
        let steps = table.answers.iter().map(|answer| step(answer.rule, answer.text.as_deref()));
        let steps = steps.chain([step(host, None)]).gather();
        conclude(&by_id(&quote!(Some(#probe)), table.answers.iter().map(|it| it.id), steps))
    }

    /// `jumps` has the code that goes to each of the node's successors.
    fn node(&mut self, node: &Node, mut jumps: Vec<TokenStream>) -> TokenStream {
        match node {
            Node::Scan { run, record, test, otherwise } => {
                let mut code = run.map(|set| self.runs.skip(set)).unwrap_or_default();
                code.add_all([recording(*record), branch(test, *otherwise, jumps)]);
                code
            }
            Node::Recall { rules, .. } => {
                by_id(&quote!(yy_recorded_rule), rules.iter().map(|(rule, _)| rule.index()), jumps)
            }
            Node::Probe { host } => self.probe(*host),
            Node::Blanks { set, .. } => self.blanks(*set, jumps.pop()),
            Node::Accept { rule, text } => {
                conclude(&self.scanner.accept(*rule, text.as_deref(), &StateAccess::fields()))
            }
            Node::NoMatch => conclude(&self.scanner.no_match(&StateAccess::fields())),
            Node::Enter(entries) => {
                let entry = self.scanner.entry(&StateAccess::fields());
                let last = jumps.pop();
                let patterns = entries.iter().map(|(starts, _)| quote!(#(#starts)|*));
                if jumps.is_empty() {
                    quote!(#last)
                } else {
                    quote!(match #entry { #(#patterns => { #jumps })* _ => { #last } })
                }
            }
            Node::WideStep { state, targets, otherwise } => {
                let state = number(state_number(*state).into());
                let otherwise = take(*otherwise, jumps.pop());
                let arms = targets.iter().zip(jumps).map(|(&(target, jump), code)| {
                    let target = number(state_number(target).into());
                    let then = take(jump, Some(code));
                    quote!(#target => { #then })
                });
                quote!(match YY_TABLE.step_over_char(#state, yy_bytes, yy_at) { #(#arms)* _ => { #otherwise } })
            }
            Node::BackUp { is_recorded, near, .. } => {
                let far = jumps.pop();
                let near = take(*near, jumps.pop());
                let back = if *is_recorded { quote!(yy_recorded_at) } else { quote!(yy_start) };
                quote!(if yy_at - #back > yy_scan::CHECKPOINT { #far } else { #near })
            }
            Node::Detour => quote! {
                let yy_detour = yy_scan::Detour::up_to(yy_at, self.input);
                ::core::mem::forget(self.detour.replace(yy_detour));
                self.input = yy_scan::Text::empty();
                continue 'yy_token;
            },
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
            let text = Literal::byte_string(text);
            let then = take(*jump, jumps.pop());
            quote!(if yy_scan::follows(yy_bytes, yy_at, #text) { #then } else { #otherwise })
        }
        Test::Byte(arms) if arms.is_empty() => otherwise,
        Test::Byte(arms) => {
            let spell_out = arms.len() >= MIN_JUMP_TABLE_ARMS;
            let arms = arms.iter().zip(jumps).map(|(&(set, jump), code)| {
                let bytes = byte_pattern(set, spell_out);
                let then = take(jump, Some(code));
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
        Motion::OverLoop(state) => {
            let state = number(state_number(state).into());
            quote!(yy_at = YY_TABLE.skip_wide_chars(#state, yy_bytes, yy_at + yy_scan::char_len(yy_bytes[yy_at]));)
        }
        Motion::ToRecorded => quote!(yy_at = yy_recorded_at;),
    };
    quote!(#motion #code)
}

fn byte_pattern(set: ByteSet, spell_out: bool) -> TokenStream {
    let mut choices = Vec::new();
    for (low, high) in set.ranges() {
        if low == high || spell_out && high.is_ascii() {
            choices.add_all((low..=high).map(|value| byte(value).into_token_stream()));
        } else {
            let (low, high) = (byte(low), byte(high));
            choices.push(quote!(#low..=#high));
        }
    }
    quote!(#(#choices)|*)
}

/// Branches on an expression for the number of a rule or a keyword. The last arm is for all others.
fn by_id(
    id: &TokenStream,
    ids: impl Iterator<Item = usize>,
    mut arms: Vec<TokenStream>,
) -> TokenStream {
    let otherwise = arms.pop();
    let ids = ids.map(number);
    quote!(match #id { #(Some(#ids) => { #arms })* _ => { #otherwise } })
}
