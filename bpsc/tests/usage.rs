//! What every subcommand has: help, the version, completions and `-`. And what a long run shows.

use crate::command::Folder;

const SQUARE: &str = "in/out X; X := X * X.";
const SUBCOMMANDS: [&str; 4] = ["run", "build", "check", "completions"];

#[test]
fn help_has_examples_and_the_version_is_the_same_everywhere() {
    let folder = Folder::with(SQUARE);
    for subcommand in SUBCOMMANDS.into_iter().chain([""]) {
        let help = folder.output(&format!("{subcommand} --help"));
        let (_, examples) = help.split_once("Examples:\n").expect(&help);
        assert!(examples.contains(&format!("bpsc {subcommand}")), "{help}");
        let version = concat!("bpsc ", env!("CARGO_PKG_VERSION"), "\n");
        folder.prints(&format!("{subcommand} --version"), version);
    }
}

#[test]
fn completions_know_subcommands_options_and_files() {
    let folder = Folder::with(SQUARE);
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = folder.output(&format!("completions {shell}"));
        for word in SUBCOMMANDS.into_iter().chain(["max-steps"]) {
            assert!(script.contains(word), "{shell} lacks {word}");
        }
    }
    assert!(folder.output("completions zsh").contains("input:_files"));
    folder.fails("completions dos", 2, "bash");
}

#[test]
fn programs_and_listings_may_come_from_standard_input() {
    let folder = Folder::with(SQUARE);
    folder.prints("check - < p.bps", "");
    folder.prints("run - -7 < p.bps", "X = 49\n");
    for machine in ["am", "zpp"] {
        folder.prints(&format!("build - --machine {machine} -o code < p.bps"), "");
        folder.prints("run - 7 < code", "X = 49\n");
    }
    folder.prints("build p.bps -o -", &folder.output("build p.bps"));
    Folder::with("in/out X;\nX := Y.").fails("check - < p.bps", 1, "<stdin>:2:6");
}

#[cfg(target_os = "linux")]
#[test]
fn an_endless_run_says_on_a_terminal_that_it_runs() {
    use std::fs::File;
    use std::io::Read;

    use rustix::pty::{OpenptFlags, ioctl_tiocgptpeer, openpt, unlockpt};

    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let screen = openpt(flags).unwrap();
    unlockpt(&screen).unwrap();
    let folder = Folder::with("in/out X; while X > 0 do X := X + 0.");
    let mut run = folder
        .command("run p.bps 1 --max-steps 10000000000")
        .env("TERM", "xterm")
        .stderr(ioctl_tiocgptpeer(&screen, flags).unwrap())
        .spawn()
        .unwrap();
    let mut shown = [0; 8];
    let outcome = File::from(screen).read_exact(&mut shown);
    run.kill().and(run.wait()).and(outcome).unwrap();
    assert_eq!(&shown, b"\rrunning");
}
