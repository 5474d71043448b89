//! The width of a column of text.

/// A longer cell overflows its column instead of widening it for every row.
const MAX_WIDTH: usize = 100;

/// The width of a column that holds `cells`.
pub fn width<'a>(cells: impl IntoIterator<Item = &'a str>) -> usize {
    let widths = cells.into_iter().map(|cell| cell.chars().count());
    widths.filter(|&it| it <= MAX_WIDTH).max().unwrap_or(0)
}
