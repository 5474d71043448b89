//! Seeded random attribute grammars, as data and as specs.
//!
//! Each rule that makes a node is `"rN" child ',' child ',' … ';'`, so no grammar has a conflict. It
//! ends with a check that logs the values of all its occurrences.

/// How many nonterminals a grammar has. The first is the start symbol.
const SYMBOLS: usize = 4;
/// The first two are synthesised, and the others inherited.
pub const ATTRIBUTES: [&str; 4] = ["s", "t", "i", "j"];

/// A position, where the left side is 0, and an attribute.
pub type Occurrence = (usize, usize);

/// An attribute grammar, which may be circular.
pub struct Grammar {
    /// The attributes of each symbol.
    pub attributes: Vec<Vec<usize>>,
    /// The first rule of each symbol has only children that may be absent.
    pub rules: Vec<Rule>,
}

/// One alternative.
pub struct Rule {
    /// The left side and the children, each with `""`, `"?"` or `"*"`.
    pub symbols: Vec<(usize, &'static str)>,
    /// What each defined occurrence reads.
    pub equations: Vec<(Occurrence, Vec<Occurrence>)>,
    /// If not, it is an enum's single nonterminal, whose equations are copies that are left out.
    pub makes_node: bool,
}

/// What an equation computes from its number and the values that it reads.
pub fn mix(number: u64, values: &[u64]) -> u64 {
    values.iter().fold(number, |hash, value| {
        (hash ^ value).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(9)
    })
}

fn is_inherited(attribute: usize) -> bool {
    attribute >= 2
}

impl Grammar {
    /// The same seed gives the same grammar.
    pub fn new(seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let kinds = if seed.is_multiple_of(8) { 2 } else { ATTRIBUTES.len() };
        let mut attributes = vec![vec![0]];
        attributes
            .extend((1..SYMBOLS).map(|_| (0..kinds).filter(|_| random.u8(..5) > 0).collect()));
        let mut grammar = Self { attributes, rules: Vec::new() };
        for lhs in 0..SYMBOLS {
            for place in 0..2 {
                let marks: &[&str] = if place == 0 { &["?", "*"] } else { &["", "", "", "?", "*"] };
                let mut symbols = vec![(lhs, "")];
                for _ in 0..random.usize(place..=place + 1) {
                    symbols.push((random.usize(1..SYMBOLS), marks[random.usize(..marks.len())]));
                }
                grammar.add_rule(symbols, &mut random);
            }
            if (1..SYMBOLS - 1).contains(&lhs) {
                grammar.add_single(lhs, lhs + 1);
            }
        }
        grammar
    }

    /// All the occurrences among these symbols.
    pub fn occurrences(&self, symbols: &[(usize, &str)]) -> Vec<Occurrence> {
        let at = |position: usize| {
            self.attributes[symbols[position].0].iter().map(move |&it| (position, it))
        };
        (0..symbols.len()).flat_map(at).collect()
    }

    fn add_rule(&mut self, symbols: Vec<(usize, &'static str)>, random: &mut fastrand::Rng) {
        let (defined, supplied): (Vec<_>, Vec<_>) = self
            .occurrences(&symbols)
            .into_iter()
            .partition(|it| is_inherited(it.1) != (it.0 == 0));
        let mut equations = Vec::new();
        for (place, &target) in defined.iter().enumerate() {
            let readable = [&supplied[..], &defined[..place]].concat();
            let count = random.usize(..3).min(readable.len());
            equations.push((target, random.choose_multiple(readable, count)));
        }
        self.rules.push(Rule { symbols, equations, makes_node: true });
    }

    /// Adds `lhs : child`, if all its equations can be copies.
    fn add_single(&mut self, lhs: usize, child: usize) {
        let symbols = vec![(lhs, ""), (child, "")];
        let all = self.occurrences(&symbols);
        let defined = all.iter().filter(|it| is_inherited(it.1) != (it.0 == 0));
        let equations: Vec<_> = defined.map(|&it| (it, vec![(1 - it.0, it.1)])).collect();
        if equations.iter().all(|(_, reads)| all.contains(&reads[0])) {
            self.rules.push(Rule { symbols, equations, makes_node: false });
        }
    }

    /// `on_demand` adds a rule that no visit sequences can serve.
    pub fn spec(&self, on_demand: bool) -> String {
        let mut spec =
            "%{\nuse test_attributes::random::mix;\n%}\n%define api.backend table\n".to_owned();
        spec += "%parse-param { log: &std::cell::RefCell<Vec<Vec<u64>>> }\n";
        for (symbol, own) in self.attributes.iter().enumerate() {
            for &attribute in own {
                let direction = if is_inherited(attribute) { "inh" } else { "syn" };
                spec += &format!("%{direction} <u64> {} : n{symbol}\n", ATTRIBUTES[attribute]);
            }
        }
        if on_demand {
            spec +=
                "%inh <u64> i : odd\n%inh <u64> j : odd\n%syn <u64> s : odd\n%syn <u64> t : odd\n";
        }
        spec += "%%\n";
        for (number, rule) in self.rules.iter().enumerate() {
            spec += &format!("n{} : {} ;\n", rule.symbols[0].0, self.alternative(number));
        }
        if on_demand {
            spec += "n0 : '!' odd { $2.i = $2.t; $2.j = $2.s; } #Unordered ;\n";
            spec += "odd : 'a' { $$.s = $$.i; $$.t = 0; } | 'b' { $$.s = 0; $$.t = $$.j; } ;\n";
        }
        spec
    }

    fn alternative(&self, number: usize) -> String {
        let rule = &self.rules[number];
        if !rule.makes_node {
            return format!("n{}", rule.symbols[1].0);
        }
        let name = |(position, attribute): Occurrence| match position {
            0 => format!("$$.{}", ATTRIBUTES[attribute]),
            _ => format!("${}.{}", 2 * position, ATTRIBUTES[attribute]),
        };
        let values = |reads: &[Occurrence]| {
            let each = reads.iter().map(|&read| match rule.symbols[read.0].1 {
                "" => format!("vec![{}], ", name(read)),
                "?" => format!("Vec::from_iter({}.copied()), ", name(read)),
                _ => format!("{}.copied().collect(), ", name(read)),
            });
            format!("[Vec::new(), {}].concat()", each.collect::<String>())
        };
        let mut text = format!("\"r{number}\"");
        for (symbol, mark) in &rule.symbols[1..] {
            text += &format!(" n{symbol}{mark} ','");
        }
        text += &format!(
            " ';' {{\n  log.borrow_mut().push({});\n",
            values(&self.occurrences(&rule.symbols))
        );
        for (place, (target, reads)) in rule.equations.iter().enumerate().rev() {
            text += &format!(
                "  {} = mix({}, &{});\n",
                name(*target),
                100 * number + place,
                values(reads)
            );
        }
        text + &format!("}} #R{number}")
    }
}
