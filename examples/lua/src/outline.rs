//! Lists the functions of a file: an untyped walk finds them, and typed views take them apart.

use flm_support::Span;

use crate::{Node, Tree, ast};

/// One entry of an outline.
#[derive(Debug)]
pub struct Function {
    /// As in `local function add(a, b)`.
    pub signature: String,
    /// The whole definition.
    pub span: Span,
    /// How many functions it lies within.
    pub depth: usize,
}

/// All functions, with a name or without, in the order of the source.
pub fn outline(tree: &Tree<'_, [u8]>) -> Vec<Function> {
    let mut functions = Vec::new();
    let mut enclosing: Vec<Span> = Vec::new();
    for node in tree.syntax().descendants() {
        let Some(signature) = signature(node) else {
            continue;
        };
        let span = node.span();
        while enclosing.pop_if(|outer| outer.end <= span.start).is_some() {}
        functions.push(Function { signature, span, depth: enclosing.len() });
        enclosing.push(span);
    }
    functions
}

/// The signature, if the node defines a function.
fn signature(node: Node<'_, [u8]>) -> Option<String> {
    let (head, body) = if let Some(function) = ast::Function::cast(node) {
        (format!("function {}", full_name(function.name())), function.body())
    } else if let Some(function) = ast::LocalFunction::cast(node) {
        (format!("local function {}", text(function.name())), function.body())
    } else {
        let body = ast::Lambda::cast(node)?.body();
        match node.parent().and_then(ast::NamedField::cast) {
            Some(field) => (format!("{} = function", text(field.name())), body),
            None => ("function".to_owned(), body),
        }
    };
    let parameters = body.parameters().into_iter();
    let names: Vec<_> =
        parameters.flat_map(|list| list.names().chain(list.vararg())).map(text).collect();
    Some(format!("{head}({})", names.join(", ")))
}

/// As in `a.b:c`, without the blanks and comments that may stand between the parts.
fn full_name(name: ast::FunctionName<'_, [u8]>) -> String {
    let path = name.path().map(text).collect::<Vec<_>>().join(".");
    match name.method() {
        Some(method) => format!("{path}:{}", text(method)),
        None => path,
    }
}

fn text(token: Node<'_, [u8]>) -> String {
    if token.is_missing() { "?".to_owned() } else { String::from_utf8_lossy(token.text()).into() }
}
