//! Gives each attribute a column in the table of places, so that the table is narrow.

use flm_gencore::{IndexVec, collections::Collection};

use crate::{
    attributes::{AttributeGrammar, AttributeId},
    tree::{KindId, Schema},
};

/// Two attributes share a column only if no kind of node has both. A node also has the attributes of
/// each enum that holds it without a node of its own.
pub(super) fn assign(grammar: &AttributeGrammar, schema: &Schema) -> IndexVec<AttributeId, usize> {
    let mut taken: IndexVec<KindId, Vec<usize>> = IndexVec::filled(Vec::new(), schema.kinds.len());
    let mut columns = IndexVec::new();
    for attribute in grammar.attributes.indices() {
        let mut kinds: Vec<KindId> = Vec::new();
        for symbol in grammar.symbols.iter().filter(|it| it.attributes.contains(&attribute)) {
            kinds.add_all(schema.views[symbol.view].kinds.iter().copied());
        }
        let mut column = 0;
        while kinds.iter().any(|&kind| taken[kind].contains(&column)) {
            column += 1;
        }
        kinds.iter().for_each(|&kind| taken[kind].push(column));
        columns.push(column);
    }
    columns
}
