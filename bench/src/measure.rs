//! Runs contestants. No time is reported unless all of them agree on the result.

use std::{
    hint::black_box,
    time::{Duration, Instant},
};

use crate::workload::{Contestant, Input};

/// Runs `contestant` once, out of the optimiser's sight, and returns its digest.
// Never inlined, so that `--toggle-collect` can name it to callgrind.
#[inline(never)]
pub fn run_once(contestant: &Contestant, input: &Input) -> Result<u64, String> {
    black_box(contestant.run)(black_box(&input.text))
        .map_err(|cause| format!("{} refuses {}: {cause}", contestant.name, input.name))
}

/// The best time of each contestant over `rounds` rounds.
///
/// Each round runs everyone once and starts with someone else, so that a change in the machine's
/// speed or the state of its caches falls on all alike.
pub fn best_times(
    contestants: &[Contestant],
    input: &Input,
    rounds: usize,
) -> Result<Vec<Duration>, String> {
    let reference = &contestants[0];
    let expected = run_once(reference, input)?;
    let mut best = vec![Duration::MAX; contestants.len()];
    for round in 0..rounds {
        for turn in 0..contestants.len() {
            let index = (round + turn) % contestants.len();
            let contestant = &contestants[index];
            let start = Instant::now();
            let digest = run_once(contestant, input)?;
            best[index] = best[index].min(start.elapsed());
            if digest != expected {
                return Err(format!(
                    "{} and {} disagree on {}: {expected:016x} against {digest:016x}",
                    reference.name, contestant.name, input.name
                ));
            }
        }
    }
    Ok(best)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_contestants_that_agree_are_timed() {
        let input = Input {
            name: "word".into(),
            text: "né".into(),
        };
        let bytes = || Contestant::new("bytes", |text| Ok(text.len() as u64));
        let chars = Contestant::new("chars", |text| Ok(text.chars().count() as u64));
        assert!(best_times(&[bytes(), bytes()], &input, 1).is_ok());
        let error = best_times(&[bytes(), chars], &input, 1).unwrap_err();
        assert!(error.starts_with("bytes and chars disagree on word"));
    }
}
