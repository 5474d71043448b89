//! Compares the code that flm generates with its peers, as ratios within one run.

mod measure;
mod options;
#[cfg(unix)]
mod scaling;
mod summary;
mod table;

use std::{
    error::Error,
    fs,
    io::{self, Write},
    path::Path,
    process::ExitCode,
};

use harness::workload::{Input, Workload};
use options::{Mode, Options, USAGE};
use table::Measured;

const WORKLOADS: &[&[Workload]] = &[
    #[cfg(feature = "scan")]
    flm_bench_scan::WORKLOADS,
    #[cfg(feature = "parsers")]
    flm_bench_parse::WORKLOADS,
];

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

/// A workload with the inputs it gets in this run.
type Job = (&'static Workload, Vec<Input>);

fn main() -> ExitCode {
    let options = match Options::from_env() {
        Ok(options) => options,
        Err(error) => {
            eprint!("error: {error}\n\n{USAGE}");
            return ExitCode::from(2);
        }
    };
    match run(&options, &mut io::stdout()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options, out: &mut impl Write) -> Result {
    match &options.mode {
        Mode::Compare | Mode::Scaling if cfg!(debug_assertions) => {
            Err("the times of a debug build mean nothing; add --release".into())
        }
        Mode::Compare => compare(&jobs(options)?, options.rounds, out),
        Mode::Only(name) => run_alone(name, &jobs(options)?, options.rounds, out),
        #[cfg(unix)]
        Mode::Scaling => scaling::run(&options.filter, options.rounds, out),
        #[cfg(not(unix))]
        Mode::Scaling => Err("--scaling needs Linux".into()),
        Mode::List => list(out),
        Mode::Help => Ok(out.write_all(USAGE.as_bytes())?),
    }
}

/// The workloads that pass the filter and have something to work on.
fn jobs(options: &Options) -> Result<Vec<Job>> {
    let Options { filter, files, .. } = options;
    let chosen =
        || WORKLOADS.iter().copied().flatten().filter(|workload| workload.name.contains(filter));
    let takes =
        |workload: &Workload, file: &Path| file.extension() == Some(workload.extension.as_ref());
    if chosen().next().is_none() {
        return Err(format!("no workload's name contains `{filter}`; see --list").into());
    }
    if let Some(file) = files.iter().find(|file| !chosen().any(|workload| takes(workload, file))) {
        return Err(format!("no chosen workload takes {}; see --list", file.display()).into());
    }
    let mut jobs = Vec::new();
    for workload in chosen() {
        let files = files.iter().filter(|file| takes(workload, file));
        let files = files.map(|file| read(file)).collect::<Result<_>>()?;
        let inputs = inputs(workload, files, options);
        if !inputs.is_empty() {
            jobs.push((workload, inputs));
        }
    }
    if jobs.is_empty() {
        return Err("no chosen workload has such an input".into());
    }
    Ok(jobs)
}

fn inputs(workload: &Workload, mut inputs: Vec<Input>, options: &Options) -> Vec<Input> {
    inputs.extend((workload.default_inputs)().into_iter().skip(inputs.len()));
    inputs.retain(|input| input.name.contains(&options.input));
    let mut inputs: Vec<_> = inputs.into_iter().map(workload.prepare).collect();
    inputs.retain(|input| !input.text.is_empty());
    if options.repeat > 1 {
        for input in &mut inputs {
            input.text = (workload.repeat)(&input.text, options.repeat);
        }
    }
    inputs
}

fn read(file: &Path) -> Result<Input> {
    let text = fs::read_to_string(file).map_err(|cause| format!("{}: {cause}", file.display()))?;
    let name = file.file_name().unwrap_or_default().display().to_string();
    Ok(Input { name, text })
}

fn compare(jobs: &[Job], rounds: usize, out: &mut impl Write) -> Result {
    writeln!(out, "Best of {rounds} rounds. A ratio above 1 means that flm is faster.")?;
    let mut results = Vec::new();
    for (workload, inputs) in jobs {
        let times =
            inputs.iter().map(|input| measure::best_times(workload.contestants, input, rounds));
        let times = times.collect::<std::result::Result<_, _>>()?;
        let result = Measured { workload, inputs, times };
        writeln!(out)?;
        table::write(out, &result)?;
        results.push(result);
    }
    for job in results.chunk_by(|one, other| one.job() == other.job()) {
        writeln!(out)?;
        summary::write(out, job)?;
    }
    Ok(())
}

fn run_alone(name: &str, jobs: &[Job], rounds: usize, out: &mut impl Write) -> Result {
    let mut known = false;
    for (workload, inputs) in jobs {
        let Some(contestant) = workload.contestants.iter().find(|one| one.name == name) else {
            continue;
        };
        known = true;
        for input in inputs {
            let mut digest = 0;
            for _ in 0..rounds {
                digest = measure::run(contestant, input)?.digest;
            }
            writeln!(out, "{}\t{}\t{digest:016x}", workload.name, input.name)?;
        }
    }
    if !known {
        return Err(format!("no chosen workload has a contestant `{name}`; see --list").into());
    }
    Ok(())
}

fn list(out: &mut impl Write) -> Result {
    for Workload { name, extension, contestants, .. } in WORKLOADS.iter().copied().flatten() {
        let names: Vec<_> = contestants.iter().map(|one| one.name).collect();
        writeln!(out, "{name} (*.{extension}): {}", names.join(", "))?;
    }
    Ok(())
}
