//! The plan as text, for those who work on this back end. Users do not compile it.

use std::{env, path::Path};

use flm_gencore::{SourceFile, code::Language, collections::Gather};

use super::{
    Records,
    ir::{Code, Exit, Instruction, Storage, Var},
    plan::plan,
};
use crate::{driver::FrontEnd, emit::Emitter, grammar::Symbol};

fn dump(source: &SourceFile) -> String {
    let analysis = crate::analyse(source, Language::Rust).unwrap_or_else(|all| panic!("{all}"));
    let semantics = FrontEnd::new(source, Language::Rust).lowered.and_then(|it| it.semantics);
    let semantics = semantics.expect("Rust actions have semantics");
    let parser = Emitter::new(&analysis, &semantics);
    let plan = plan(&parser, &Records::new(&parser), usize::MAX).expect("there is no limit");
    let mut dump = Dump { parser: &parser, text: String::new() };
    for (block, code) in plan.blocks.enumerated() {
        dump.arm(0, &format!("block {block}"), code);
    }
    dump.text
}

struct Dump<'a> {
    parser: &'a Emitter<'a>,
    text: String,
}

impl Dump<'_> {
    fn line(&mut self, depth: usize, line: &str) {
        self.text += &format!("{}{line}\n", "  ".repeat(depth));
    }

    fn arm(&mut self, depth: usize, heading: &str, code: &Code) {
        self.line(depth, &format!("{heading}:"));
        for step in &code.steps {
            self.line(depth + 1, &self.instruction(step));
        }
        self.exit(depth + 1, &code.exit);
    }

    fn exit(&mut self, depth: usize, exit: &Exit) {
        let grammar = self.parser.grammar;
        match exit {
            Exit::Jump(block) => self.line(depth, &format!("jump to block {block}")),
            Exit::OnToken(arms) => {
                for (terminals, code) in arms {
                    let names: Vec<_> =
                        terminals.iter().map(|&it| grammar.name(Symbol::Term(it))).gather();
                    self.arm(depth, &format!("on {}", names.join(" ")), code);
                }
            }
            Exit::OnRecord(key, arms) => {
                for (states, code) in arms {
                    let states: Vec<_> = states.iter().map(ToString::to_string).gather();
                    self.arm(depth, &format!("if v{key} is {}", states.join(" or ")), code);
                }
            }
            Exit::Accept => self.line(depth, "accept"),
            Exit::Stuck(state) => self.line(depth, &format!("error in state {state}")),
            Exit::StuckIn(key) => self.line(depth, &format!("error in state v{key}")),
        }
    }

    fn instruction(&self, step: &Instruction) -> String {
        let grammar = self.parser.grammar;
        match *step {
            Instruction::InState(state) => format!("// {}", self.parser.show_state(state)),
            Instruction::Fetch => "fetch".to_owned(),
            Instruction::Shift { terminal, value, span } => {
                format!("{}shift {}", results(value, span), grammar.name(Symbol::Term(terminal)))
            }
            Instruction::Load(var, from) => format!("v{var} = take {}", self.storage(from)),
            Instruction::Store(to, var) => format!("put v{var} in {}", self.storage(to)),
            Instruction::StoreState(to, state) => format!("put {state} in {}", self.storage(to)),
            Instruction::Reduce { rule, ref values, ref spans, value, span } => {
                let inputs = list(values.iter().chain(spans));
                let rule = grammar.rule_number(rule);
                format!("{}reduce rule {rule} ({inputs})", results(value, span))
            }
            Instruction::Log(rule) => format!("log rule {}", grammar.rule_number(rule)),
            Instruction::ClearLog => "clear the log".to_owned(),
        }
    }

    fn storage(&self, storage: Storage) -> String {
        let types = &self.parser.semantics.types;
        match storage {
            Storage::Values(ty) => format!("stack<{}>", types[ty].text),
            Storage::TopValue(ty) => format!("top<{}>", types[ty].text),
            Storage::Spans => "spans".to_owned(),
            Storage::TopSpan => "top span".to_owned(),
            Storage::Records => "records".to_owned(),
            Storage::Key => "key".to_owned(),
        }
    }
}

fn list<'a>(vars: impl IntoIterator<Item = &'a Option<Var>>) -> String {
    vars.into_iter().flatten().map(|var| format!("v{var}")).gather::<Vec<_>>().join(", ")
}

fn results(value: Option<Var>, span: Option<Var>) -> String {
    let vars = list([&value, &span]);
    if vars.is_empty() { vars } else { vars + " = " }
}

#[test]
#[ignore = "prints the plan of the grammar that SPEC names"]
fn dump_plan() {
    let path = env::var_os("SPEC").expect("SPEC names a .y file");
    print!("{}", dump(&SourceFile::read(Path::new(&path)).unwrap()));
}

#[test]
fn the_worked_example_is_current() {
    let header = include_str!("mod.rs").lines().filter_map(|line| line.strip_prefix("//!"));
    let header: String = header.flat_map(|line| [line.get(1..).unwrap_or(""), "\n"]).gather();
    let blocks: Vec<_> = header.split("```").filter_map(|it| it.strip_prefix("text\n")).gather();
    assert_eq!(dump(&SourceFile::new("sum.y", blocks[0])), blocks[1]);
}
