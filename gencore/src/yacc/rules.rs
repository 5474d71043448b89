//! The rules section.

use crate::{Diagnostic, Span};

use super::{
    Annotation, AnnotationKind, CIdiom, Name, Repetition, Spelling, WrittenAlternative,
    WrittenDefinition, WrittenElement, WrittenTerm, WrittenTermKind, lexer::Token, reader::Reader,
};

/// Parentheses around one symbol. It bounds every recursion over a [`Term`].
const MAX_NESTING: usize = 50;
/// How many tokens recovery looks ahead for the end of a group.
const GROUP_REACH: usize = 100;

impl Reader<'_> {
    /// Reads all alternatives of one name. As in yacc, the closing `;` may be left out.
    pub(super) fn definition(&mut self) -> Result<(), Diagnostic> {
        let start = self.span().start;
        let is_inline = self.eat(&Token::Directive("inline".into())).is_some();
        let name = match self.peek() {
            Token::Name(spelling) if self.at_definition() => {
                Name { spelling: spelling.clone(), span: self.bump() }
            }
            _ => return Err(self.expected("a rule such as `name : symbols ;`")),
        };
        let parameters = self.parameters(&name)?;
        let label = self.label();
        let ty = self.take(|token| match *token {
            Token::Arrow(ty) => Some(ty),
            _ => None,
        });
        let mut alternatives = Vec::new();
        let mut opener = Some(self.bump());
        while let Some(span) = opener {
            alternatives.push(self.alternative(span));
            while self.eat(&Token::Mark(';')).is_some() {}
            opener = self.eat(&Token::Mark('|'));
        }
        self.spec.definitions.push(WrittenDefinition {
            name,
            parameters,
            label,
            ty,
            is_inline,
            alternatives,
            span: self.span_from(start),
        });
        Ok(())
    }

    fn parameters(&mut self, rule: &Name) -> Result<Vec<Name>, Diagnostic> {
        let mut parameters: Vec<Name> = Vec::new();
        let Some(open) = self.eat(&Token::Mark('(')) else {
            return Ok(parameters);
        };
        if open.start != rule.span.end {
            return Err(Diagnostic::error("no blank may stand before a rule's parameters")
                .at(Span::new(rule.span.end, open.start), "remove it"));
        }
        loop {
            let is_identifier = matches!(self.peek(), Token::Name(Spelling::Identifier(_)));
            let name = is_identifier.then(|| self.name()).flatten();
            let name = name.ok_or_else(|| self.expected("the name of a parameter"))?;
            if parameters.iter().any(|other| other.spelling == name.spelling) {
                return Err(Diagnostic::error(format!(
                    "two parameters are called `{}`",
                    name.spelling
                ))
                .at(name.span, ""));
            }
            parameters.push(name);
            if self.eat(&Token::Mark(',')).is_none() {
                return self.close("`,` or `)`").map(|_| parameters);
            }
        }
    }

    fn alternative(&mut self, opener: Span) -> WrittenAlternative {
        let mut alternative = WrittenAlternative::default();
        let mut annotations = Vec::new();
        let empty =
            self.alternative_parts(&mut alternative, &mut annotations).unwrap_or_else(|error| {
                self.recover(error, self.span_from(opener.start).end, Self::at_end_of_alternative);
                alternative.is_garbled = true;
                None
            });
        alternative.is_garbled |= self.has_gap_since(opener.start);
        let elements = &mut alternative.elements;
        if let Some(&WrittenTermKind::Action { code, ty }) =
            elements.last().map(|last| &last.term.kind)
        {
            elements.pop();
            alternative.action = Some(code);
            if let Some(ty) = ty {
                self.diagnostics.push(
                    Diagnostic::warning("only a mid-rule action takes a type")
                        .at(ty, "this has no effect"),
                );
            }
        }
        // Most alternatives of a large grammar are one keyword, and a `Vec` starts with room for four.
        elements.shrink_to_fit();
        alternative.span = match elements.first().zip(elements.last()) {
            Some((first, last)) => first.term.span.to(last.term.span),
            None => empty.unwrap_or(opener),
        };
        for (kind, span) in annotations {
            self.spec.annotations.push(Annotation { kind, span, subject: alternative.span });
        }
        if let Some(empty) = empty.filter(|_| !elements.is_empty()) {
            self.diagnostics
                .push(Diagnostic::error("`%empty` in a rule that is not empty").at(empty, ""));
            self.spec.skipped.push(empty);
        }
        alternative
    }

    /// Reads the elements and directives into `alternative`, and returns where `%empty` stands.
    fn alternative_parts(
        &mut self,
        alternative: &mut WrittenAlternative,
        annotations: &mut Vec<(AnnotationKind, Span)>,
    ) -> Result<Option<Span>, Diagnostic> {
        let mut empty = None;
        while !self.at_definition() {
            match self.peek() {
                Token::Name(_) | Token::Mark('(') if alternative.label.is_some() => {
                    return Err(self.expected("`|` or `;` after the label"));
                }
                Token::Name(_) | Token::Block | Token::Type(_) | Token::Mark('(') => {
                    self.annotate_mid_rule(alternative, annotations);
                    alternative.elements.push(self.element()?);
                }
                Token::Directive(name) if name == "empty" => empty = Some(self.bump()),
                Token::Directive(name) if name == "prec" => self.prec(alternative)?,
                Token::Directive(name) => {
                    if !self.annotation(&name.clone(), annotations)? {
                        break;
                    }
                }
                &Token::NodeLabel(label) => {
                    let span = self.bump();
                    self.spec.own_directive.get_or_insert(span);
                    if alternative.label.replace(label).is_some() {
                        return Err(Diagnostic::error("an alternative has at most one `#Label`")
                            .at(span, "is a `|` missing after the first?"));
                    }
                }
                Token::Mark(',') => self.skip_commas(),
                Token::Mark(';' | '|') | Token::Code(_) | Token::End => break,
                _ => return Err(self.expected("a symbol, an action, `|` or `;`")),
            }
        }
        Ok(empty)
    }

    /// Whether reading can go on here after an error. A `|` within a group that was left open does
    /// not end the alternative, but only a `)` further on shows that.
    fn at_end_of_alternative(&self) -> bool {
        match self.peek() {
            Token::Mark('|') => {
                let ahead = (1..=GROUP_REACH).map(|distance| self.peek_ahead(distance));
                let mut marks =
                    ahead.filter(|token| matches!(token, Token::Mark('(' | ')' | ';' | ':')));
                marks.next() != Some(&Token::Mark(')'))
            }
            Token::Mark(';') | Token::Code(_) => true,
            _ => self.at_definition(),
        }
    }

    fn prec(&mut self, alternative: &mut WrittenAlternative) -> Result<(), Diagnostic> {
        let span = self.bump();
        let token = self.name().ok_or_else(|| self.expected("a token after `%prec`"))?;
        match alternative.precedence.replace(token) {
            Some(_) => Err(Diagnostic::error("a rule has at most one `%prec`").at(span, "")),
            None => Ok(()),
        }
    }

    /// As in bison, an action that proves to be in the middle of its rule gets the `%expect`s so far.
    fn annotate_mid_rule(
        &mut self,
        alternative: &WrittenAlternative,
        annotations: &mut Vec<(AnnotationKind, Span)>,
    ) {
        let last = alternative.elements.last().map(|element| &element.term.kind);
        let Some(&WrittenTermKind::Action { code: subject, .. }) = last else { return };
        annotations.retain(|&(kind, span)| {
            let stays = matches!(kind, AnnotationKind::Precedence(_) | AnnotationKind::Merge(_));
            if !stays {
                self.spec.annotations.push(Annotation { kind, span, subject });
            }
            stays
        });
    }

    /// Reads a directive that is part of a rule but changes no automaton, if this is one.
    fn annotation(
        &mut self,
        directive: &str,
        annotations: &mut Vec<(AnnotationKind, Span)>,
    ) -> Result<bool, Diagnostic> {
        if !matches!(directive, "expect" | "expect-rr" | "dprec" | "merge" | "?") {
            return Ok(false);
        }
        let span = self.bump();
        let kind = match directive {
            // The predicate's block follows, and takes a position as an action does.
            "?" => {
                self.answer(CIdiom::Predicate, span);
                return Ok(true);
            }
            "merge" => {
                AnnotationKind::Merge(self.tag().ok_or_else(|| self.expected("`<function>`"))?)
            }
            "dprec" => AnnotationKind::Precedence(self.count(span)?.0),
            "expect" => AnnotationKind::ShiftReduce(self.count(span)?.0),
            _ => AnnotationKind::ReduceReduce(self.count(span)?.0),
        };
        annotations.push((kind, self.span_from(span.start)));
        Ok(true)
    }

    fn element(&mut self) -> Result<WrittenElement, Diagnostic> {
        let start = self.span();
        let term = if matches!(self.peek(), Token::Block | Token::Type(_)) {
            let ty = self.tag();
            let code = self.block()?;
            WrittenTerm { kind: WrittenTermKind::Action { code, ty }, span: start.to(code) }
        } else {
            self.term(0)?
        };
        let label = self.label();
        if let Token::Mark(mark @ ('?' | '*' | '+')) = self.peek() {
            return Err(Diagnostic::error(format!("`{mark}` must follow a symbol or a group"))
                .at(self.span(), "")
                .with_help(format!(
                    "write `item{mark}[label]`, `(item?){mark}`, or `'{mark}'` for the token"
                )));
        }
        Ok(WrittenElement { term, label })
    }

    fn label(&mut self) -> Option<Span> {
        self.take(|token| match token {
            Token::Label(label) => Some(*label),
            _ => None,
        })
    }

    fn term(&mut self, depth: usize) -> Result<WrittenTerm, Diagnostic> {
        if depth > MAX_NESTING {
            return Err(Diagnostic::error(format!(
                "parentheses nest more than {MAX_NESTING} deep"
            ))
            .at(self.span(), ""));
        }
        let term = match self.eat(&Token::Mark('(')) {
            Some(open) => self.group(open, depth)?,
            None => self.symbol_or_application(depth)?,
        };
        let repetition = match self.peek() {
            Token::Mark('?') => Repetition::Optional,
            Token::Mark('*') => Repetition::Any,
            Token::Mark('+') => Repetition::AtLeastOne,
            _ => return Ok(term),
        };
        Ok(WrittenTerm {
            span: term.span.to(self.bump()),
            kind: WrittenTermKind::Repeat(Box::new(term), repetition),
        })
    }

    fn symbol_or_application(&mut self, depth: usize) -> Result<WrittenTerm, Diagnostic> {
        let name = self.name().ok_or_else(|| self.expected("a symbol"))?;
        let is_applied = matches!(name.spelling, Spelling::Identifier(_))
            && *self.peek() == Token::Mark('(')
            && self.span().start == name.span.end;
        if !is_applied {
            return Ok(WrittenTerm { span: name.span, kind: WrittenTermKind::Symbol(name) });
        }
        self.bump();
        let mut arguments = vec![self.term(depth + 1)?];
        while self.eat(&Token::Mark(',')).is_some() {
            arguments.push(self.term(depth + 1)?);
        }
        let close = self.close("`,` or `)`").map_err(|error| {
            error.with_help("each argument is one symbol or group; a group after a symbol needs a blank before it")
        })?;
        Ok(WrittenTerm { span: name.span.to(close), kind: WrittenTermKind::Apply(name, arguments) })
    }

    fn group(&mut self, open: Span, depth: usize) -> Result<WrittenTerm, Diagnostic> {
        let mut choices = Vec::new();
        let mut choice = Vec::new();
        loop {
            match self.peek() {
                Token::Name(_) | Token::Mark('(') if !self.at_definition() => {
                    choice.push(self.term(depth + 1)?);
                }
                Token::Mark('|') => {
                    self.bump();
                    choices.push(std::mem::take(&mut choice));
                }
                Token::Directive(name) if name == "empty" && choice.is_empty() => drop(self.bump()),
                Token::Block | Token::Label(_) | Token::NodeLabel(_) | Token::Type(_) => {
                    return Err(Diagnostic::error("a group holds only symbols")
                        .at(self.span(), "")
                        .with_help(
                            "label the whole group, as in `(a b)[name]`, or make a rule of it",
                        ));
                }
                Token::Mark(',') => {
                    return Err(self
                        .expected("a symbol, `|` or `)`")
                        .at(open, "this opens a group")
                        .with_help(
                            "to give a rule arguments, leave no blank before the parenthesis",
                        ));
                }
                _ => break,
            }
        }
        choices.push(choice);
        let close = self
            .close("a symbol, `|` or `)`")
            .map_err(|error| error.at(open, "this opens a group"))?;
        Ok(WrittenTerm { kind: WrittenTermKind::Group(choices), span: open.to(close) })
    }

    fn close(&mut self, expected: &str) -> Result<Span, Diagnostic> {
        self.eat(&Token::Mark(')')).ok_or_else(|| self.expected(expected))
    }
}
