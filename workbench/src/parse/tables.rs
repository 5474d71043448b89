//! The tables that generated code has as statics.

use flm_support::{
    parse::{Cells, Completions, Guide, Phrase, Tables},
    tree::Schema,
};
use yaccgen::{Analysis, guide};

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
        guide: leak_guide(data.guide),
    };
    (tables, Box::leak(Box::new(schema)))
}

fn leak_guide(guide: guide::Guide) -> Guide {
    let phrase = |phrase: guide::Phrase| Phrase {
        symbol: phrase.symbol,
        name: phrase.name.leak(),
        is_described: phrase.is_described,
        first: phrase.first.leak(),
        states: phrase.states.leak(),
    };
    Guide {
        completions: guide.completions.map(|completions| Completions {
            first_items: completions.first_items.leak(),
            items: completions.items.leak(),
            costs: completions.costs.leak(),
            cheapest_rules: completions.cheapest_rules.leak(),
        }),
        phrases: guide.phrases.into_iter().map(phrase).collect::<Vec<_>>().leak(),
        missing: guide.missing.leak(),
        repairs_first: guide.repairs_first,
    }
}
