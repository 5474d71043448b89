mod scanner { flm_support::include_spec!("s.l"); }
mod parser { flm_support::include_spec!("s.y"); }

/// The kinds of the nodes and tokens that the grammar sees.
fn shape(tree: &parser::Tree) -> Vec<parser::Kind> {
    tree.syntax().descendants().filter(|node| !node.is_skipped()).map(|node| node.kind()).collect()
}

/// Each program has one mistake, written as `{typed|meant}`.
const PROGRAMS: [&str; 10] = [
    "while a do\n  if b then\n    f()\n  else\n    g()\n  {|end}\n  h()\nend\nk()\n",
    "while a do\r\n\tif b then f() {|end}\r\n\th()\r\nend\r\n",
    "if a then\n  f()\n{else if|elseif} b then\n  g()\nend\nh()\n",
    "if a then\n  {retrun|return} b\nend\n",
    "if a {=|==} b then f() end",
    "f(a{|,} b)",
    "f(a, b{,|})",
    "f(a, g(b){|)}\nx = y\n",
    "x = {|y}\nif a then end",
    "f(a {$|,} b)",
];

fn main() {
    for program in PROGRAMS {
        let parts: Vec<&str> = program.split(['{', '|', '}']).collect();
        let [typed, meant] = [1, 2].map(|part| [parts[0], parts[part], parts[3]].concat());
        let [broken, right] = [&typed, &meant].map(|text| parser::parse_tree(text, scanner::Scanner::new(text)));
        assert!(right.errors().is_empty());
        println!("{}", flm_support::Error::render_all(broken.errors(), "in", &typed));
        if shape(&broken) != shape(&right) {
            println!("another tree than was meant");
        }
    }
}
