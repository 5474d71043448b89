"""Hover, completion and references in a crate that uses flm. `.ci/editor` runs this."""

import os
import shutil
import unittest
from pathlib import Path

from client import Client

CHECKOUT = Path(__file__).resolve().parents[3]
CRATE = Path(os.environ["WORK"]) / "crate"

FILES = {
    "Cargo.toml": f"""[workspace]
[package]
name = "edited"
edition = "2024"
[dependencies]
flm-support.path = '{CHECKOUT}/support'
[build-dependencies]
flm-lexgen.path = '{CHECKOUT}/lexgen'
flm-yaccgen.path = '{CHECKOUT}/yaccgen'
""",
    "build.rs": 'fn main() { lexgen::build("sum.l"); yaccgen::build("sum.y"); }\n',
    "sum.l": """%{
use crate::parser::Token;
%}
%%
[0-9]+  { Token::NUM(crate::digits(yytext)) }
"+"     { Token::literal(yytext) }
""",
    "sum.y": """%{
use crate::Sum;
pub fn from_prologue() -> u16 { crate::zero() }
%}
%token <i64> NUM
%type <Sum> sum
%%
sum : NUM          { Sum { total: $1 } }
    | sum '+' NUM  { $1.plus($3) }
    ;
""",
    "src/main.rs": """mod parser { flm_support::include_spec!("sum.y"); }
mod scanner { flm_support::include_spec!("sum.l"); }

pub struct Sum { total: i64 }

impl Sum {
    fn plus(self, term: i64) -> Self { Self { total: self.total + term } }
}

pub fn zero() -> u16 { 0 }
fn digits(text: &str) -> i64 { text.parse().unwrap() }

fn main() {
    let parsed = parser::parse(scanner::Scanner::new("1+2")).unwrap();
    let (scanned, _) = scanner::Scanner::new("1").next().unwrap().unwrap();
    let helped = parser::from_prologue();
    if let parser::Token::NUM(payload) = scanned {
        let _ = (payload, helped, parsed.total);
    }
}
""",
}


class Editor(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        (CRATE / "src").mkdir(parents=True, exist_ok=True)
        for name, text in FILES.items():
            (CRATE / name).write_text(text)
        shutil.copy(CHECKOUT / "Cargo.lock", CRATE)
        cls.client = Client(CRATE)
        cls.addClassCleanup(cls.client.close)

    def ask(self, method, text, **more):
        """Asks about the place in main.rs where `text` first starts."""
        line, character = place_of(text, "src/main.rs")
        document = {"uri": (CRATE / "src/main.rs").as_uri()}
        params = {"textDocument": document, "position": {"line": line, "character": character}}
        return self.client.request(f"textDocument/{method}", {**params, **more})

    def test_hover_shows_the_types_of_the_spec(self):
        types = {"parsed": "Sum", "scanned": "Token", "payload": "i64", "helped": "u16"}
        for variable, expected in types.items():
            with self.subTest(variable):
                shown = self.ask("hover", variable)["contents"]["value"]
                self.assertIn(f"{variable}: {expected}", shown)

    def test_completion_offers_fields_tokens_and_functions(self):
        for text, expected in [("total);", "plus"), ("NUM(", "NUM"), ("from_prologue", "parse")]:
            with self.subTest(text):
                items = self.ask("completion", text)["items"]
                self.assertIn(expected, [item["filterText"] for item in items])

    def test_references_include_those_in_the_specs(self):
        for function, spec in [("plus", "sum.y"), ("digits", "sum.l"), ("zero", "sum.y")]:
            with self.subTest(function):
                found = self.ask("references", function, context={"includeDeclaration": False})
                starts = [(Path(it["uri"]).name, it["range"]["start"]) for it in found]
                places = [(name, (at["line"], at["character"])) for name, at in starts]
                self.assertEqual(places, [(f"{spec}.rs", place_of(function, spec))])


def place_of(text, file):
    """The line and column, from 0."""
    lines = FILES[file][: FILES[file].index(text)].split("\n")
    return len(lines) - 1, len(lines[-1])


if __name__ == "__main__":
    unittest.main(verbosity=2)
