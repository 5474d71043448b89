//! Sums up a job. Each language counts once, and each peer with its best set-up on each input.

use std::io::{self, Write};

use harness::workload::Contestant;

use crate::table::{Measured, geometric_mean, ratio, ratio_cell, row, write_aligned};

/// Writes a row for each workload of one job, and below them what each peer's mean rests on.
pub fn write(out: &mut impl Write, results: &[Measured]) -> io::Result<()> {
    let mut peers = Vec::new();
    for contestant in results.iter().flat_map(|result| &result.workload.contestants[1..]) {
        if !peers.contains(&contestant.peer()) {
            peers.push(contestant.peer());
        }
    }
    let mut rows = vec![row(results[0].job(), peers.iter().copied().map(String::from))];
    let mut add = |title: &str, cell: &dyn Fn(&str) -> String| {
        rows.push(row(title, peers.iter().map(|peer| cell(peer))));
    };
    for result in results {
        add(result.workload.name, &|peer| ratio_cell(geometric_mean(ratios(result, peer))));
    }
    let means = |peer: &str| {
        let means = results.iter().filter_map(|result| geometric_mean(ratios(result, peer)));
        let mut means: Vec<_> = means.collect();
        means.sort_by(|one, other| other.total_cmp(one));
        means.into_iter()
    };
    add("geometric mean", &|peer| ratio_cell(geometric_mean(means(peer))));
    add("without its highest row", &|peer| ratio_cell(geometric_mean(means(peer).skip(1))));
    add("lowest input", &|peer| {
        ratio_cell(results.iter().flat_map(|result| ratios(result, peer)).reduce(f64::min))
    });
    add("the mean covers", &|peer| {
        let covered = results.iter().filter(|result| ratios(result, peer).next().is_some());
        let names = covered.filter_map(|result| result.workload.name.rsplit('/').next());
        Vec::from_iter(names).join(" ")
    });
    write_aligned(out, &rows)
}

/// For each input that `peer` has run on, the ratio to its fastest set-up.
fn ratios(result: &Measured, peer: &str) -> impl Iterator<Item = f64> {
    result.times.iter().filter_map(move |times| {
        let peers = result.workload.contestants.iter().map(Contestant::peer);
        let set_ups = peers.enumerate().filter(|&(_, name)| name == peer);
        set_ups.filter_map(|(index, _)| ratio(times, index)).reduce(f64::min)
    })
}
