//! The command as users meet it: output, files and exit status.

use std::fs;
use std::process::{Command, Stdio};

use tempfile::TempDir;

const FACTORIAL: &str = include_str!("../programs/factorial.bps");
const LISTING: &str = include_str!("expected/factorial.am");
const TRACE: &str = include_str!("expected/factorial-3.trace");

/// A folder that holds one file, by default `p.bps`.
pub struct Folder(TempDir);

impl Folder {
    pub fn with(source: impl AsRef<[u8]>) -> Self {
        Self::with_file("p.bps", source)
    }

    pub fn with_file(name: &str, content: impl AsRef<[u8]>) -> Self {
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join(name), content).unwrap();
        Self(folder)
    }

    /// `args` may end in `< FILE`, as in a shell.
    pub fn command(&self, mut args: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_bpsc"));
        if let Some((before, input)) = args.split_once(" < ") {
            command.stdin(fs::File::open(self.0.path().join(input)).unwrap());
            args = before;
        }
        command.current_dir(&self.0).args(args.split_whitespace());
        command
    }

    #[track_caller]
    pub fn prints(&self, args: &str, expected: &str) {
        assert_eq!(self.output(args), expected);
    }

    /// Gives standard output of a run that succeeds without a message.
    #[track_caller]
    pub fn output(&self, args: &str) -> String {
        let output = self.command(args).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        assert!(output.status.success());
        String::from_utf8(output.stdout).unwrap()
    }

    /// Gives standard output.
    #[track_caller]
    pub fn fails(&self, args: &str, status: i32, cause: &str) -> String {
        let output = self.command(args).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(message.contains(cause) && !message.contains('\x1b'), "{message}");
        assert_eq!(output.status.code(), Some(status));
        String::from_utf8(output.stdout).unwrap()
    }

    /// Gives the message of a run-time error.
    #[track_caller]
    pub fn faults(&self, args: &str) -> String {
        let output = self.command(args).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(3), "{message}");
        assert_eq!(output.stdout, b"");
        message
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.0.path().join(file)).unwrap()
    }
}

#[test]
fn factorial_has_the_exact_listing_and_trace() {
    let folder = Folder::with(FACTORIAL);
    folder.prints("check p.bps", "");
    folder.prints("build p.bps", LISTING);
    folder.prints("run p.bps 5", "N = 120\n");
    folder.prints("run --trace p.bps 3", &format!("{TRACE}N = 6\n"));
}

#[test]
fn values_may_be_negative_and_options_may_follow() {
    let folder = Folder::with("in/out A, B; A := A - B.");
    folder.prints("run p.bps -1 -5 --max-steps 7 --max-memory 1K", "A = 4\nB = -5\n");
}

#[test]
fn a_listing_runs_as_its_program_does() {
    let folder = Folder::with_file("p.am", LISTING);
    folder.prints("check p.am", "");
    folder.prints("build p.am", LISTING);
    folder.prints("run --trace p.am 3", &format!("{TRACE}N = 6\n"));
    Folder::with_file("p.am", "RET\nJMP 4").fails("run p.am", 1, "p.am:2:5");
}

#[test]
fn a_listing_without_a_header_takes_any_values() {
    Folder::with_file("notes", "lod 0 1; lod 0 2; add; sto 0 1")
        .prints("run notes 3 4", "z1 = 7\nz2 = 4\n");
}

#[test]
fn results_print_by_their_types() {
    let folder = Folder::with(
        "type Link = pointer to Node; Node = record on: bool; next: Link end;
         var R: real; A: array[0..1] of bool; Ring: Link; None: Link;
         begin R := -3; A[1] := true; new(Ring); Ring^.next := Ring end",
    );
    let ring = "-> (on: false, next: -> <shown before>)";
    let expected = format!("R = -3.0\nA = [false, true]\nRing = {ring}\nNone = nil\n");
    folder.prints("run p.bps", &expected);
    folder.fails("run p.bps 1", 2, "takes no values, but got 1");
}

#[test]
fn inputs_have_types() {
    let folder = Folder::with_file("p.am", "in/out B: bool, R: real; JMP 0");
    folder.prints("run p.am true -2.5", "B = true\nR = -2.5\n");
    folder.fails("run p.am 1 2", 2, "`B` takes `true` or `false`");
}

#[test]
fn jumping_code_skips_what_cannot_matter() {
    let folder = Folder::with("in/out x; if x <> 0 and 10 / x > 1 then x := 1 else x := 2.");
    for machine in ["am", "zpp"] {
        folder.fails(&format!("run --machine {machine} p.bps 0"), 3, "by zero");
        folder.prints(&format!("run --machine {machine} --jumping p.bps 0"), "x = 2\n");
    }
}

#[test]
fn a_zpp_listing_is_known_by_its_text_and_traced() {
    let folder = Folder::with_file("notes", "push 7; pop <FP+3>");
    folder.prints("check notes", "");
    folder.prints(
        "run --trace notes 5",
        "1\t0\t0\t0\t0:0:0:5\n2\t-1\t0\t0\t7:0:0:0:5\n3\t0\t0\t0\t0:0:0:7\nz1 = 7\n",
    );
    folder.fails("run --machine am notes 5", 1, "not an instruction of the AM");
    Folder::with_file("p.zpp", "result X; PUSH 1").fails("check p.zpp", 1, "only integer");
}

#[test]
fn errors_in_the_program_give_1() {
    let folder = Folder::with("in/out X;\nX := Y.");
    for args in ["check p.bps", "build p.bps", "run p.bps 1"] {
        assert_eq!(folder.fails(args, 1, "p.bps:2:6"), "");
    }
}

#[test]
fn wrong_usage_gives_2() {
    let folder = Folder::with(FACTORIAL);
    folder.fails("", 2, "Usage");
    folder.fails("run p.bps", 2, "takes 1 value (N), but got 0");
    folder.fails("run --trace p.bps 1 2", 2, "takes 1 value (N), but got 2");
    folder.fails("run p.bps five", 2, "expected an integer");
    folder.fails("run p.bps 1 --max-memory lots", 2, "expected a size");
    folder.fails("check absent.bps", 2, "cannot read absent.bps");
    folder.fails("build p.bps -o absent/p.am", 2, "cannot write absent/p.am");
    folder.fails("build p.bps -o ./p.bps", 2, "it is the program itself");
    assert_eq!(folder.read("p.bps"), FACTORIAL);
}

#[test]
fn run_time_errors_give_3() {
    let folder = Folder::with(FACTORIAL);
    folder.fails("run p.bps 21", 3, "arithmetic overflow at `9: MULT`");
    let trace = folder.fails("run --trace --max-steps 2 p.bps 3", 3, "step limit");
    assert_eq!(trace, TRACE.split_inclusive('\n').take(3).collect::<String>());
    Folder::with("in/out X; X := 1 / X.").fails("run p.bps 0", 3, "division by zero");
    Folder::with("in/out X; proc P; P(); P().").fails(
        "run --max-memory 1M p.bps 0",
        3,
        "out of memory",
    );
}

#[test]
fn an_output_file_is_replaced_whole_or_not_at_all() {
    let folder = Folder::with(FACTORIAL);
    fs::write(folder.0.path().join("p.am"), "old ".repeat(1000)).unwrap();
    folder.prints("build p.bps -o p.am", "");
    assert_eq!(folder.read("p.am"), LISTING);

    fs::write(folder.0.path().join("p.bps"), "in/out").unwrap();
    folder.fails("build p.bps -o p.am", 1, "error");
    assert_eq!(folder.read("p.am"), LISTING);
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 2);
}

#[test]
fn a_closed_pipe_ends_an_endless_trace_quietly() {
    let folder = Folder::with("in/out X; while 0 = 0 do X := 1.");
    let mut command = folder.command("run --trace p.bps 0");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
