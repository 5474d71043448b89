//! Which classes an attribute grammar is in, and why.

use std::fmt;

use serde::Serialize;
use yaccgen::{
    attributes::{
        AttributeGrammar,
        graph::RuleCycle,
        knuth::{Circle, Verdict},
        ordered::Unordered,
    },
    grammar::Grammar,
};

use crate::{
    attributes::{Classes, partitioned::Outcome, passes::Edge},
    subject::Subject,
};

/// The most tokens of a sentence with a cycle that are shown.
const MAX_TOKENS: usize = 60;

/// The verdicts alone, as `check` gives them. Where one is `None`, the work limit was reached.
#[derive(Serialize)]
pub struct AttributeSummary {
    s_attributed: bool,
    l_attributed: bool,
    /// `None` if no number will do.
    passes: Option<usize>,
    ordered: bool,
    partitioned: Option<bool>,
    strongly_non_circular: bool,
    non_circular: Option<bool>,
}

#[derive(Serialize)]
pub struct AttributeVerdict {
    /// Its field in the summary.
    pub class: &'static str,
    pub name: &'static str,
    /// `None` if the work limit was reached.
    pub member: Option<bool>,
    pub reason: String,
}

impl AttributeSummary {
    pub fn of(subject: &Subject) -> Option<Self> {
        subject.attributes().map(|(_, classes)| Self::new(classes))
    }

    fn new(classes: &Classes) -> Self {
        let is_sound = classes.own_cycle.is_none();
        Self {
            s_attributed: is_sound && classes.heir.is_none(),
            l_attributed: classes.is_l_attributed(),
            passes: classes.passes.as_ref().ok().filter(|_| is_sound).map(|it| it.count()),
            ordered: classes.ordered.is_ok(),
            partitioned: match classes.partitioned {
                Outcome::Found(_) => Some(true),
                Outcome::Impossible => Some(false),
                Outcome::NotReached => None,
            },
            strongly_non_circular: classes.strongly.is_ok(),
            non_circular: match classes.exact {
                None | Some(Verdict::NonCircular(_)) => Some(true),
                Some(Verdict::Circular(_)) => Some(false),
                Some(Verdict::Unknown) => None,
            },
        }
    }
}

impl fmt::Display for AttributeSummary {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let passes = format!("{}-pass", self.passes.unwrap_or(0));
        let classes = [
            (self.s_attributed, "S-attributed"),
            (self.l_attributed, "L-attributed"),
            (self.passes > Some(1), &passes),
            (self.ordered, "ordered"),
            (self.partitioned == Some(true), "partitioned"),
            (self.strongly_non_circular, "strongly non-circular"),
            (self.non_circular == Some(true), "non-circular"),
            (self.non_circular == Some(false), "circular"),
            (self.non_circular.is_none(), "perhaps circular"),
        ];
        let names = Vec::from_iter(classes.iter().filter(|it| it.0).map(|it| it.1));
        writeln!(f, "attributes: {}", names.join(", "))?;
        let evaluator = match (self.ordered, self.non_circular) {
            (true, _) => "visit sequences",
            (false, Some(false)) => "none",
            (false, _) => "on demand",
        };
        writeln!(f, "evaluator: {evaluator}")
    }
}

impl AttributeVerdict {
    pub(super) fn all(grammar: &Grammar, model: &AttributeGrammar, classes: &Classes) -> Vec<Self> {
        let it = AttributeSummary::new(classes);
        let why = Reasons { grammar, model, classes };
        let own_cycle = (classes.own_cycle.as_ref())
            .map(|cycle| format!("the equations of one rule have {}", why.cycle(cycle)));
        let verdict = |(class, name, member, reason)| {
            let reason = own_cycle.clone().filter(|_| member == Some(false)).unwrap_or(reason);
            Self { class, name, member, reason }
        };
        let is_strongly = Some(it.strongly_non_circular);
        Vec::from(
            [
                ("s_attributed", "S-attributed", Some(it.s_attributed), why.s_attributed()),
                ("l_attributed", "L-attributed", Some(it.l_attributed), why.l_attributed()),
                ("passes", "k-pass", Some(it.passes.is_some()), why.passes()),
                ("ordered", "ordered", Some(it.ordered), why.ordered()),
                ("partitioned", "partitioned", it.partitioned, why.partitioned()),
                ("strongly_non_circular", "strongly non-circular", is_strongly, why.strongly()),
                ("non_circular", "non-circular", it.non_circular, why.non_circular()),
            ]
            .map(verdict),
        )
    }

    pub fn answer(&self) -> &'static str {
        self.member.map_or("not reached", |is_member| if is_member { "yes" } else { "no" })
    }
}

struct Reasons<'a> {
    grammar: &'a Grammar,
    model: &'a AttributeGrammar,
    classes: &'a Classes,
}

impl Reasons<'_> {
    fn s_attributed(&self) -> String {
        let Some(heir) = self.classes.heir.map(|it| &self.model.symbols[it]) else {
            return "no symbol inherits".to_owned();
        };
        let first = heir.attributes.iter().find(|&&it| self.model.is_inherited(it));
        let attribute = &self.model.attributes[*first.expect("an heir has one")];
        format!("`{}` inherits `{}`", heir.name, attribute.name)
    }

    fn l_attributed(&self) -> String {
        self.classes.first_backward.map_or("no edge is backward".to_owned(), |it| self.edge(it))
    }

    fn passes(&self) -> String {
        match self.classes.passes.as_ref().map(|it| it.count()) {
            Ok(1) => "1 pass from left to right".to_owned(),
            Ok(count) => format!("{count} passes from left to right"),
            Err(&edge) => format!("{}, and a tree can chain any number of these", self.edge(edge)),
        }
    }

    fn ordered(&self) -> String {
        match &self.classes.ordered {
            Ok(_) => "Kastens's partitions suit every rule".to_owned(),
            Err(Unordered::Induced(cycle)) => {
                format!("the induced dependencies give {}", self.cycle(cycle))
            }
            Err(Unordered::Partitioned(_, cycle)) => {
                format!("Kastens's partitions give {}", self.cycle(cycle))
            }
        }
    }

    fn partitioned(&self) -> String {
        match (&self.classes.partitioned, &self.classes.ordered) {
            (Outcome::Found(_), Ok(_)) => "as it is ordered",
            (Outcome::Found(_), Err(_)) => "other partitions suit every rule",
            (Outcome::Impossible, Err(Unordered::Induced(_))) => {
                "no partition can keep the induced dependencies"
            }
            (Outcome::Impossible, _) => "every choice of partitions gives some rule a cycle",
            (Outcome::NotReached, _) => "there are too many partitions to try",
        }
        .to_owned()
    }

    fn strongly(&self) -> String {
        match &self.classes.strongly {
            Ok(_) => "the merged dependencies of all subtrees give no cycle".to_owned(),
            Err(cycle) => {
                format!("the merged dependencies of all subtrees give {}", self.cycle(cycle))
            }
        }
    }

    fn non_circular(&self) -> String {
        match &self.classes.exact {
            None => "as it is strongly so".to_owned(),
            Some(Verdict::NonCircular(_)) => "no choice of subtrees gives a cycle".to_owned(),
            Some(Verdict::Circular(circle)) => self.circle(circle),
            Some(Verdict::Unknown) => "there are too many kinds of subtree to try".to_owned(),
        }
    }

    fn circle(&self, Circle { trees, closing, whole, .. }: &Circle) -> String {
        let tokens = trees.sentence(*whole, MAX_TOKENS).into_iter();
        let mut words = Vec::from_iter(tokens.map(|it| self.grammar.terminals[it].name.as_str()));
        words.extend((trees[*whole].length > MAX_TOKENS).then_some("…"));
        words.extend(words.is_empty().then_some("%empty"));
        let rule = &self.model.rules[trees[*closing].rule].text;
        format!("`{rule}` closes a cycle in the tree of `{}`", words.join(" "))
    }

    fn edge(&self, edge: Edge) -> String {
        let rule = &self.model.rules[edge.rule];
        let [from, to] = [edge.from, edge.to].map(|it| self.model.show(rule, it));
        format!("`{from} → {to}` in `{}` is backward", rule.text)
    }

    fn cycle(&self, cycle: &RuleCycle) -> String {
        let rule = &self.model.rules[cycle.rule];
        let path = Vec::from_iter(cycle.occurrences.iter().map(|&it| self.model.show(rule, it)));
        format!("the cycle `{}` in `{}`", path.join(" → "), rule.text)
    }
}
