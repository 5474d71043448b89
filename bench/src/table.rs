//! Prints a workload's times as a Markdown table of throughputs and ratios.

use std::{
    io::{self, Write},
    time::Duration,
};

use crate::workload::{Input, Workload};

/// Writes a row for each input, and the geometric mean of each peer's ratios.
///
/// `times[input][contestant]` are in the order of `inputs` and of the workload's contestants.
pub fn write(
    out: &mut impl Write,
    workload: &Workload,
    inputs: &[Input],
    times: &[Vec<Duration>],
) -> io::Result<()> {
    let names = workload
        .contestants
        .iter()
        .map(|contestant| contestant.name);
    let header = [workload.name].into_iter().chain(names);
    let mut rows = vec![header.map(String::from).collect()];
    rows.extend(
        inputs
            .iter()
            .zip(times)
            .map(|(input, times)| row(input, times)),
    );
    rows.push(mean_row(workload.contestants.len(), times));
    write_aligned(out, &rows)
}

fn row(input: &Input, times: &[Duration]) -> Vec<String> {
    let speed = |index: usize| input.text.len() as f64 / 1e6 / times[index].as_secs_f64();
    let peers =
        (1..times.len()).map(|peer| format!("{:.0} MB/s, {:.2}x", speed(peer), ratio(times, peer)));
    let own = [input.name.clone(), format!("{:.0} MB/s", speed(0))];
    own.into_iter().chain(peers).collect()
}

fn mean_row(contestants: usize, times: &[Vec<Duration>]) -> Vec<String> {
    let peers = (1..contestants).map(|peer| {
        let logarithms: f64 = times.iter().map(|times| ratio(times, peer).ln()).sum();
        format!("{:.2}x", (logarithms / times.len() as f64).exp())
    });
    let own = ["geometric mean".to_owned(), String::new()];
    own.into_iter().chain(peers).collect()
}

/// How many times as fast as `peer` the first contestant is.
fn ratio(times: &[Duration], peer: usize) -> f64 {
    times[peer].div_duration_f64(times[0])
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
