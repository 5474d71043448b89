//! `completions`, which both commands have: a script that teaches a shell their arguments.

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::{failure::Failure, streams};

/// The arguments of `completions`.
#[derive(clap::Args)]
pub struct Completions {
    /// The shell that will run the script
    shell: Shell,
}

impl Completions {
    /// Prints the script for the command line `C`.
    pub fn run<C: CommandFactory>(&self) -> Result<(), Failure> {
        let mut command = C::command();
        let name = command.get_name().to_owned();
        // clap_complete panics if it cannot write, so it gets no pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, name, &mut script);
        streams::print(|out| out.write_all(&script))
    }
}
