//! An SQL script as an application might send it: mostly queries and changes.

use harness::workload::Input;

use super::Templates;

pub fn seeded() -> Vec<Input> {
    vec![super::generate("script", TEMPLATES, 10, "{comment}{statement};\n")]
}

#[rustfmt::skip]
const TEMPLATES: Templates = &[
    ("comment", &[(9, ""), (1, "-- {Report|Migration|Nightly job} {digits}, for {table}\n")]),
    ("statement", &[
        (20, "{query}"),
        (2, "WITH {recent|totals} AS ({query})\n{query}"),
        (1, "{select}\n{UNION|UNION ALL|EXCEPT|INTERSECT}\n{query}"),
        (6, "INSERT INTO {table} ({name}, {name}, {name}) VALUES {rows}{| RETURNING id}"),
        (5, "UPDATE {table} SET {name} = {expr}, {name} = {literal}{where}"),
        (2, "DELETE FROM {table}{where}"),
        (2, "CREATE TABLE {|IF NOT EXISTS }{table} (\n  id bigint PRIMARY KEY,\n  {elements}\n)"),
        (1, "CREATE {|UNIQUE }INDEX by_{name} ON {table} ({name}, {name} DESC)"),
        (1, "CREATE VIEW {table}_view AS {query}"),
        (1, "ALTER TABLE {table} ADD COLUMN {definition}"),
        (1, "DROP {TABLE|VIEW|INDEX} {|IF EXISTS }{table}"),
        (1, "GRANT SELECT, {INSERT|UPDATE|DELETE} ON {table} TO {staff|reports}"),
        (3, "{BEGIN|COMMIT|ROLLBACK}"),
    ]),
    ("query", &[(2, "{select}"), (1, "{select}\n  ORDER BY {column}{| ASC| DESC| DESC NULLS LAST}{| LIMIT 10| LIMIT ? OFFSET ?}")]),
    ("select", &[
        (4, "SELECT {|||DISTINCT }{results}\n  FROM {sources}{where}"),
        (1, "SELECT * FROM {table}{where}"),
        (1, "SELECT {column}, count(*), {call}\n  FROM {sources}{where}\n  GROUP BY {column}{| HAVING count(*) > 1}"),
    ]),
    ("results", &[(2, "{result}"), (3, "{result}, {results}")]),
    ("result", &[
        (12, "{column}"),
        (4, "{expr} AS {name}"),
        (1, "{call} OVER (PARTITION BY {column} ORDER BY {column})"),
        (1, "CASE WHEN {condition} THEN {expr} ELSE {expr} END"),
    ]),
    ("sources", &[
        (12, "{table}{| a| AS b}"),
        (6, "{sources}\n  {|INNER |LEFT |LEFT OUTER }JOIN {table} {b|c} ON {column} = {column}"),
        (1, "({query}) AS a"),
    ]),
    ("where", &[(1, ""), (5, "\n  WHERE {condition}")]),
    ("condition", &[
        (16, "{column} {=|=|=|<>|<|<=|>|>=} {expr}"),
        (8, "{condition} AND {condition}"),
        (2, "({condition} OR {condition})"),
        (2, "{column} IS {|NOT }NULL"),
        (2, "{column} IN ({literal}, {literal}, {literal})"),
        (1, "{column} IN ({select})"),
        (1, "{column} LIKE '{name}%'"),
        (1, "{column} BETWEEN {digits} AND {digits}"),
        (1, "{|NOT }EXISTS ({select})"),
    ]),
    ("expr", &[
        (8, "{literal}"),
        (6, "{column}"),
        (3, "?"),
        (3, "{expr} {+|-|*|/} {expr}"),
        (2, "{call}"),
        (1, "CAST({expr} AS {type})"),
    ]),
    ("call", &[(3, "{sum|max|min|avg|lower}({column})"), (1, "coalesce({column}, {expr})")]),
    ("rows", &[(1, "({digits}, {literal}, {literal})"), (1, "{rows},\n  ({digits}, {literal}, {literal})")]),
    ("elements", &[
        (2, "{definition}"),
        (8, "{definition},\n  {elements}"),
        (1, "FOREIGN KEY ({name}) REFERENCES {table} (id) ON DELETE {CASCADE|SET NULL}"),
    ]),
    ("definition", &[(6, "{name} {type}{| NOT NULL| UNIQUE}"), (1, "{name} {type} DEFAULT {literal}"), (1, "{name} {type} CHECK ({name} > 0)")]),
    ("type", &[(1, "{integer|text|timestamp|boolean|varchar(255)|numeric(12, 2)}")]),
    ("literal", &[(4, "{digits}"), (1, "{digits}.{digits}"), (4, "'{open|shipped|2024-03-01|O''Brien|ada@example.com|12 Harbour Road}'"), (1, "{NULL|TRUE|FALSE}")]),
    ("column", &[(1, "{name}"), (1, "{a|b|c}.{name}")]),
    ("name", &[(1, "{id|name|status|price|quantity|email|created_at|customer_id|order_id|total|region}")]),
    ("table", &[(1, "{orders|customers|products|line_items|invoices|shop.payments}")]),
];
