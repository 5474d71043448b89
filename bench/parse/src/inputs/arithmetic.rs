//! Formulas, one on each line.

use harness::workload::Input;

use super::Templates;

pub fn seeded() -> Vec<Input> {
    vec![super::generate("formulas", TEMPLATES, 10, "{expr};\n")]
}

#[rustfmt::skip]
const TEMPLATES: Templates = &[
    ("expr", &[
        (6, "{operand}"),
        (6, "{operand} {+|-} {expr}"),
        (6, "{operand} {*|*|/} {expr}"),
        (1, "{operand} % {expr}"),
        (1, "{operand}^{expr}"),
    ]),
    ("operand", &[
        (8, "{digits}"),
        (2, "{digits}.{digits}"),
        (6, "{x|y|n|pi|rate|total|width|x0|delta_t}"),
        (3, "({operand} {+|-} {expr})"),
        (1, "{sin|cos|sqrt|abs|ln}({expr})"),
        (1, "-{operand}"),
    ]),
];
