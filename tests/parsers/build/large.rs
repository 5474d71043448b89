//! Grammars that are too large to write down.

/// The number of keywords, and of statements, in [`keywords`].
const KEYWORDS: usize = 150;
/// The length of the rule in [`long_rule`]. Its actions do not fit 16 bits.
const LENGTH: usize = 33_000;

/// As in SQL, each statement starts with its keyword, and any keyword is also a name. A statement
/// is its number, times 1000, plus that of its name; `kN` after `kN` counts as the name 999.
pub fn keywords() -> String {
    let mut spec = String::from("%type <usize> statement name\n%%\n");
    for n in 0..KEYWORDS {
        spec += &format!(
            "statement : \"k{n}\" name {{ {} + $2 }} | \"k{n}\" \"k{n}\" '!' {{ {} }} ;\n",
            1000 * (n + 1),
            1000 * (n + 1) + 999
        );
        spec += &format!("name : \"k{n}\" {{ {n} }} ;\n");
    }
    spec
}

pub fn long_rule() -> String {
    format!("%%\nall : {};\n", "'a' ".repeat(LENGTH))
}
