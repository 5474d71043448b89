//! Uses flm as programs that were written against version 0.1.0 do. See this package's README.md.

mod bps;
mod builders;
mod commands;
mod files;
mod support;

use std::path::{Path, PathBuf};

fn frozen(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("frozen").join(path)
}

/// Declares a module with the given modules in it, and the tests of `behaviour.rs` on them.
macro_rules! suite {
    ($suite:ident: $($module:ident { $($include:tt)* })*) => {
        // A later clippy may dislike code that can no longer change.
        #[allow(clippy::all)]
        mod $suite {
            $(#[allow(dead_code)] mod $module { $($include)* })*
            include!("behaviour.rs");
        }
    };
}

suite! { released_code:
    attributes_y { include!("../../frozen/modules/code/attributes.y.rs"); }
    borrowing_l { include!("../../frozen/modules/code/borrowing.l.rs"); }
    bytes_l { include!("../../frozen/modules/code/bytes.l.rs"); }
    calc_l { include!("../../frozen/modules/code/calc.l.rs"); }
    calc_y { include!("../../frozen/modules/code/calc.y.rs"); }
    extensions_y { include!("../../frozen/modules/code/extensions.y.rs"); }
    handle_l { include!("../../frozen/modules/code/handle.l.rs"); }
    recovery_y { include!("../../frozen/modules/code/recovery.y.rs"); }
    words_l { include!("../../frozen/modules/code/words.l.rs"); }
}

suite! { released_tables:
    attributes_y { include!("../../frozen/modules/table/attributes.y.rs"); }
    borrowing_l { include!("../../frozen/modules/table/borrowing.l.rs"); }
    bytes_l { include!("../../frozen/modules/table/bytes.l.rs"); }
    calc_l { include!("../../frozen/modules/table/calc.l.rs"); }
    calc_y { include!("../../frozen/modules/table/calc.y.rs"); }
    extensions_y { include!("../../frozen/modules/table/extensions.y.rs"); }
    handle_l { include!("../../frozen/modules/table/handle.l.rs"); }
    recovery_y { include!("../../frozen/modules/table/recovery.y.rs"); }
    words_l { include!("../../frozen/modules/table/words.l.rs"); }
}

suite! { rebuilt_code:
    attributes_y { flm_support::include_spec!("code-attributes.y"); }
    borrowing_l { flm_support::include_spec!("code-borrowing.l"); }
    bytes_l { flm_support::include_spec!("code-bytes.l"); }
    calc_l { flm_support::include_spec!("code-calc.l"); }
    calc_y { flm_support::include_spec!("code-calc.y"); }
    extensions_y { flm_support::include_spec!("code-extensions.y"); }
    handle_l { flm_support::include_spec!("code-handle.l"); }
    recovery_y { flm_support::include_spec!("code-recovery.y"); }
    words_l { flm_support::include_spec!("code-words.l"); }
}

suite! { rebuilt_tables:
    attributes_y { flm_support::include_spec!("table-attributes.y"); }
    borrowing_l { flm_support::include_spec!("table-borrowing.l"); }
    bytes_l { flm_support::include_spec!("table-bytes.l"); }
    calc_l { flm_support::include_spec!("table-calc.l"); }
    calc_y { flm_support::include_spec!("table-calc.y"); }
    extensions_y { flm_support::include_spec!("table-extensions.y"); }
    handle_l { flm_support::include_spec!("table-handle.l"); }
    recovery_y { flm_support::include_spec!("table-recovery.y"); }
    words_l { flm_support::include_spec!("table-words.l"); }
}

/// The grammars that version 0.1.0 could only run on tables.
#[allow(clippy::all)]
mod released_tables_only {
    #[allow(dead_code)]
    mod packed_y {
        include!("../../frozen/modules/table/packed.y.rs");
    }
    #[allow(dead_code)]
    mod raising_y {
        include!("../../frozen/modules/table/raising.y.rs");
    }
    include!("tables_only.rs");
}

mod rebuilt_tables_only {
    mod packed_y {
        flm_support::include_spec!("packed.y");
    }
    mod raising_y {
        flm_support::include_spec!("raising.y");
    }
    include!("tables_only.rs");
}

/// What commit c83ce88 added: `api.tree` and `%missing`.
#[allow(clippy::all)]
mod released_trees_and_repairs {
    #[allow(dead_code)]
    mod calls_l {
        include!("../../frozen/modules/c83ce88/calls.l.rs");
    }
    #[allow(dead_code)]
    mod calls_y {
        include!("../../frozen/modules/c83ce88/calls.y.rs");
    }
    #[allow(dead_code)]
    mod script_l {
        include!("../../frozen/modules/c83ce88/script.l.rs");
    }
    #[allow(dead_code)]
    mod script_y {
        include!("../../frozen/modules/c83ce88/script.y.rs");
    }
    include!("trees_and_repairs.rs");
}

mod rebuilt_trees_and_repairs {
    mod calls_l {
        flm_support::include_spec!("calls.l");
    }
    mod calls_y {
        flm_support::include_spec!("calls.y");
    }
    mod script_l {
        flm_support::include_spec!("script.l");
    }
    mod script_y {
        flm_support::include_spec!("script.y");
    }
    include!("trees_and_repairs.rs");
}

/// The two specs that `lexgen::build` and `yaccgen::build` get without any option.
mod plain_build {
    mod calc_l {
        flm_support::include_spec!("calc.l");
    }
    mod calc_y {
        flm_support::include_spec!("calc.y");
    }

    #[test]
    fn the_modules_go_by_their_file_names() {
        assert_eq!(calc_y::parse(calc_l::Scanner::new("6 * 7"), &mut 0).unwrap(), [42]);
    }
}

/// Numbers the tokens: the span of the first is `0..1`, that of the second `1..2`, and so on.
fn spanned<T, E>(
    tokens: impl IntoIterator<Item = T>,
) -> impl Iterator<Item = Result<(T, flm_support::Span), flm_support::Error<E>>> {
    tokens.into_iter().enumerate().map(|(at, token)| Ok((token, (at..at + 1).into())))
}
