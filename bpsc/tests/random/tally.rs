//! How often things happened. Agreement is only worth something if the programs get far and meet
//! every ending.

use std::collections::BTreeMap;

use runtime::{Error, Fault, Limits, Value};

use super::evaluate::Evaluation;
use super::operators::Stop;

#[derive(Debug)]
pub struct Tally {
    runs: u64,
    counts: BTreeMap<&'static str, u64>,
}

impl Tally {
    /// Each program runs strict and jumping.
    pub fn new(programs: u64) -> Self {
        Self { runs: 2 * programs, counts: BTreeMap::new() }
    }

    pub fn count_if(&mut self, happened: bool, event: &'static str) {
        *self.counts.entry(event).or_default() += u64::from(happened);
    }

    pub fn count_evaluation(&mut self, Evaluation { result, seen, .. }: &Evaluation) {
        let ending = match result {
            Ok(_) => "finished",
            Err(Stop::Overflow) => "Overflow",
            Err(Stop::DivisionByZero) => "DivisionByZero",
            Err(Stop::OutOfBounds { .. }) => "OutOfBounds",
            Err(Stop::Nil) => "Nil",
        };
        self.count_if(true, ending);
        // A run that ends in a fault has no values to compare, so it proves nothing about these
        // events.
        if result.is_ok() {
            self.count_if(seen.mutual_recursion, "mutual recursion");
            self.count_if(seen.aliasing, "aliasing");
            self.count_if(seen.heap, "heap");
        }
    }

    pub fn count_limit(&mut self, run: &Result<Vec<Value>, Error>, limits: Limits) {
        let fault = run.as_ref().err().map(Error::fault);
        self.count_if(fault == Some(&Fault::StepLimit), "StepLimit");
        let is_full = fault == Some(&Fault::OutOfMemory);
        self.count_if(is_full, "OutOfMemory");
        // With less room the engine leaves the whole run to the reference.
        self.count_if(is_full && limits.max_memory > 1200, "OutOfMemory late");
    }

    /// Each event must have happened in at least this share of the runs.
    pub fn expect_percent(&self, least: &[(&str, u64)]) {
        for &(event, percent) in least {
            let count = self.counts.get(event).copied().unwrap_or(0);
            assert!(count * 100 >= self.runs * percent, "too rare: {event} in {self:?}");
        }
    }
}
