//! Seeded JSON documents of about 2 MB, each heavy in another kind of token.

use fastrand::Rng;

use crate::workload::Input;

const SIZE: usize = 2_000_000;

pub fn seeded() -> Vec<Input> {
    vec![
        array_of("numbers", ",", polygon),
        array_of("indented records", ",\n", |rng| record(rng, 1)),
        array_of("non-ASCII strings", ",", message),
    ]
}

/// An array of `count` copies of `document`.
pub fn repeat(document: &str, count: usize) -> String {
    format!("[{}]", vec![document; count].join(","))
}

fn array_of(name: &str, separator: &str, element: fn(&mut Rng) -> String) -> Input {
    let mut rng = Rng::with_seed(8259);
    let mut text = format!("[{}", element(&mut rng));
    while text.len() < SIZE {
        text += separator;
        text += &element(&mut rng);
    }
    text.push(']');
    let name = name.to_owned();
    Input { name, text }
}

/// Between one and `most` items.
fn join(rng: &mut Rng, most: usize, separator: &str, item: impl Fn(&mut Rng) -> String) -> String {
    let items: Vec<_> = (0..rng.usize(1..=most)).map(|_| item(rng)).collect();
    items.join(separator)
}

fn polygon(rng: &mut Rng) -> String {
    let points = join(rng, 200, ",", |rng| {
        let (x, y) = (rng.f64() * 360.0 - 180.0, rng.f64() * 90.0);
        format!("[{x:.*},{y:.*}]", rng.usize(2..15), rng.usize(2..15))
    });
    format!(r#"{{"type":"Polygon","coordinates":[{points}]}}"#)
}

fn record(rng: &mut Rng, depth: usize) -> String {
    let indent = "  ".repeat(depth);
    let members = join(rng, 8, ",\n", |rng| {
        let value = match rng.u8(0..10) {
            0 => "null".to_owned(),
            1 => rng.bool().to_string(),
            2 => format!("[{}]", join(rng, 5, ", ", |rng| rng.u16(..).to_string())),
            3 | 4 if depth < 5 => record(rng, depth + 1),
            5 | 6 => rng.u32(..).to_string(),
            _ => format!("\"{}\"", join(rng, 4, " ", |rng| word(rng, 'a', 'z'))),
        };
        format!("{indent}  \"{}\": {value}", word(rng, 'a', 'z'))
    });
    format!("{{\n{members}\n{indent}}}")
}

fn message(rng: &mut Rng) -> String {
    let text = join(rng, 30, " ", |rng| match rng.u8(0..20) {
        0 => r#"\"\u00e9\n"#.to_owned(),
        1 => rng.char('😀'..='🙏').to_string(),
        2..7 => word(rng, 'a', 'z'),
        7..14 => word(rng, 'а', 'я'),
        _ => word(rng, '一', '龥'),
    });
    format!(r#"{{"id":{},"text":"{text}"}}"#, rng.u32(..))
}

fn word(rng: &mut Rng, first: char, last: char) -> String {
    (0..rng.usize(2..12)).map(|_| rng.char(first..=last)).collect()
}
