//! The report as one page that needs nothing else.
//!
//! The file holds the [`View`] as compact data, the railroad diagrams as inert templates, and a
//! script that draws a page of each section at a time. What the grammar's author wrote appears only
//! in the title, the diagrams and the data, and each is escaped for its place.

mod attributes;
mod cards;
mod conflicts;
mod data;
mod diagram;
mod encoder;
mod figure;
mod prediction;
mod states;

use railroad::svg::encode_minimal;

use self::{cards::Card, data::PageData, encoder::Encoder};
use super::view::View;
use crate::subject::Subject;

/// The browser is to load nothing beyond the file.
const POLICY: &str =
    "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
const STYLE: &str = concat!(
    include_str!("style/frame.css"),
    include_str!("style/cards.css"),
    include_str!("style/figures.css"),
    include_str!("style/media.css")
);
const BODY: &str = include_str!("body.html");
/// The files share one scope, so the top-level code of each may use those before it.
const SCRIPT: &str = concat!(
    include_str!("script/dom.js"),
    include_str!("script/model.js"),
    include_str!("script/filter.js"),
    include_str!("script/links.js"),
    include_str!("script/section.js"),
    include_str!("script/tree.js"),
    include_str!("script/verdict.js"),
    include_str!("script/conflicts.js"),
    include_str!("script/classes.js"),
    include_str!("script/attributes.js"),
    include_str!("script/rules.js"),
    include_str!("script/symbols.js"),
    include_str!("script/states.js"),
    include_str!("script/table.js"),
    include_str!("script/precedence.js"),
    include_str!("script/prediction.js"),
    include_str!("script/navigation.js"),
    include_str!("script/main.js"),
);

pub fn page(subject: &Subject, view: &View) -> String {
    let encoder = Encoder::new(subject.grammar(), view);
    let title = encode_minimal(subject.source.name());
    let cards = cards::all(subject, &encoder);
    let template = |(place, card): (usize, &Card)| {
        format!("<template id=\"diagram-{place}\">{}</template>\n", diagram::draw(&card.figure()))
    };
    let diagrams: String = cards.iter().enumerate().map(template).collect();
    let data = serde_json::to_string(&PageData::of(subject, view, cards, encoder));
    // Only a `<` can end the element or open a comment in it, and JSON has one only in a string.
    let data = data.expect("all keys are strings").replace('<', r"\u003c");
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<title>{title} · yaccgen report</title>
<link rel="icon" href="data:,">
<style>
{STYLE}</style>
</head>
<body>
{BODY}{diagrams}<script type="application/json" id="data">{data}</script>
<script type="module">
{SCRIPT}</script>
</body>
</html>
"#
    )
}
