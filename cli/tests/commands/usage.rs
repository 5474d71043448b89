//! What every subcommand has: help, the version, completions, `-`, and the status of wrong usage.

use std::fs::File;

use crate::{Folder, LEXGEN, Printed, YACCGEN};

/// Each command's name, a folder for it, and its subcommands.
fn commands() -> [(&'static str, Folder, Vec<&'static str>); 2] {
    [
        (
            "lexgen",
            Folder::new(LEXGEN, "%%\na ;\n"),
            vec!["generate", "check", "scan", "report", "fmt", "completions"],
        ),
        (
            "yaccgen",
            Folder::new(YACCGEN, "%token A\n%%\ns : A ;\n"),
            vec!["generate", "check", "trace", "parse", "report", "fmt", "completions"],
        ),
    ]
}

#[test]
fn wrong_usage_exits_with_2() {
    for (_, folder, _) in commands() {
        for arguments in ["", "genarate spec", "generate", "generate spec --fast"] {
            assert!(folder.run(arguments, 2).stderr.contains("Usage:"));
        }
        assert!(folder.run("completions dos", 2).stderr.contains("bash"));
    }
}

#[test]
fn help_has_examples_and_the_version_is_the_same_everywhere() {
    for (name, folder, subcommands) in commands() {
        for subcommand in subcommands.into_iter().chain([""]) {
            let help = folder.run(&format!("{subcommand} --help"), 0).stdout;
            let (_, examples) = help.split_once("Examples:\n").expect(&help);
            assert!(examples.contains(&format!("{name} {subcommand}")), "{help}");
            let version = folder.run(&format!("{subcommand} --version"), 0).stdout;
            assert_eq!(version, format!("{name} {}\n", env!("CARGO_PKG_VERSION")));
        }
    }
}

#[test]
fn completions_know_subcommands_options_and_files() {
    for (name, folder, subcommands) in commands() {
        for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
            let script = folder.run(&format!("completions {shell}"), 0).stdout;
            for word in subcommands.iter().copied().chain([name, "format"]) {
                assert!(script.contains(word), "{shell} lacks {word}");
            }
        }
        let zsh = folder.run("completions zsh", 0).stdout;
        // All but `completions` take a spec.
        let expected = subcommands.len() - 1;
        let specs = zsh
            .lines()
            .filter(|line| line.starts_with("':file -- ") || line.starts_with("'*::files -- "));
        assert_eq!(specs.filter(|line| line.contains(":_files")).count(), expected);
    }
}

#[test]
fn a_spec_may_come_from_standard_input() {
    let [(_, scanner, _), (_, parser, _)] = commands();
    for (folder, arguments) in [
        (&scanner, "check -"),
        (&scanner, "report -"),
        (&parser, "check -"),
        (&parser, "report -"),
        (&parser, "trace - --tokens A"),
    ] {
        let spec = File::open(folder.path("spec")).unwrap();
        let piped = Printed::by(folder.command(arguments).stdin(spec), 0);
        let named = folder.run(&arguments.replacen('-', "spec", 1), 0);
        assert_eq!((piped.stdout, piped.stderr), (named.stdout, named.stderr));
    }
}
