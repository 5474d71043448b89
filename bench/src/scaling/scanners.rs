//! The specs in `specs/scaling/`, each in the three forms that `build.rs` makes of it.

use std::io::Read;

/// The scanners of one spec.
pub struct Scanners {
    /// The file in `specs/scaling/`.
    pub spec: &'static str,
    /// Count tokens as code, by tables and from a stream.
    pub generated: [fn(&str) -> usize; 3],
    /// Counts the tokens of any stream.
    pub stream: fn(&mut dyn Read) -> usize,
}

macro_rules! scanners {
    ($spec:literal, $code:literal, $table:literal, $stream:literal) => {{
        mod code {
            flm_support::include_spec!($code);
        }
        mod table {
            flm_support::include_spec!($table);
        }
        mod stream {
            flm_support::include_spec!($stream);
        }
        Scanners {
            spec: $spec,
            generated: [
                |text| code::Scanner::new(text).flatten().count(),
                |text| table::Scanner::new(text).flatten().count(),
                |text| stream::ReadScanner::new(text.as_bytes()).flatten().count(),
            ],
            stream: |reader| stream::ReadScanner::new(reader).flatten().count(),
        }
    }};
}

pub const REPEATS: Scanners =
    scanners!("repeats.l", "code_repeats.l", "table_repeats.l", "stream_repeats.l");

pub const C_LIKE: Scanners =
    scanners!("c_like.l", "code_c_like.l", "table_c_like.l", "stream_c_like.l");
