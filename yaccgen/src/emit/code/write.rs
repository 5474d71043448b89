//! The plan as Rust.

use std::ops::RangeInclusive;

use flm_gencore::{
    collections::{Collection, Gather},
    flow::{self, BlockId},
    output::comment,
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::ir::{Code, Exit, Instruction, ParserPlan, Storage, Var};
use crate::{
    emit::{
        Emitter,
        names::{self, number, tokens},
        reduce::Reduction,
    },
    grammar::TermId,
    lr::automaton::StateId,
    semantics::TypeId,
};

/// Up to this many places get a copy of the scanner, whose branches then lead straight to the
/// parser's. Beyond, the copies would cost more in cache and compile time than they gain.
const MAX_INLINED_FETCHES: usize = 32;

/// A goto with this many arms is a binary search, which processors predict better than a jump table.
/// With fewer arms LLVM builds no jump table anyway. With more, an arm's index does not fit in a `u8`.
const HALVED_ARMS: RangeInclusive<usize> = 4..=256;

/// The body of `yy_run`.
pub(in crate::emit) fn body(parser: &Emitter, plan: &ParserPlan) -> TokenStream {
    let successors = plan.blocks.iter().map(|code| {
        let mut targets = Vec::new();
        collect_jumps(code, &mut targets);
        targets
    });
    let body = flow::structure(&successors.gather(), |block, jumps| {
        CodeWriter { parser, plan, jumps: jumps.into_iter() }.code(&plan.blocks[block])
    });
    let semantics = parser.semantics;
    let token = parser.token_type();
    let error = tokens(&semantics.error_alias());
    let max_depth = number(parser.options.max_depth);
    let tops = semantics.types.indices().map(|ty| {
        let top = top(ty);
        let ty = tokens(&parser.alias(Some(ty)));
        quote!(let mut #top = yy::Slot::<#ty>::empty();)
    });
    quote! {
        let mut yy_records = yy::InlineWords::<YyWord>::new();
        let mut yy_log = yy::InlineWords::<YyWord>::new();
        let mut yy_look = yy::Look::<#token, #error>::new();
        let mut yy_end = 0;
        let mut yy_key = yy_start as YyWord;
        let mut yy_top_span = ::flm_support::Span::new(0, 0);
        #(#tops)*
        const YY_MAX_DEPTH: usize = #max_depth;
        let yy_stuck_in: YyWord = 'stuck: { #body };
        Err(yy::Stop::Stuck(yy::Stuck {
            tokens: yy_tokens,
            stacks: ::core::mem::replace(yy_stacks, yy::Stacks::new()),
            state: yy_stuck_in,
            records: yy_records.to_words(),
            log: yy_log.to_words(),
            lookahead: yy_look.into_lookahead(),
            end: yy_end,
        }))
    }
}

/// Lists the targets of the jumps in `code`, in the order in which [`CodeWriter`] asks for them.
fn collect_jumps(code: &Code, targets: &mut Vec<BlockId>) {
    match &code.exit {
        Exit::Jump(target) => targets.push(*target),
        Exit::OnToken(arms) => arms.iter().for_each(|(_, arm)| collect_jumps(arm, targets)),
        Exit::OnRecord(_, arms) => arms.iter().for_each(|(_, arm)| collect_jumps(arm, targets)),
        Exit::Accept | Exit::Stuck(_) | Exit::StuckIn(_) => {}
    }
}

fn local(var: Var) -> Ident {
    format_ident!("yy{var}")
}

fn top(ty: TypeId) -> Ident {
    format_ident!("yy_top_{ty}")
}

struct CodeWriter<'a> {
    parser: &'a Emitter<'a>,
    plan: &'a ParserPlan,
    jumps: std::vec::IntoIter<TokenStream>,
}

impl CodeWriter<'_> {
    fn code(&mut self, code: &Code) -> TokenStream {
        let mut statements: TokenStream = code.steps.iter().map(|step| self.step(step)).gather();
        statements.add_all(self.exit(&code.exit));
        statements
    }

    fn exit(&mut self, exit: &Exit) -> TokenStream {
        match exit {
            Exit::Jump(_) => self.jumps.next().expect("each jump has its code"),
            Exit::OnToken(arms) => {
                let parser = self.parser;
                self.branch(&quote!(yy_look.token), arms, |terminals| {
                    lookahead_pattern(parser, terminals)
                })
            }
            Exit::OnRecord(key, arms) if HALVED_ARMS.contains(&arms.len()) => {
                self.halve_on(*key, arms)
            }
            Exit::OnRecord(key, arms) => {
                let key = local(*key);
                self.branch(&quote!(#key), arms, |states| {
                    let states = states.iter().map(|state| number(state.index()));
                    quote!(#(#states)|*)
                })
            }
            Exit::Accept => quote!(return Ok(());),
            Exit::StuckIn(key) => {
                let key = local(*key);
                quote!(yy::unlikely(); break 'stuck #key;)
            }
            Exit::Stuck(state) => {
                let state = number(state.index());
                quote!(yy::unlikely(); break 'stuck #state;)
            }
        }
    }

    fn branch<K>(
        &mut self,
        on: &TokenStream,
        arms: &[(Vec<K>, Code)],
        pattern: impl Fn(&[K]) -> TokenStream,
    ) -> TokenStream {
        if let [(_, only)] = arms {
            return self.code(only);
        }
        let written = arms.iter().enumerate().map(|(place, (keys, code))| {
            let pattern = if place + 1 == arms.len() { quote!(_) } else { pattern(keys) };
            let code = self.code(code);
            quote!(#pattern => { #code })
        });
        quote!(match #on { #(#written)* })
    }

    /// A binary search for the arm of `key`. It compares the arm's index, read from a table, because
    /// LLVM would turn comparisons of the key itself back into a jump table.
    fn halve_on(&mut self, key: Var, arms: &[(Vec<StateId>, Code)]) -> TokenStream {
        let mut arm_of = Vec::new();
        for ((states, _), arm) in arms.iter().zip(0..=u8::MAX) {
            for state in states.iter().map(|state| state.index()) {
                arm_of.resize(arm_of.len().max(state + 1), 0);
                arm_of[state] = arm;
            }
        }
        let key = local(key);
        let arm_of = Literal::byte_string(&arm_of);
        let arms: Vec<_> = arms.iter().map(|(_, code)| self.code(code)).gather();
        let branches = halves(0, &arms);
        quote!(let yy_arm = #arm_of[#key as usize]; #branches)
    }

    fn step(&self, step: &Instruction) -> TokenStream {
        match *step {
            Instruction::InState(state) => comment(&self.parser.show_state(state)),
            Instruction::Fetch if self.plan.fetches <= MAX_INLINED_FETCHES => {
                let unknown = self.parser.token(TermId::UNKNOWN, &quote!());
                quote!(yy_look.fill(yy_tokens.next(), || #unknown);)
            }
            Instruction::Fetch => {
                let unknown = self.parser.token(TermId::UNKNOWN, &quote!());
                quote!(yy_look.fill(yy::fetch(&mut yy_tokens), || #unknown);)
            }
            Instruction::Shift { terminal, value, span } => self.shift(terminal, value, span),
            Instruction::Load(var, place) => load(&local(var), place),
            Instruction::Store(place, var) => store(place, &local(var)),
            Instruction::StoreState(place, state) => store(place, &number(state.index())),
            Instruction::Reduce { rule, ref values, ref spans, value, span } => {
                let locals = |vars: &[Option<Var>]| vars.iter().map(|var| var.map(local)).gather();
                let reduction = Reduction {
                    parser: self.parser,
                    rule,
                    values: locals(values),
                    spans: locals(spans),
                };
                let mut statements = reduction.statements(value.map(local).as_ref());
                if let Some(span) = span.map(local) {
                    let whole = reduction.whole_span();
                    statements.add_all(quote!(let #span = #whole;));
                }
                statements
            }
            Instruction::Log(rule) => {
                let rule = number(rule.index());
                quote!(yy_log.push(#rule);)
            }
            Instruction::ClearLog => quote!(yy_log.clear();),
        }
    }

    fn shift(&self, terminal: TermId, value: Option<Var>, span: Option<Var>) -> TokenStream {
        let span = span.map_or(format_ident!("yy_span"), local);
        let value = value.map(local);
        let token = self.parser.token(terminal, &quote!(#value));
        quote! {
            let (#token, #span) = yy_look.take() else { yy::broken() };
            yy_end = #span.end;
        }
    }
}

/// Branches on `yy_arm` to the arms, which are numbered from `first`.
fn halves(first: usize, arms: &[TokenStream]) -> TokenStream {
    if let [only] = arms {
        return only.clone();
    }
    let (low, high) = arms.split_at(arms.len() / 2);
    let middle = first + low.len();
    let low = halves(first, low);
    let high = halves(middle, high);
    let middle = number(middle);
    quote!(if yy_arm < #middle { #low } else { #high })
}

fn lookahead_pattern(parser: &Emitter, terminals: &[TermId]) -> TokenStream {
    let (end, others) = terminals.split_at(usize::from(terminals[0] == TermId::END));
    let variants = others.iter().map(|&terminal| parser.token(terminal, &quote!(_)));
    let token = (!others.is_empty()).then(|| quote!(Some(#(#variants)|*)));
    let patterns = end.iter().map(|_| quote!(None)).chain(token);
    quote!(#(#patterns)|*)
}

fn load(local: &Ident, place: Storage) -> TokenStream {
    let value = match place {
        Storage::Values(ty) => {
            let stack = names::stack(ty);
            quote!(yy_stacks.#stack.pop())
        }
        Storage::TopValue(ty) => {
            let top = top(ty);
            quote!(#top.take())
        }
        Storage::Spans => quote!(yy_stacks.spans.pop()),
        Storage::TopSpan => quote!(yy_top_span),
        Storage::Records => quote!(yy_records.pop()),
        Storage::Key => quote!(yy_key),
    };
    quote!(let #local = #value;)
}

fn store(place: Storage, value: &impl quote::ToTokens) -> TokenStream {
    match place {
        Storage::Values(ty) => {
            let stack = names::stack(ty);
            quote!(yy_stacks.#stack.push(#value);)
        }
        Storage::TopValue(ty) => {
            let top = top(ty);
            quote!(#top.put(#value);)
        }
        Storage::Spans => quote!(yy_stacks.spans.push(#value);),
        Storage::TopSpan => quote!(yy_top_span = #value;),
        Storage::Records => quote!(yy_records.push_within(#value, YY_MAX_DEPTH, yy_end)?;),
        Storage::Key => quote!(yy_key = #value;),
    }
}
