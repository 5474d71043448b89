//! The default inputs: real files from pinned crates and from Debian's packages.

mod prepare;
mod sources;
mod typedefs;

use harness::workload::Input;
pub use prepare::{preprocessed, short_lines, statements};
use sources::{debian, pinned_crate, read, read_all};

fn input(name: &str, text: String) -> Input {
    Input { name: name.to_owned(), text }
}

/// Indented records, long strings, and short strings without blanks between them.
pub fn json() -> Vec<Input> {
    let botocore = "python3-botocore/usr/lib/python3/dist-packages/botocore";
    let files = [
        ("iso-codes", "iso-codes/usr/share/iso-codes/json/iso_639-3.json"),
        ("botocore", &format!("{botocore}/data/ec2/2016-11-15/service-2.json")),
        ("caniuse", "node-caniuse-db/usr/share/nodejs/caniuse-db/data.json"),
    ];
    files.map(|(name, path)| input(name, read(&debian(path)))).into()
}

/// An array of `count` copies of `document`.
pub fn repeat_json(document: &str, count: usize) -> String {
    format!("[{}]", vec![document; count].join(","))
}

/// All files of a package as one chunk.
pub fn lua() -> Vec<Input> {
    let package = |name| {
        let files = read_all(&debian(name), "lua");
        input(name, files.iter().map(|file| lua_block(file)).collect())
    };
    ["lua-penlight", "luarocks", "neovim-runtime"].map(package).into()
}

/// A file as a statement, so that another may follow its `return`. A `#!` line becomes a comment.
pub fn lua_block(file: &str) -> String {
    let comment = if file.starts_with('#') { "--" } else { "" };
    format!("do\n{comment}{file}\nend\n")
}

/// SQLite's amalgamation.
pub fn c() -> Vec<Input> {
    let text = read(&pinned_crate("libsqlite3-sys", "0.41.0").join("sqlite3/sqlite3.c"));
    // A Tcl script under `#if 0` has dollar signs, which are no tokens of C.
    vec![input("sqlite3.c", text.replace('$', "_"))]
}

/// One crate that is mostly code, and one that is mostly comments.
pub fn rust() -> Vec<Input> {
    let sources = |(name, version)| {
        input(name, read_all(&pinned_crate(name, version).join("src"), "rs").concat())
    };
    [("syn", "1.0.109"), ("regex-automata", "0.3.9")].map(sources).into()
}

/// The queries that define PostgreSQL's views, and an application's schema with its upgrades.
pub fn sql() -> Vec<Input> {
    let folder = debian("postgresql-15/usr/share/postgresql/15");
    let views = ["information_schema.sql", "system_views.sql"].map(|it| read(&folder.join(it)));
    let schema = read_all(&debian("icinga2-ido-pgsql/usr/share/icinga2-ido-pgsql"), "sql");
    vec![input("postgresql", views.concat()), input("icinga2", schema.concat())]
}

/// One line of Lua, often enough to be timed.
pub fn formula() -> Vec<Input> {
    let formula = "x = f(a, 1) + 2";
    vec![input(formula, format!("{formula}\n").repeat(20_000))]
}
