//! Row displacement: sparse rows share one array, each shifted so that its cells fall into gaps.
//!
//! Tarjan and Yao, "Storing a sparse table", CACM 22(11), 1979.

use flm_gencore::collections::{Gather, Map, MergeSort};

/// A row is tried only this many widths back from the end, which keeps packing linear.
const SEARCH_WIDTHS: usize = 2;

/// A column and its entry.
pub(super) type Cell = (usize, usize);

pub(super) struct DisplacedRows {
    /// For each row, where its column 0 falls. Only equal rows share it, so a
    /// cell belongs to a row exactly if its column is the one looked up.
    pub bases: Vec<usize>,
    /// Long enough for any base and column. Gaps have the column `width`.
    pub cells: Vec<Cell>,
}

/// Packs rows whose cells are sorted by column, all below `width`.
pub(super) fn pack(rows: &[Vec<Cell>], width: usize) -> DisplacedRows {
    let mut order: Vec<usize> = (0..rows.len()).gather();
    order.merge_sort_by_key(|&row| std::cmp::Reverse(rows[row].len()));
    let mut packer = Packer {
        width,
        cells: vec![(width, 0); 2 * width],
        is_base: vec![false; 2 * width],
        last_base: 0,
    };
    let mut placed: Map<&[Cell], usize> = Map::new();
    let mut bases = vec![0; rows.len()];
    for row in order {
        bases[row] = *placed.entry(&rows[row]).or_insert_with(|| packer.place(&rows[row]));
    }
    packer.cells.truncate(packer.last_base + width);
    DisplacedRows { bases, cells: packer.cells }
}

struct Packer {
    width: usize,
    cells: Vec<Cell>,
    is_base: Vec<bool>,
    last_base: usize,
}

impl Packer {
    fn place(&mut self, row: &[Cell]) -> usize {
        let room = self.last_base + 2 * self.width + 1;
        self.cells.resize(room, (self.width, 0));
        self.is_base.resize(room, false);
        let cells = self.cells.as_mut_slice();
        let is_base = self.is_base.as_mut_slice();
        let mut base = self.last_base.saturating_sub(SEARCH_WIDTHS * self.width);
        let mut checked = 0;
        while is_base[base] || checked < row.len() {
            if !is_base[base] && cells[base + row[checked].0].0 == self.width {
                checked += 1;
            } else {
                (base, checked) = (base + 1, 0);
            }
        }
        for &cell in row {
            cells[base + cell.0] = cell;
        }
        is_base[base] = true;
        self.last_base = self.last_base.max(base);
        base
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_lookup_finds_its_own_cell_or_none() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..200 {
            let width = random.usize(1..12);
            let density = random.usize(1..6);
            let mut row = |_| {
                let cells = (0..width).map(|column| (column, random.usize(..3 * density)));
                cells.filter(|&(_, entry)| entry < 3).collect()
            };
            let rows: Vec<Vec<Cell>> = (0..30).map(&mut row).collect();
            let packed = pack(&rows, width);
            for (row, base) in rows.iter().zip(&packed.bases) {
                let found = (0..width).filter(|&column| packed.cells[base + column].0 == column);
                assert_eq!(
                    found.map(|column| packed.cells[base + column]).collect::<Vec<_>>(),
                    *row
                );
            }
        }
    }
}
