//! Prints times as Markdown tables of throughputs and ratios.

use std::io::{self, Write};

use harness::workload::{Input, Workload};

use crate::measure::Times;

/// A workload with the times for each of its inputs.
pub struct Measured<'a> {
    pub workload: &'a Workload,
    pub inputs: &'a [Input],
    pub times: Vec<Times>,
}

impl Measured<'_> {
    /// What stands before the `/` in its name, such as `scan`.
    pub fn job(&self) -> &'static str {
        self.workload.name.split('/').next().unwrap_or_default()
    }

    fn names(&self) -> impl Iterator<Item = &'static str> {
        self.workload.contestants.iter().map(|one| one.name)
    }

    /// The mean ratio over the inputs, if `peer` has run.
    fn mean(&self, peer: &str) -> Option<f64> {
        let peer = self.names().position(|name| name == peer)?;
        geometric_mean(self.times.iter().filter_map(|times| ratio(times, peer)))
    }
}

/// Writes a row for each input, and the mean of each peer's ratios if there are several.
pub fn write(out: &mut impl Write, result: &Measured) -> io::Result<()> {
    let mut rows = vec![row(result.workload.name, result.names().map(String::from))];
    for (input, times) in result.inputs.iter().zip(&result.times) {
        let cells = (0..times.len()).map(|contestant| speed_cell(input, times, contestant));
        rows.push(row(&format!("{}, {} kB", input.name, input.text.len() / 1000), cells));
    }
    if result.inputs.len() > 1 {
        let means = result.names().skip(1).map(|peer| ratio_cell(result.mean(peer)));
        rows.push(row("geometric mean", [String::new()].into_iter().chain(means)));
    }
    write_aligned(out, &rows)
}

pub fn row(title: &str, cells: impl Iterator<Item = String>) -> Vec<String> {
    [title.to_owned()].into_iter().chain(cells).collect()
}

fn speed_cell(input: &Input, times: &Times, contestant: usize) -> String {
    let Some(time) = times[contestant] else {
        return "missing".to_owned();
    };
    let speed = input.text.len() as f64 / 1e6 / time.as_secs_f64();
    match contestant {
        0 => format!("{speed:.0} MB/s"),
        peer => format!("{speed:.0} MB/s, {}", ratio_cell(ratio(times, peer))),
    }
}

pub fn ratio_cell(ratio: Option<f64>) -> String {
    ratio.map_or("-".to_owned(), |ratio| format!("{ratio:.2}x"))
}

/// How many times as fast as `peer` the first contestant is.
pub fn ratio(times: &Times, peer: usize) -> Option<f64> {
    Some(times[peer]?.div_duration_f64(times[0]?))
}

pub fn geometric_mean(ratios: impl Iterator<Item = f64>) -> Option<f64> {
    let logarithms: Vec<f64> = ratios.map(f64::ln).collect();
    (!logarithms.is_empty())
        .then(|| (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
}

/// Writes rows of equal length, the first as the header.
pub fn write_aligned(out: &mut impl Write, rows: &[Vec<String>]) -> io::Result<()> {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<usize> = (0..rows[0].len()).filter_map(width).collect();
    let rule: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
    for row in [&rows[0], &rule].into_iter().chain(&rows[1..]) {
        write!(out, "| {:<1$} |", row[0], widths[0])?;
        for (cell, width) in row.iter().zip(&widths).skip(1) {
            write!(out, " {cell:>width$} |")?;
        }
        writeln!(out)?;
    }
    Ok(())
}
