//! A textbook's table, for a terminal.

use std::{
    collections::HashMap,
    io::{self, Write},
};

/// No line of a grid is longer.
const PAGE_WIDTH: usize = 100;
/// A wider table is cut into bands, one below the other. Nobody would read more bands.
const MAX_BANDS: usize = 3;
const GAP: &str = "  ";

/// A table that fits the page.
pub struct Grid {
    labels: Column,
    bands: Vec<Vec<Column>>,
}

/// The heading, then a cell for each row.
struct Column {
    cells: Vec<String>,
    width: usize,
}

/// A row's label, and its cells by heading.
pub type GridRow<'a> = (String, HashMap<&'a str, String>);

impl Column {
    fn new(heading: &str, cells: impl Iterator<Item = String>) -> Self {
        let cells = Vec::from_iter([heading.to_owned()].into_iter().chain(cells));
        let width = cells.iter().map(|it| it.chars().count()).max().unwrap_or(0);
        Self { cells, width }
    }
}

impl Grid {
    /// `None` if the table is too wide. A vertical line separates the `groups` of headings, and
    /// columns without any cell are left out.
    pub fn new<'a>(
        corner: &str,
        groups: &[Vec<&str>],
        rows: impl Iterator<Item = GridRow<'a>>,
    ) -> Option<Self> {
        // If the gaps alone are too wide, the rows need not be built.
        if groups.iter().map(Vec::len).sum::<usize>() * GAP.len() > PAGE_WIDTH * MAX_BANDS {
            return None;
        }
        let rows = Vec::from_iter(rows);
        let mut grid = Self {
            labels: Column::new(corner, rows.iter().map(|(label, _)| label.clone())),
            bands: Vec::new(),
        };
        for (place, group) in groups.iter().enumerate() {
            if place > 0 {
                grid.add(Column::new("│", rows.iter().map(|_| "│".to_owned())))?;
            }
            for heading in group {
                let cells = rows.iter().map(|(_, cells)| cells.get(heading));
                if cells.clone().any(|cell| cell.is_some()) {
                    let cells = cells.map(|cell| cell.cloned().unwrap_or_default());
                    grid.add(Column::new(heading, cells))?;
                }
            }
        }
        Some(grid)
    }

    /// `None` if there is no room.
    fn add(&mut self, column: Column) -> Option<()> {
        let fits = |band: &[Column]| {
            let all = band.iter().chain([&self.labels, &column]);
            all.map(|it| GAP.len() + it.width).sum::<usize>() <= PAGE_WIDTH
        };
        let may_start_band = fits(&[]) && self.bands.len() < MAX_BANDS;
        match self.bands.last_mut() {
            Some(band) if fits(band) => band.push(column),
            _ if may_start_band => self.bands.push(vec![column]),
            _ => return None,
        }
        Some(())
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        for (place, band) in self.bands.iter().enumerate() {
            if place > 0 {
                writeln!(out)?;
            }
            for row in 0..self.labels.cells.len() {
                let columns = [&self.labels].into_iter().chain(band);
                let cells = columns.map(|it| format!("{GAP}{:1$}", it.cells[row], it.width));
                writeln!(out, "{}", cells.collect::<String>().trim_end())?;
            }
        }
        Ok(())
    }
}
