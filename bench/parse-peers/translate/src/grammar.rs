//! Reads a `.y` file with one alternative on each line, whose actions are both Rust and C.

pub struct Grammar {
    /// The lines between `%}` and `%%`.
    pub declarations: String,
    /// The first rule defines the start symbol.
    pub rules: Vec<Rule>,
}

pub struct Rule {
    pub name: String,
    pub alternatives: Vec<Alternative>,
}

pub struct Alternative {
    pub symbols: Vec<String>,
    /// The token after `%prec`.
    pub prec: Option<String>,
    /// An expression. `None` hands on `$1`.
    pub action: Option<String>,
}

impl Grammar {
    pub fn read(spec: &str) -> Self {
        let (_, spec) = spec.split_once("%}\n").expect("a spec has a prologue");
        let (declarations, text) = spec.split_once("\n%%\n").expect("a spec has `%%`");
        let mut rules: Vec<Rule> = Vec::new();
        for line in text.lines().map(str::trim) {
            if let Some(alternative) = line.strip_prefix([':', '|']) {
                let rule = rules.last_mut().expect("a rule starts with its name");
                rule.alternatives.push(Alternative::read(alternative));
            } else if line.starts_with(char::is_lowercase) {
                let name = line.to_owned();
                let alternatives = Vec::new();
                rules.push(Rule { name, alternatives });
            }
        }
        let declarations = declarations.to_owned();
        Self { declarations, rules }
    }

    pub fn type_of(&self, rule: &Rule) -> &str {
        let mut lines = self.declarations.lines();
        let found = lines.find_map(|line| {
            let (ty, names) = line.strip_prefix("%type <")?.split_once("> ")?;
            names.split(' ').any(|name| name == rule.name).then_some(ty)
        });
        found.expect("every rule has a type")
    }

    /// The directive and the tokens of each precedence line, the loosest first.
    pub fn precedences(&self) -> impl Iterator<Item = (&str, &str)> {
        let lines = self.declarations.lines();
        let lines = lines.filter_map(|line| line.split_once(' '));
        lines.filter(|(directive, _)| !matches!(*directive, "%token" | "%type"))
    }
}

impl Alternative {
    fn read(line: &str) -> Self {
        let (line, action) = match line.split_once('{') {
            Some((line, action)) => (line, Some(action.trim_matches([' ', '}']).to_owned())),
            None => (line, None),
        };
        let (line, prec) = match line.split_once("%prec") {
            Some((line, token)) => (line, Some(token.trim().to_owned())),
            None => (line, None),
        };
        let symbols = line.split_whitespace().filter(|&word| word != "%empty");
        let symbols = symbols.map(String::from).collect();
        Self { symbols, prec, action }
    }

    /// ` %prec TOKEN`, or nothing.
    pub fn prec_clause(&self) -> String {
        let clause = self.prec.as_ref().map(|token| format!(" %prec {token}"));
        clause.unwrap_or_default()
    }
}
