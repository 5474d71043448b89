//! The grammar that a command looks into, with the parser of the method that was asked for.
//!
//! Each method starts from the front end's plain grammar, and none needs another to have run.

use std::sync::OnceLock;

use flm_gencore::{Diagnostics, SourceFile, code::Language};
use yaccgen::{
    Analysis, FrontEnd, Purpose, Reading, attributes::AttributeGrammar, grammar::Grammar,
    options::Algorithm, resolve::Resolved,
};

use crate::{
    attributes::Classes,
    ll1::{Predictor, conflicts::Ll1Conflict},
};

/// A way to parse.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    Lr(Algorithm),
    Ll1,
}

impl Method {
    pub fn all() -> impl Iterator<Item = Self> {
        Algorithm::ALL.into_iter().map(Self::Lr).chain([Self::Ll1])
    }

    /// As `--algorithm` spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lr(algorithm) => algorithm.name(),
            Self::Ll1 => "ll1",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|method| method.name() == name)
    }
}

/// A grammar and its parser. The only error that it can have is circular attributes, so that those
/// can be explained.
pub struct Subject {
    pub(crate) source: SourceFile,
    pub(crate) construction: Construction,
    attributes: Option<AttributeGrammar>,
    attribute_classes: OnceLock<Classes>,
}

/// What a [`Method`] built.
pub(crate) enum Construction {
    Lr(Box<Analysis>),
    Ll1(Box<Ll1Analysis>),
}

pub(crate) struct Ll1Analysis {
    resolved: Resolved,
    grammar: Grammar,
    warnings: Diagnostics,
    pub conflicts: Vec<Ll1Conflict>,
}

impl Subject {
    /// Without a `method`, the spec chooses. `purpose` counts only for the spec's own method, since
    /// no other is ever generated.
    pub fn new(
        source: SourceFile,
        language: Language,
        method: Option<Method>,
        purpose: Purpose,
    ) -> Result<Self, Diagnostics> {
        Self::of(Reading::new(&source, language), method, purpose)
    }

    /// As [`Self::new`], for a spec that has been read.
    pub fn of(
        reading: Reading,
        method: Option<Method>,
        purpose: Purpose,
    ) -> Result<Self, Diagnostics> {
        let source = reading.source.clone();
        let mut front_end = FrontEnd::of(reading);
        // Left in the front end, circular attributes would keep it from giving a parser.
        let mut circularity = Diagnostics::new(&source);
        let attributes = front_end.lowered.as_mut().and_then(|lowered| {
            let model = lowered.attributes.take()?;
            model.evaluator(&lowered.grammar, &mut circularity);
            Some(model)
        });
        let own_method = Method::Lr(front_end.resolved.spec.options.algorithm);
        let method = method.unwrap_or(own_method);
        let purpose = if method == own_method { purpose } else { Purpose::Inspect };
        let mut built = match method {
            Method::Lr(algorithm) => {
                front_end.analyse(Some(algorithm), purpose).map(Box::new).map(Construction::Lr)
            }
            Method::Ll1 => Ll1Analysis::new(front_end).map(Box::new).map(Construction::Ll1),
        };
        match &mut built {
            Ok(Construction::Lr(analysis)) => analysis.warnings.append(circularity),
            Ok(Construction::Ll1(analysis)) => analysis.warnings.append(circularity),
            Err(errors) => errors.append(circularity),
        }
        Ok(Self { source, construction: built?, attributes, attribute_classes: OnceLock::new() })
    }

    pub fn is_circular(&self) -> bool {
        self.diagnostics().has_errors()
    }

    /// The warnings, and the error of a circular grammar.
    pub fn diagnostics(&self) -> &Diagnostics {
        match &self.construction {
            Construction::Lr(analysis) => &analysis.warnings,
            Construction::Ll1(analysis) => &analysis.warnings,
        }
    }

    /// Whether the spec has any action, final or mid-rule.
    pub fn has_actions(&self) -> bool {
        let mut alternatives = self.resolved().definitions.iter().flat_map(|it| &it.alternatives);
        alternatives.any(|alternative| alternative.actions().next().is_some())
    }

    pub(crate) fn grammar(&self) -> &Grammar {
        match &self.construction {
            Construction::Lr(analysis) => &analysis.grammar,
            Construction::Ll1(analysis) => &analysis.grammar,
        }
    }

    pub(crate) fn attribute_grammar(&self) -> Option<&AttributeGrammar> {
        self.attributes.as_ref()
    }

    /// The attribute grammar with its classes, which are decided on the first call.
    pub(crate) fn attributes(&self) -> Option<(&AttributeGrammar, &Classes)> {
        let model = self.attribute_grammar()?;
        Some((model, self.attribute_classes.get_or_init(|| Classes::of(model))))
    }

    /// The rules as they were written.
    pub(crate) fn resolved(&self) -> &Resolved {
        match &self.construction {
            Construction::Lr(analysis) => &analysis.resolved,
            Construction::Ll1(analysis) => &analysis.resolved,
        }
    }

    /// The LR parser, if that is what was built.
    pub(crate) fn lr(&self) -> Option<&Analysis> {
        match &self.construction {
            Construction::Lr(analysis) => Some(analysis),
            Construction::Ll1(_) => None,
        }
    }
}

impl Ll1Analysis {
    fn new(front_end: FrontEnd) -> Result<Self, Diagnostics> {
        let FrontEnd { resolved, lowered, mut diagnostics } = front_end;
        let Some(lowered) = lowered.filter(|_| !diagnostics.has_errors()) else {
            return Err(diagnostics);
        };
        let predictor = Predictor::new(&lowered.grammar);
        let conflicts = predictor.conflicts();
        predictor.warn(&conflicts, &mut diagnostics);
        Ok(Self { resolved, grammar: lowered.grammar, warnings: diagnostics, conflicts })
    }
}
