//! A `.l` file as it is written. Nothing is looked up yet, and all text is named by spans.

use flm_gencore::{Span, code::Language, source::Include};

/// What the reader makes of a spec.
#[derive(Debug)]
pub struct File {
    /// The language in which the code was delimited.
    pub language: Language,
    pub declarations: Vec<Declaration>,
    /// Each `%%`.
    pub separators: Vec<Span>,
    pub entries: Vec<Entry>,
    /// Each `%include`. The file's text follows its line.
    pub includes: Vec<Include>,
    /// The code after the second `%%`.
    pub epilogue: Option<Span>,
    /// The comments outside code and outside the patterns of rules, from first to last.
    pub comments: Vec<Span>,
    /// Whether reading got to the end. After an unclosed comment, for one, it does not.
    pub is_complete: bool,
}

/// A line or a block of the first section.
#[derive(Debug)]
pub struct Declaration {
    /// All of it, with the rest of its last line.
    pub span: Span,
    pub kind: DeclarationKind,
}

#[derive(Debug)]
pub enum DeclarationKind {
    /// The inside of `%{ %}` or `%top{ }`, or indented lines.
    Code(Span),
    /// `NAME pattern`. `body` is the pattern with the comment after it.
    Definition {
        name: Span,
        pattern: WrittenPattern,
        body: Span,
    },
    /// `%s` or `%x`.
    Conditions {
        exclusive: bool,
        names: Vec<Span>,
    },
    Options(Vec<WrittenOption>),
    Type {
        directive: TypeDirective,
        ty: Span,
    },
    /// `%grammar`, with the span of the name and its quotes.
    Grammar {
        name: String,
        span: Span,
    },
    /// What has no effect of its own, such as `%array` or `%include`, or has been reported as a fault.
    Ignored,
}

/// A directive that names a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeDirective {
    Token,
    Error,
    Extra,
}

impl TypeDirective {
    /// Its name without the `%`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Token => "token-type",
            Self::Error => "error-type",
            Self::Extra => "extra",
        }
    }
}

/// One option of an `%option` line.
#[derive(Debug)]
pub struct WrittenOption {
    pub span: Span,
    /// In lower case, with each `no` before it.
    pub name: String,
    /// What follows `=`, without quotes.
    pub value: Option<Span>,
}

/// The extent of a pattern, and what must be known of it before it can be parsed.
#[derive(Debug, Default)]
pub struct WrittenPattern {
    pub span: Span,
    /// The name in each `{NAME}`.
    pub references: Vec<Span>,
    /// The name in each `\p{NAME}` or `\u{NAME}`. To flex that is a letter and a reference.
    pub escape_arguments: Vec<Span>,
    /// Whether an escape such as `\xFF` or `\200` stands for a byte above ASCII.
    pub has_high_byte: bool,
    /// Whether a bracket or a quote is unmatched, so that the end of the pattern is a guess.
    pub is_unbalanced: bool,
}

/// A part of the rules section.
#[derive(Debug)]
pub enum Entry {
    /// Code that belongs to no rule.
    Code(Span),
    /// `<A,B>{`, with the span of its `{`.
    ScopeStart(ConditionList, Span),
    ScopeEnd(Span),
    Rule(WrittenRule),
}

/// `<A,B>` or `<*>`.
#[derive(Debug)]
pub struct ConditionList {
    pub span: Span,
    pub names: Vec<Span>,
    pub has_star: bool,
}

#[derive(Debug)]
pub struct WrittenRule {
    pub conditions: Option<ConditionList>,
    /// Whether `pattern` is `<<EOF>>`.
    pub is_end_of_input: bool,
    /// Whether `pattern` is `<<LITERALS>>`.
    pub is_literals: bool,
    pub pattern: WrittenPattern,
    pub action: RuleAction,
    /// The action as written, with `%{ %}` or as a lone `;`. It is empty if there is none.
    pub action_span: Span,
}

/// What follows a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleAction {
    /// `;`, an empty block or nothing.
    Skip,
    /// `|`. The last rule of a spec without errors never has it.
    Next,
    /// A block with its braces, or statements without.
    Code(Span),
}

impl File {
    pub fn rules(&self) -> impl Iterator<Item = &WrittenRule> {
        self.entries.iter().filter_map(|entry| match entry {
            Entry::Rule(rule) => Some(rule),
            _ => None,
        })
    }

    /// The code of the first and the last section.
    pub fn outer_code(&self) -> impl Iterator<Item = Span> {
        let prologues = self.declarations.iter().filter_map(|it| match it.kind {
            DeclarationKind::Code(code) => Some(code),
            _ => None,
        });
        prologues.chain(self.epilogue)
    }

    /// The code in the rules section that belongs to no rule.
    pub fn local_code(&self) -> impl Iterator<Item = Span> {
        self.entries.iter().filter_map(|entry| match entry {
            Entry::Code(code) => Some(*code),
            _ => None,
        })
    }

    /// The code of each rule that has some of its own.
    pub fn actions(&self) -> impl Iterator<Item = Span> {
        self.rules().filter_map(|rule| match rule.action {
            RuleAction::Code(code) => Some(code),
            RuleAction::Skip | RuleAction::Next => None,
        })
    }

    /// All code, from the three methods above.
    pub fn code(&self) -> impl Iterator<Item = Span> {
        self.outer_code().chain(self.local_code()).chain(self.actions())
    }
}
