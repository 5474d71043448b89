fn main() {
    for name in ["knuth", "sums", "crossed"] {
        lexgen::build(format!("specs/{name}.l"));
        yaccgen::build(format!("specs/{name}.y"));
    }
}
