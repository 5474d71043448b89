//! What the page shows of an attribute grammar.

use serde::Serialize;

use crate::report::view::{AttributeVerdict, AttributedRuleView, AttributesView};

/// Lines, each with its label.
type Facts = Vec<(String, String)>;

#[derive(Serialize)]
pub struct PageAttributes<'a> {
    classes: &'a [AttributeVerdict],
    symbols: Vec<(&'a str, Facts)>,
    /// Each with its visit sequence.
    rules: Vec<(&'a AttributedRuleView<'a>, Facts)>,
    markers: Option<PageMarkers<'a>>,
}

#[derive(Serialize)]
struct PageMarkers<'a> {
    rules: Vec<(&'a str, Facts)>,
    conclusion: String,
}

impl<'a> PageAttributes<'a> {
    pub fn of(view: &'a AttributesView<'a>) -> Self {
        Self {
            classes: &view.classes,
            symbols: view.symbols.iter().map(|it| (it.name, it.facts())).collect(),
            rules: view.rules.iter().map(|it| (it, it.sequence())).collect(),
            markers: view.markers.as_ref().map(|markers| PageMarkers {
                rules: markers.rules.iter().map(|it| (it.text.as_str(), it.facts())).collect(),
                conclusion: markers.conclusion(),
            }),
        }
    }
}
