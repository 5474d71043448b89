//! Time and memory at ten times the input. It needs Linux.
//!
//! Each parse has a process of its own, so that it cannot reuse memory that another has freed.

use std::{
    env, fs,
    io::{self, Read, Write},
    process::{Command, Stdio},
};

use crate::lua;

/// Makes this program run [`parse_standard_input`].
pub const CHILD_FLAG: &str = "--parse-standard-input";

pub fn measure(files: &[String]) {
    let valid: String = lua::wrapped(files).collect();
    let words: Vec<_> = valid.split_whitespace().collect();
    // Large steps through the words leave no two of them in their context.
    let garbage: Vec<_> = (0..10_000).map(|index| words[index * 7919 % words.len()]).collect();
    let garbage = garbage.join("\n") + "\n";
    // One of these would turn the rest of the input into a single token.
    let garbage = garbage.replace("[[", "[ [").replace("[=", "[ =");
    let open = |scale: usize| format!("x = {}", "({".repeat(5_000 * scale));
    let cases: [(&str, &dyn Fn(usize) -> String); 4] = [
        ("valid", &|scale| valid.repeat(scale)),
        ("garbage", &|scale| garbage.repeat(scale)),
        ("nested 10,000 deep", &|scale| open(scale) + &"})".repeat(5_000 * scale)),
        ("the same, never closed", &open),
    ];
    for (name, text) in cases {
        let [small, large] = [1, 10].map(|scale| {
            let text = text(scale);
            (0..3).map(|_| run_child(&text)).min_by(|a, b| a[0].total_cmp(&b[0])).unwrap()
        });
        let [time, peak, per_node] = large;
        println!(
            "{name}, times ten: {:.1} ms, {:.1}x; peak {:.1} MB, {:.1}x; {per_node:.1} bytes kept for each node and token",
            time * 1e3,
            time / small[0],
            peak / 1e6,
            peak / small[1],
        );
    }
}

fn run_child(text: &str) -> [f64; 3] {
    let mut command = Command::new(env::current_exe().unwrap());
    command.arg(CHILD_FLAG).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    let numbers: Vec<f64> = output.split_whitespace().map(|word| word.parse().unwrap()).collect();
    numbers.try_into().unwrap()
}

/// Prints the seconds, the growth of the peak resident size, and the bytes kept for each node.
pub fn parse_standard_input() {
    let mut text = Vec::new();
    io::stdin().read_to_end(&mut text).unwrap();
    // This loads the code, which is not the tree's memory.
    lua::parse(b"x = ({ 1 1");
    let (resident, anonymous) = (status("VmRSS:"), status("RssAnon:"));
    let mut tree = None;
    let time = crate::seconds(|| tree = Some(lua::parse(&text)));
    let (peak, kept) = (status("VmHWM:") - resident, status("RssAnon:") - anonymous);
    println!("{time} {peak} {}", kept / tree.unwrap().syntax().descendants().count() as f64);
}

/// A size of this process, in bytes.
fn status(field: &str) -> f64 {
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let size = status.lines().find_map(|line| line.strip_prefix(field)?.strip_suffix("kB"));
    size.unwrap().trim().parse::<f64>().unwrap() * 1024.0
}
