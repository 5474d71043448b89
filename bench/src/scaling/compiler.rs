//! How the time and the memory of the `bpsc` command grow with the program.
//!
//! No figure is reported unless the listing, and the source, run to the result that was built in.

use std::{
    fs::File,
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
    process::{Command, Stdio},
    time::Duration,
};

use wait4::Wait4;

use super::command;
use crate::{Result, table};

const LINES: [usize; 2] = [100_000, 1_000_000];

/// A way for a program to be long.
struct Shape {
    name: &'static str,
    /// Writes about this many lines, and gives the value that they add to the in/out variable `X`.
    write: fn(&mut dyn Write, usize) -> io::Result<usize>,
}

const SHAPES: [Shape; 3] = [
    Shape { name: "procedures with types", write: procedures },
    Shape { name: "one block", write: one_block },
    Shape { name: "`if` nested 50,000 deep", write: nested },
];

fn procedures(out: &mut dyn Write, lines: usize) -> io::Result<usize> {
    let count = lines / 10;
    for n in 0..count {
        let next = n + 1;
        writeln!(
            out,
            "proc P{n}(step; var total);
  type Row = array[1..2] of int; Pair = record row: Row; weight: real end;
  var pair: Pair; i: int;
  begin
    while i < 2 and step > 0 do
      begin i := i + 1; pair.row[i] := i * step end;
    pair.weight := pair.row[2] / 2.0;
    if pair.weight > 0.5 then total := total + pair.row[2];
    P{next}(step; total)
  end;"
        )?;
    }
    writeln!(out, "proc P{count}(step; var total); total := total + step;")?;
    writeln!(out, "P0(1; X).")?;
    Ok(2 * count + 1)
}

fn one_block(out: &mut dyn Write, lines: usize) -> io::Result<usize> {
    let count = lines / 2;
    writeln!(out, "var v0")?;
    (1..=count).try_for_each(|n| writeln!(out, "  , v{n}"))?;
    writeln!(out, "; begin")?;
    (1..=count).try_for_each(|n| writeln!(out, "  v{n} := v{} + 1;", n - 1))?;
    writeln!(out, "X := X + v{count} end.")?;
    Ok(count)
}

fn nested(out: &mut dyn Write, lines: usize) -> io::Result<usize> {
    /// The same for both sizes, since the parser limits the depth.
    const DEPTH: usize = 50_000;
    let count = lines / 2;
    writeln!(out, "begin")?;
    for first in (0..count).step_by(DEPTH) {
        let mut levels = first..count.min(first + DEPTH);
        for n in levels.clone() {
            writeln!(out, "if X = {n} then begin X := X + 1;")?;
        }
        levels.try_for_each(|_| writeln!(out, "end;"))?;
    }
    writeln!(out, "end.")?;
    Ok(count)
}

/// Measures each shape, with the least figures of `rounds`.
pub fn run(rounds: usize, out: &mut impl Write) -> Result {
    let bpsc = Bpsc { command: command::build("bpsc", "bpsc")?, folder: tempfile::tempdir()? };
    let header = ["program", "build: time", "build: memory", "run: time", "run: memory"];
    let mut rows = vec![header.map(String::from).to_vec()];
    for shape in &SHAPES {
        let [small, large] = LINES.map(|lines| bpsc.measure(shape, lines, rounds));
        let mut row = vec![shape.name.to_owned()];
        for (small, large) in small?.into_iter().zip(large?) {
            row.extend(large.relative_to(small));
        }
        rows.push(row);
    }
    let [small, large] = LINES;
    writeln!(
        out,
        "\nCPU time and peak memory of bpsc for {large} lines, and their ratios to those for {small}. Best of {rounds} rounds.\n"
    )?;
    Ok(table::write_aligned(out, &rows)?)
}

#[derive(Clone, Copy)]
struct Cost {
    time: Duration,
    bytes: u64,
}

impl Cost {
    fn relative_to(self, small: Self) -> [String; 2] {
        let time = self.time;
        let bytes = self.bytes as f64;
        [
            format!("{} ms, {:.1}x", time.as_millis(), time.div_duration_f64(small.time)),
            format!("{:.0} MB, {:.1}x", bytes / 1e6, bytes / small.bytes as f64),
        ]
    }
}

struct Bpsc {
    command: PathBuf,
    folder: tempfile::TempDir,
}

impl Bpsc {
    /// The costs of `bpsc build` and of `bpsc run`.
    fn measure(&self, shape: &Shape, lines: usize, rounds: usize) -> Result<[Cost; 2]> {
        let sum = write_program(&self.folder.path().join("long.bps"), shape, lines)?;
        let result = format!("X = {sum}\n");
        let build = self.least_cost(&["build", "long.bps", "-o", "long.am"], "", rounds)?;
        self.cost(&["run", "long.am", "0"], &result)?;
        Ok([build, self.least_cost(&["run", "long.bps", "0"], &result, rounds)?])
    }

    fn least_cost(&self, arguments: &[&str], expected: &str, rounds: usize) -> Result<Cost> {
        let mut least = self.cost(arguments, expected)?;
        for _ in 1..rounds {
            let cost = self.cost(arguments, expected)?;
            least.time = least.time.min(cost.time);
            least.bytes = least.bytes.min(cost.bytes);
        }
        Ok(least)
    }

    fn cost(&self, arguments: &[&str], expected: &str) -> Result<Cost> {
        let mut child = Command::new(&self.command)
            .args(arguments)
            .current_dir(&self.folder)
            .stdout(Stdio::piped())
            .spawn()?;
        let printed = io::read_to_string(child.stdout.take().ok_or("no pipe from bpsc")?)?;
        let wait4::ResUse { status, rusage } = child.wait4()?;
        if !status.success() || printed != expected {
            let arguments = arguments.join(" ");
            return Err(
                format!("bpsc {arguments}: {status}, and {printed:?} for {expected:?}").into()
            );
        }
        Ok(Cost { time: rusage.utime + rusage.stime, bytes: rusage.maxrss })
    }
}

/// The text is written piece by piece and never held in memory, because a child process's peak
/// memory starts at its parent's.
fn write_program(path: &Path, shape: &Shape, lines: usize) -> io::Result<usize> {
    let mut file = BufWriter::new(File::create(path)?);
    writeln!(file, "in/out X;")?;
    let sum = (shape.write)(&mut file, lines)?;
    file.flush()?;
    Ok(sum)
}
