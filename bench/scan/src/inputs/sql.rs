//! About 2 MB of seeded SQL statements. Each has its keywords in upper or in lower case.

use fastrand::Rng;
use harness::workload::Input;

const SIZE: usize = 2_000_000;

/// The choices for each `$` and letter. Upper case marks the keywords.
fn choices(symbol: char) -> &'static [&'static str] {
    match symbol {
        's' => &[
            "$q",
            "$q\nORDER BY $c DESC NULLS LAST LIMIT $i OFFSET $i",
            "-- the $n of each $n, by $n\n$q\nGROUP BY $c HAVING count(*) > $i",
            "WITH RECURSIVE $n AS ($q\n  UNION ALL $q)\n$q",
            "INSERT INTO $n ($n, $n, $n) VALUES ($v, $v, $v)",
            "INSERT INTO $n VALUES ($v, $v) ON CONFLICT DO NOTHING RETURNING $n",
            "UPDATE $n SET $n = $e, $n = $v WHERE $p",
            "DELETE FROM $n WHERE $p",
            "CREATE TABLE IF NOT EXISTS $n (\n    $n integer PRIMARY KEY AUTOINCREMENT,\n    $d,\n    $d\n)",
            "/* speeds up $n */ CREATE UNIQUE INDEX $n ON $n ($n ASC, $n)",
            "BEGIN IMMEDIATE TRANSACTION;\nALTER TABLE $n ADD COLUMN $d;\nCOMMIT",
        ],
        'q' => &[
            "SELECT $l FROM $n WHERE $p",
            "SELECT DISTINCT $l\nFROM $n AS a\n  LEFT OUTER JOIN $n AS b ON a.$n = b.$n\nWHERE $p",
            "SELECT $l, rank() OVER (PARTITION BY $c ORDER BY $c)\nFROM $n INNER JOIN $n USING ($n)",
        ],
        'l' => &["*", "$c", "$c, $l", "$c, $l", "$e AS $n, $l"],
        'd' => &[
            "$n text NOT NULL",
            "$n real DEFAULT $v CHECK ($p)",
            "$n integer REFERENCES $n ON DELETE CASCADE",
            "$n text DEFAULT CURRENT_TIMESTAMP",
        ],
        'p' => &[
            "$c = $v",
            "$c = $e",
            "$c <> $v",
            "$e >= $v",
            "$c IS NOT NULL",
            "$c LIKE '%$n%'",
            "$c BETWEEN $i AND $i",
            "$c IN ($v, $v)",
            "$p\n  AND $p",
            "($p OR $p)",
            "NOT EXISTS ($q)",
        ],
        'e' => &[
            "$c",
            "$c",
            "$v",
            "$c + $e",
            "$c * $i",
            "$c || $v",
            "sum($c)",
            "coalesce($c, $v)",
            "CAST($e AS text)",
            "CASE WHEN $p THEN $v ELSE $v END",
        ],
        'c' => &["$n", "$n", "$n", "a.$n", "b.$n", "\"$w $w\""],
        'v' => &["$i", "$i", "$i.$i", "'$w'", "'$w $w''s $w'", "NULL", "?"],
        'n' => &["$w", "$w", "$ws", "$w_id", "$w_$w"],
        'w' => &[
            "account", "address", "amount", "category", "city", "code", "customer", "date",
            "email", "invoice", "item", "name", "payment", "price", "product", "quantity",
            "region", "status", "stock", "supplier", "tax", "total", "unit", "user",
        ],
        'i' => &["0", "1", "$g", "1$g", "$g$g", "$g$g$g", "$g$g$g$g$g"],
        'g' => &["1", "2", "3", "4", "5", "6", "7", "8", "9"],
        _ => unreachable!("no choice mentions ${symbol}"),
    }
}

pub fn seeded() -> Input {
    let mut rng = Rng::with_seed(9075);
    let mut text = String::new();
    while text.len() < SIZE {
        let start = text.len();
        expand("$s;\n", &mut rng, &mut text);
        if rng.bool() {
            text[start..].make_ascii_lowercase();
        }
    }
    let name = "statements".to_owned();
    Input { name, text }
}

fn expand(template: &str, rng: &mut Rng, text: &mut String) {
    let mut characters = template.chars();
    while let Some(character) = characters.next() {
        if character == '$'
            && let Some(symbol) = characters.next()
        {
            let choices = choices(symbol);
            expand(choices[rng.usize(..choices.len())], rng, text);
        } else {
            text.push(character);
        }
    }
}
