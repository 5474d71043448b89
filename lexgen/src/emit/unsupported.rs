//! Refuses what a spec can say but generated code cannot do, so that nothing is silently ignored.

use flm_gencore::{Diagnostic, Diagnostics, SourceFile, Span, code::mentions};

use crate::spec::{Action, Backend, Spec, Trigger};

pub fn refuse_unsupported(source: &SourceFile, spec: &Spec, diagnostics: &mut Diagnostics) {
    let mut refuse = |what: &str, span: Option<Span>| {
        if let Some(span) = span {
            diagnostics.push(
                Diagnostic::error(format!("generated scanners do not support {what}")).at(span, ""),
            );
        }
    };
    let tables = spec
        .options
        .backend
        .filter(|&(backend, _)| backend == Backend::Table);
    refuse("`%option backend=table`", tables.map(|(_, span)| span));
    refuse("`%option stream`", spec.options.stream);
    refuse("`%extra`", spec.extra_type);
    refuse(
        "start conditions",
        spec.conditions.iter().find_map(|condition| condition.span),
    );
    for rule in &spec.rules {
        match &rule.trigger {
            Trigger::EndOfInput => refuse("`<<EOF>>`", Some(rule.span)),
            Trigger::Pattern(pattern) => refuse("`^`", pattern.line_start.then_some(rule.span)),
        }
        if let Action::Code(span) = rule.action {
            let code = source.slice(span);
            refuse(
                "the `yy` handle",
                (mentions(code, "yy") && code.contains("yy.")).then_some(span),
            );
        }
    }
    for &span in &spec.local_code {
        diagnostics.push(
            Diagnostic::error("this code in the rules section belongs to no rule")
                .at(span, "")
                .help("a rule starts in the first column, and its action starts on the same line"),
        );
    }
}
