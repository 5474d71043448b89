//! Generates flm's scanners.

fn main() {
    yaccgen::build("specs/lua.y");
    for name in ["json", "lua", "lua_shared", "lua_literals", "c", "rust", "sql"] {
        lexgen::build(format!("specs/{name}.l"));
    }
}
