//! The stages in their order: read, resolve, lower, analyse, emit.
//!
//! Each stage adds to the diagnostics and gives what it could understand, so one run reports all
//! faults that do not follow from each other.

use flm_gencore::{Diagnostics, Generated, SourceFile, code::Language, rust::with_deep_stack};

use crate::{
    attributes::{AttributeGrammar, Evaluator},
    checks, conflicts, emit, glr,
    grammar::Grammar,
    guide::Completions,
    language::refusal_of_c,
    lower::{Lowered, lower},
    lr::{self, automaton::Automaton, endless, prune, table::Table},
    options::{Algorithm, Backend, Options},
    read::{TreeMode, with_includes},
    reading::Reading,
    resolve::{Resolved, resolve},
    semantics::Semantics,
    tree::Schema,
};

/// All that is known of a spec before any parser is built.
#[derive(Debug)]
pub struct FrontEnd {
    pub resolved: Resolved,
    /// Without its useless rules. It is there if no error concerns the rules themselves.
    pub lowered: Option<Lowered>,
    pub diagnostics: Diagnostics,
}

/// A grammar without errors, and its LR parser.
#[derive(Debug)]
pub struct Analysis {
    pub resolved: Resolved,
    pub grammar: Grammar,
    pub options: Options,
    pub automaton: Automaton,
    pub table: Table,
    pub warnings: Diagnostics,
    /// Whether some input makes bison's table go on for ever.
    pub(crate) could_loop: bool,
    semantics: Option<Semantics>,
    tree: Option<Schema>,
    attributes: Option<(AttributeGrammar, Evaluator)>,
}

impl Analysis {
    /// What its trees look like, if it builds any.
    pub fn tree(&self) -> Option<&Schema> {
        self.tree.as_ref()
    }

    /// Its attribute grammar, if it has one, and how that is evaluated.
    pub fn attributes(&self) -> Option<&(AttributeGrammar, Evaluator)> {
        self.attributes.as_ref()
    }

    /// The back end that its parser gets. A spec with C actions gets no parser.
    pub fn backend(&self) -> Option<Backend> {
        self.semantics.as_ref().map(|semantics| with_deep_stack(|| emit::backend(self, semantics)))
    }
}

/// What a parser is built for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The table is bison's, even if it can loop.
    Inspect,
    /// Gives all the diagnostics that generating would, and a table that cannot loop.
    Generate,
}

impl FrontEnd {
    /// Reads, resolves and lowers a spec whose actions are in `language`. All spans are offsets in
    /// [`with_includes`] of `source`.
    pub fn new(source: &SourceFile, language: Language) -> Self {
        Self::of(Reading::new(source, language))
    }

    /// As [`Self::new`], but as if the spec had `%define api.tree`.
    pub fn for_tree(source: &SourceFile, language: Language) -> Self {
        let mut reading = Reading::new(source, language);
        if reading.spec.options.tree == TreeMode::Off {
            reading.spec.options.tree = TreeMode::Forced;
        }
        Self::of(reading)
    }

    /// Resolves and lowers a spec that has been read.
    pub fn of(reading: Reading) -> Self {
        let Reading { ref source, language, spec, mut diagnostics } = reading;
        with_deep_stack(|| {
            let resolved = resolve(source, spec, language, &mut diagnostics);
            let mut lowered = lower(source, &resolved, &mut diagnostics);
            if language == Language::Rust
                && diagnostics.has_errors()
                && let Some(refusal) = refusal_of_c(source)
            {
                let diagnostics = Diagnostics::of(source, refusal);
                return Self { resolved, lowered: None, diagnostics };
            }
            diagnostics.sort();
            lowered.take_if(|lowered| !checks::grammar(&mut lowered.grammar, &mut diagnostics));
            if let Some(Lowered { grammar, attributes: Some(attributes), .. }) = &mut lowered {
                attributes.retain_useful(grammar);
            }
            Self { resolved, lowered, diagnostics }
        })
    }

    /// Builds the LR parser, by `algorithm` if that overrides the spec's.
    pub fn analyse(
        self,
        algorithm: Option<Algorithm>,
        purpose: Purpose,
    ) -> Result<Analysis, Diagnostics> {
        let Self { resolved, lowered, mut diagnostics } = self;
        let Some(Lowered { grammar, semantics, tree, attributes }) = lowered else {
            return Err(diagnostics);
        };
        let attributes = attributes.map(|it| {
            let evaluator = it.evaluator(&grammar, &mut diagnostics);
            (it, evaluator)
        });
        let mut options = resolved.spec.options.clone();
        options.algorithm = algorithm.unwrap_or(options.algorithm);

        if options.tree == TreeMode::Forced {
            // A tool that wants a tree gets that of the plain parser.
            options.glr = None;
        } else if let Some(semantics) = &semantics {
            glr::check(&grammar, &resolved.spec, semantics, &mut diagnostics);
        }

        let Some((mut automaton, mut table)) = parser(&grammar, &options, &mut diagnostics) else {
            return Err(diagnostics);
        };
        if tree.is_some() {
            diagnostics.report(Completions::check(&grammar));
        }
        conflicts::report(&grammar, &options, &automaton, &table, &mut diagnostics);
        checks::rule_expectations(&grammar, &resolved.spec.annotations, &table, &mut diagnostics);
        let is_glr = options.glr.is_some();
        checks::never_reduced(&grammar, &table, is_glr, &mut diagnostics);
        let could_loop =
            !is_glr && checks::endless_runs(&grammar, &automaton, &table, &mut diagnostics);
        diagnostics.stop_on_errors()?;
        if let (Some(semantics), Purpose::Generate) = (&semantics, purpose) {
            checks::overruled_backend(&grammar, &options, semantics, &mut diagnostics);
        }
        // `error` rules that come first rely on default reductions, as they do in yacc.
        if resolved.spec.asks_for_repairs() && (options.repairs_first || !grammar.has_error_rules())
        {
            table.reduce_only_on_lookaheads();
        }
        if could_loop && purpose == Purpose::Generate {
            endless::cut(&grammar, &mut automaton, &mut table);
        }
        let warnings = diagnostics;
        Ok(Analysis {
            resolved,
            grammar,
            options,
            automaton,
            table,
            warnings,
            could_loop,
            semantics,
            tree,
            attributes,
        })
    }
}

fn parser(
    grammar: &Grammar,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<(Automaton, Table)> {
    let built = lr::build(grammar, options.algorithm)
        .map_err(|excess| excess.diagnostic(grammar, options.algorithm));
    let mut built = diagnostics.report(built)?;
    checks::idle_precedence(grammar, &built.table, diagnostics);
    checks::hidden_merges(grammar, &built.merges, diagnostics);
    if !options.keep_unreachable_states {
        prune::remove_unreachable(grammar, &mut built.automaton, &mut built.table);
    }
    Some((built.automaton, built.table))
}

/// Runs every stage up to the table.
pub fn analyse(source: &SourceFile, language: Language) -> Result<Analysis, Diagnostics> {
    analyse_with(source, language, None)
}

/// As [`analyse`], with an algorithm that overrides the spec's.
pub fn analyse_with(
    source: &SourceFile,
    language: Language,
    algorithm: Option<Algorithm>,
) -> Result<Analysis, Diagnostics> {
    FrontEnd::new(source, language).analyse(algorithm, Purpose::Inspect)
}

/// The module for a spec with Rust actions, and the warnings.
pub fn generate(source: &SourceFile) -> Result<(Generated, Diagnostics), Diagnostics> {
    let source = &with_includes(source);
    let analysis = FrontEnd::new(source, Language::Rust).analyse(None, Purpose::Generate)?;
    let semantics = analysis.semantics.as_ref().expect("Rust actions have semantics");
    let module = with_deep_stack(|| emit::module(source, &analysis, semantics));
    Ok((module, analysis.warnings))
}
