//! From a file to code, whether it holds a program or a listing for either machine.

use std::io::{self, IsTerminal};
use std::path::Path;

use bpsc::{Conditions, Diagnostics, SourceMap, Style};
use runtime::{Fault, am, zpp};

use crate::args::{MachineName, TargetArgs};
use crate::code::MachineCode;
use crate::failure::Failure;
use crate::files;

/// A file and its text.
pub struct InputFile<'a> {
    path: &'a Path,
    name: String,
    text: String,
}

impl<'a> InputFile<'a> {
    pub fn read(path: &'a Path) -> Result<Self, Failure> {
        let name = if files::is_standard(path) {
            "<stdin>".to_owned()
        } else {
            path.display().to_string()
        };
        let text = files::read(path)
            .map_err(|error| Failure::Usage(format!("cannot read {name}: {error}")))?
            .ok_or_else(|| {
                let most = bpsc::MAX_SOURCE_LEN >> 20;
                Failure::Program(format!("error: {name} is longer than {most} MiB\n"))
            })?;
        Ok(Self { path, name, text })
    }

    /// Only looks for errors.
    pub fn check(&self) -> Result<(), Failure> {
        let outcome = match self.listing_machine() {
            Some(machine) => self.read_listing(machine).map(drop),
            None => bpsc::check(&self.text).map(drop),
        };
        outcome.map_err(|errors| self.refusal(&errors))
    }

    /// Compiles a program or reads a listing. Only a program has a source map.
    pub fn load(&self, target: &TargetArgs) -> Result<(MachineCode, Option<SourceMap>), Failure> {
        let outcome = match self.listing_machine() {
            Some(machine) => {
                self.read_listing(target.machine.unwrap_or(machine)).map(|code| (code, None))
            }
            None => self.compile(target).map(|(code, map)| (code, Some(map))),
        };
        outcome.map_err(|errors| self.refusal(&errors))
    }

    /// The failure for an `error` in a run of this file's code.
    pub fn fault(&self, error: &runtime::Error, map: Option<&SourceMap>) -> Failure {
        let help = match error.fault() {
            Fault::InputCount { .. } | Fault::InputType { .. } => {
                return Failure::Usage(error.to_string());
            }
            Fault::OutOfMemory => {
                "help: unless a recursion or a loop is endless, raise --max-memory\n"
            }
            Fault::StepLimit => {
                "help: unless a recursion or a loop is endless, raise --max-steps\n"
            }
            _ => "",
        };
        let text = match map {
            Some(map) => map.render_fault(error, &self.name, &self.text, style()),
            None => bpsc::render_listing_fault(error),
        };
        Failure::Run(text + help)
    }

    /// The machine that this file seems to be a listing for; none for a program.
    fn listing_machine(&self) -> Option<MachineName> {
        let extension = self.path.extension().unwrap_or_default();
        let is_named = |wanted| extension.eq_ignore_ascii_case(wanted);
        if is_named("bps") {
            None
        } else if is_named("zpp") || zpp::Program::is_listing(&self.text) {
            Some(MachineName::Zpp)
        } else {
            (is_named("am") || am::Program::is_listing(&self.text)).then_some(MachineName::Am)
        }
    }

    fn read_listing(&self, machine: MachineName) -> Result<MachineCode, Diagnostics> {
        Ok(match machine {
            MachineName::Am => MachineCode::Am(self.text.parse()?),
            MachineName::Zpp => MachineCode::Zpp(self.text.parse()?),
        })
    }

    fn compile(&self, target: &TargetArgs) -> Result<(MachineCode, SourceMap), Diagnostics> {
        let program = bpsc::check(&self.text)?;
        let conditions = if target.jumping { Conditions::Jumping } else { Conditions::Strict };
        Ok(match target.machine.unwrap_or(MachineName::Am) {
            MachineName::Am => {
                let (code, map) = program.to_am_mapped(conditions);
                (MachineCode::Am(code), map)
            }
            MachineName::Zpp => {
                let (code, map) = program.to_zpp_mapped(conditions)?;
                (MachineCode::Zpp(code), map)
            }
        })
    }

    fn refusal(&self, errors: &Diagnostics) -> Failure {
        Failure::Program(errors.render(&self.name, &self.text, style()))
    }
}

fn style() -> Style {
    let declined = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    if io::stderr().is_terminal() && !declined { Style::Colored } else { Style::Plain }
}
