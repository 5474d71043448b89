//! Runs contestants. No time is reported unless all of them agree on the result.

use std::time::Duration;

use harness::workload::{Contestant, Input, Run};

/// A time for each contestant that is not missing, in their order.
pub type Times = Vec<Option<Duration>>;

pub fn run(contestant: &Contestant, input: &Input) -> Result<Run, String> {
    contestant
        .run_once(&input.text)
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
) -> Result<Times, String> {
    let reference = &contestants[0];
    let expected = run(reference, input)?.digest;
    let mut best: Times = vec![None; contestants.len()];
    for round in 0..rounds {
        for turn in 0..contestants.len() {
            let index = (round + turn) % contestants.len();
            let contestant = &contestants[index];
            if contestant.is_missing() {
                continue;
            }
            let Run { digest, time } = run(contestant, input)?;
            best[index] = Some(best[index].map_or(time, |best| best.min(time)));
            if contestant.has_digest() && digest != expected {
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
        let input = Input { name: "word".into(), text: "né".into() };
        let bytes = || Contestant::new("bytes", |text| Ok(text.len() as u64));
        let chars = Contestant::new("chars", |text| Ok(text.chars().count() as u64));
        assert!(best_times(&[bytes(), bytes()], &input, 1).is_ok());
        let error = best_times(&[bytes(), chars], &input, 1).unwrap_err();
        assert!(error.starts_with("bytes and chars disagree on word"));
    }
}
