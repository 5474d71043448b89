//! `is_complete` on a grammar where the answer depends on both ends of a right-recursive list:
//!
//! ```text
//! start : lines even | lines C even ;
//! lines : %empty | lines odd B | lines C odd B ;
//! even  : %empty | A odd ;
//! odd   : A even ;
//! ```

use super::*;
use crate::parse::{Cells, Signals};

const A: usize = 3;
const B: usize = 4;
const C: usize = 5;

const fn shift(state: u16) -> u16 {
    2 * state + 2
}

const fn reduce(rule: u16) -> u16 {
    2 * rule + 3
}

/// The actions for the end, `A`, `B` and `C`, and the gotos for `lines`, `even` and `odd`.
const fn row([end, a, b, c]: [u16; 4], [lines, even, odd]: [u16; 3]) -> [u16; 9] {
    [end, 0, 0, a, b, c, lines, even, odd]
}

static ROWS: [[u16; 9]; 11] = [
    row([reduce(0); 4], [6, 0, 0]),
    row([reduce(2), shift(1), reduce(2), 0], [0, 2, 3]),
    row([reduce(4); 4], [0; 3]),
    row([reduce(3); 4], [0; 3]),
    row([1, 0, 0, 0], [0; 3]),
    row([0, 0, shift(7), 0], [0; 3]),
    row([reduce(2), shift(1), 0, shift(8)], [0, 4, 5]),
    row([reduce(1); 4], [0; 3]),
    row([reduce(2), shift(1), 0, 0], [0, 4, 9]),
    row([0, 0, shift(10), 0], [0; 3]),
    row([reduce(5); 4], [0; 3]),
];

static TABLES: Tables<u16> = Tables {
    names: &["end of input", "error", "unknown", "A", "B", "C"],
    only_reductions: &[1, 0, 5, 4, 0, 0, 0, 2, 0, 0, 6],
    cells: Cells::Full { width: 9, rows: ROWS.as_flattened() },
    rules: &[[0, 0, 0], [0, 3, 0], [1, 0, 0], [1, 2, 0], [2, 2, 0], [0, 4, 0]],
    right_sides: &[],
    predecessors: &[],
    symbols: &[],
    has_error_rules: false,
    max_depth: usize::MAX,
};

struct Terminal(usize);

impl Token for Terminal {
    fn terminal(&self) -> usize {
        self.0
    }
}

struct NoValues(Signals);

impl Stacks for NoValues {
    type Token = Terminal;
    const HAS_SIGNALS: bool = false;

    fn new() -> Self {
        Self(Signals::default())
    }
    fn token(terminal: usize) -> Option<Terminal> {
        Some(Terminal(terminal))
    }
    fn push_value(&mut self, _: Terminal) {}
    fn push_span(&mut self, _: usize, _: Span) {}
    fn discard(&mut self, _: usize) -> Option<Span> {
        None
    }
    fn signals(&mut self) -> &mut Signals {
        &mut self.0
    }
}

type Parser = Pushed<NoValues, u16>;

fn push(parser: &mut Parser, terminal: usize) {
    let reduce = |rule, _: &mut NoValues, _| Ok::<_, Error>(TABLES.reduced(rule));
    parser.push(Terminal(terminal), Span::new(0, 0), reduce).unwrap();
}

#[test]
fn the_answer_follows_the_grammar_however_often_it_is_asked_for() {
    for period in [1, 2, 3, 7, 50] {
        let mut parser = Parser::new(&TABLES, 0);
        for line in 0..60 {
            // `C` moves the list up the stack, which makes what is known of earlier lines wrong.
            if line % 3 == 1 {
                push(&mut parser, C);
            }
            let length = 2 * (line * 17 % 41) + 1;
            for count in 1..=length {
                push(&mut parser, A);
                if (count + line) % period == 0 {
                    assert_eq!(parser.is_complete(), count % 2 == 0, "{line} {count}");
                }
            }
            push(&mut parser, B);
            assert!(parser.is_complete());
        }
    }
}

#[test]
fn asking_after_each_push_takes_linear_work() {
    const LENGTH: usize = 3000;
    let mut parser = Parser::new(&TABLES, 0);
    let mut moves = 0;
    for count in 1..=LENGTH {
        push(&mut parser, A);
        moves += parser.endings.moves(&TABLES, parser.machine.states.as_slice());
        assert_eq!(parser.is_complete(), count % 2 == 0);
    }
    assert!(moves < 20 * LENGTH, "{moves}");
}

#[test]
fn the_parser_can_be_shared_and_caught() {
    fn check<T: Send + Sync + Unpin + core::panic::UnwindSafe + core::panic::RefUnwindSafe>() {}
    check::<Parser>();
}
