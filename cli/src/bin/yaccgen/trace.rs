//! `trace`: each step of the parser on some tokens.

use flm_cli::{failure::Failure, streams};
use flm_workbench::trace::Trace;

use crate::parser::ParserArgs;

#[derive(clap::Args)]
pub struct TraceArgs {
    #[command(flatten)]
    parser: ParserArgs,
    /// The input: names, literals and aliases as in the grammar, with blanks between them
    #[arg(long, allow_hyphen_values = true)]
    tokens: String,
    /// Which of the start symbols to parse [default: the first]
    #[arg(long, value_name = "SYMBOL")]
    start: Option<String>,
    /// Also draw the parse tree, if the tokens are accepted
    #[arg(long)]
    tree: bool,
}

impl TraceArgs {
    pub fn run(&self) -> Result<(), Failure> {
        let subject = self.parser.load()?;
        let trace = Trace::new(&subject, self.start.as_deref(), &self.tokens);
        let trace = trace.map_err(Failure::Other)?;
        streams::print(|out| trace.write(out, self.tree))?;
        let is_fine = trace.is_accepted() && !trace.has_cycle() && !subject.is_circular();
        if is_fine { Ok(()) } else { Err(Failure::Reported) }
    }
}
