//! The tables that generated code has as statics.

use flm_support::{
    parse::{Cells, Completions, Guide, Tables},
    tree::Schema,
};
use yaccgen::Analysis;

/// The run-time library wants them to live for ever, so they are leaked.
pub(super) fn leak(analysis: &Analysis) -> (Tables<u32>, &'static Schema) {
    let data = yaccgen::tree::run_time_data(analysis).expect("the analysis was made for a tree");
    let texts = |texts: Vec<String>| -> &'static [&'static str] {
        texts.into_iter().map(|text| &*text.leak()).collect::<Vec<_>>().leak()
    };
    let tables = Tables {
        names: texts(data.terminal_names),
        only_reductions: data.only_reductions.leak(),
        cells: Cells::Full { width: data.width, rows: data.rows.leak() },
        rules: data.rules.leak(),
        right_sides: data.right_sides.leak(),
        predecessors: &[],
        symbols: data.symbols.leak(),
        has_error_rules: data.has_error_rules,
        max_depth: data.max_depth,
    };
    let schema = Schema {
        names: texts(data.kind_names),
        kinds: data.kinds.leak(),
        alternatives: data.alternatives.leak(),
        trivia: data.trivia.leak(),
        guide: Guide {
            phrases: &[],
            missing: &[],
            repairs_first: false,
            completions: Some(Completions {
                first_items: data.completions.first_items.leak(),
                items: data.completions.items.leak(),
                costs: data.completions.costs.leak(),
                cheapest_rules: data.completions.cheapest_rules.leak(),
            }),
        },
    };
    (tables, Box::leak(Box::new(schema)))
}
