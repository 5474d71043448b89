//! Keeps syn, which recurses, from overflowing: a deep stack, and a cap on nesting that fits it.

use crate::{
    Diagnostic, Span,
    code::{Piece, pieces_of},
};

/// Operators and brackets that may be pending at one point of a fragment.
const MAX_NESTING: usize = 2000;
/// An unoptimised syn takes up to some 40 kB of stack per level. Untouched pages cost nothing.
const STACK_BYTES: usize = 256 << 20;

/// Runs `work` on a stack that is deep enough for any fragment this module accepts.
pub fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let mut work = Some(work);
    let mut run = || work.take().map(|work| work());
    let joined = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        thread.spawn_scoped(scope, &mut run).map(|thread| thread.join())
    });
    match joined {
        Ok(Ok(result)) => result,
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        // Without threads or address space, ordinary specs still fit the caller's stack.
        Err(_) => run(),
    }
    .expect("the work runs once")
}

/// Bounds syn's recursion: each level of it takes an operator, a bracket or a keyword of the
/// statement or match arm it is in.
pub(super) fn check_nesting(code: &str, offset: usize) -> Result<(), Diagnostic> {
    if code.len() < MAX_NESTING {
        return Ok(());
    }
    let mut outer = Vec::new();
    let (mut floor, mut pending) = (0, 0);
    // Only in closure parameters and generic arguments does a comma leave something open.
    let mut comma_ends = true;
    for (piece, span) in pieces_of(code) {
        match piece {
            Piece::Mark(b'(' | b'[' | b'{') => {
                pending += 1;
                outer.push((floor, pending, comma_ends));
                (floor, comma_ends) = (pending, true);
            }
            Piece::Mark(b')' | b']' | b'}') => {
                (floor, pending, comma_ends) = outer.pop().unwrap_or((0, 0, true));
                let next = code[span.end..].trim_start();
                let continues = next.starts_with("else") || next.starts_with("as");
                let starts_item = next.starts_with(|c: char| c.is_alphabetic() || c == '#');
                if piece == Piece::Mark(b'}') && starts_item && !continues {
                    (pending, comma_ends) = (floor, true);
                }
            }
            Piece::Mark(b';') => (pending, comma_ends) = (floor, true),
            Piece::Mark(b'>') if code[..span.start].ends_with('=') => {
                (pending, comma_ends) = (floor, true);
            }
            Piece::Mark(b',') if comma_ends => pending = floor,
            Piece::Mark(b'|' | b'<') => (pending, comma_ends) = (pending + 1, false),
            Piece::Mark(_) | Piece::Word => pending += 1,
            Piece::Literal | Piece::Lifetime | Piece::Comment => {}
        }
        if pending > MAX_NESTING {
            return Err(Diagnostic::error("this Rust code is nested too deeply")
                .at(Span::new(offset + span.start, offset + span.end), "")
                .with_note(format!(
                    "one expression may have {MAX_NESTING} brackets, operators and names open"
                ))
                .with_help("move it into a module of its own"));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rust::{check_action, check_items};

    #[test]
    fn nesting_is_accepted_up_to_the_cap_and_refused_beyond() {
        for (open, close) in [
            ("(", ")"),
            ("{", "}"),
            ("-", ""),
            ("|a,b|", ""),
            ("return ", ""),
            ("a=", ""),
            ("f::<A<B,", ">>()"),
        ] {
            let nest = |depth| format!("{}x{}", open.repeat(depth), close.repeat(depth));
            let check = |depth| with_deep_stack(|| check_action(&nest(depth), 0, "").map(drop));
            for depth in [300, 660, 990, 1990] {
                let _valid_or_not_but_no_overflow = check(depth);
            }
            assert!(check(100_000).unwrap_err().message().contains("too deeply"));
        }
        let table = format!("const T: [i32; 5000] = [{}];", "-1,".repeat(5000));
        check_items(&(table + &"fn f() { g() }".repeat(3000)), 0).unwrap();
    }
}
