//! Whether a fragment of a spec's code shows itself to be Rust or C.
//!
//! Only tokens and syntax count, never comments or strings. Much code, such as `n = f(x);`, is both
//! languages and shows neither.

use syn::{Expr, Stmt, visit, visit::Visit};

use super::parse;
use crate::{
    Span,
    code::{Language, Piece, Pieces},
    collections::Gather,
};

const PREPROCESSOR: &str = "include define undef if ifdef ifndef else endif pragma import line";
const C_TYPES: &str = "int char void long short unsigned signed double float typedef";
const C_LIBRARY: &str = "printf fprintf sprintf putchar puts atoi atol atof strdup strcpy malloc";

/// Evidence of a language. Of the signs in a spec, the one of the greatest [`Self::kind`] decides.
#[derive(Clone, Copy, Debug)]
pub struct Sign {
    pub kind: SignKind,
    pub span: Span,
}

/// What a sign consists of, from the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SignKind {
    /// Valid Rust that uses a name of C's, such as `printf` or `yylval`.
    CName,
    /// What is usual in Rust but occurs in C++ or old yacc: `Token::A`, or a call without `;`.
    RustStyle,
    /// What only C's grammar has, such as `n++` or `int n`.
    CSyntax,
    /// What only Rust's grammar has, such as `let`, a macro or a final value.
    RustSyntax,
    /// A line such as `#include`.
    Preprocessor,
    /// An item such as `use` or `fn`.
    RustItem,
}

impl Sign {
    pub fn language(self) -> Language {
        match self.kind {
            SignKind::CName | SignKind::CSyntax | SignKind::Preprocessor => Language::C,
            SignKind::RustStyle | SignKind::RustSyntax | SignKind::RustItem => Language::Rust,
        }
    }

    /// The stronger of two signs, or the first if they are equally strong.
    pub fn stronger(first: Option<Self>, second: Option<Self>) -> Option<Self> {
        if second.map(|it| it.kind) > first.map(|it| it.kind) { second } else { first }
    }
}

/// The strongest sign in a prologue, an epilogue or an action that stands at `offset` in the spec.
/// yacc's `$1`, `$$` and `@1` may be in it.
pub fn sign_in(code: &str, offset: usize) -> Option<Sign> {
    let pieces = Pieces::new(code, 0, Language::C).map_while(Result::ok);
    let pieces: Vec<_> = pieces.filter(|&(piece, _)| piece != Piece::Comment).gather();
    let whole = pieces.first()?.1.to(pieces.last()?.1);
    let mut strongest = None;
    let plain = without_references(code, &pieces);
    let statements = parse(&plain, 0, "code", syn::Block::parse_within).ok();
    if let Some(statements) = &statements {
        let mut syntax = RustSyntax(None);
        syntax.statements(statements);
        strongest = syntax.0.map(|kind| Sign { kind, span: whole });
    }
    for at in 0..pieces.len() {
        let sign = sign_at(code, &pieces, at, statements.is_some());
        strongest = Sign::stronger(strongest, sign);
    }
    strongest.map(|it| Sign { span: Span::new(offset + it.span.start, offset + it.span.end), ..it })
}

/// `code` with identifiers in the place of `$1`, `$$` and `@1`.
fn without_references(code: &str, pieces: &[(Piece, Span)]) -> String {
    let mut plain = code.to_owned();
    for &(piece, span) in pieces {
        let is_glued = || !code[span.end..].starts_with(char::is_whitespace);
        if piece == Piece::Mark(b'$') || piece == Piece::Mark(b'@') && is_glued() {
            plain.replace_range(span.range(), "v");
        }
    }
    plain
}

/// The sign that starts at the piece with the index `at`.
fn sign_at(code: &str, pieces: &[(Piece, Span)], at: usize, is_rust: bool) -> Option<Sign> {
    let piece = |distance| pieces.get(at.wrapping_add_signed(distance));
    let text = |distance| piece(distance).map_or("", |it| &code[it.1.range()]);
    let is_word = |distance| piece(distance).is_some_and(|it| it.0 == Piece::Word);
    let is_among = |words: &str, distance| words.split(' ').any(|it| it == text(distance));
    let span = pieces[at].1;
    let is_member = matches!(text(-1), "." | ":");
    let (kind, length) = match (text(0), text(1), text(2)) {
        ("yy", ".", _) | ("yyspan", ..) if !is_member => (SignKind::RustSyntax, 1),
        ("Token", ":", ":") => (SignKind::RustStyle, 1),
        ("yylval", "." | "-" | "=", _) | ("cout", "<", "<") => (SignKind::CName, 1),
        (_, "(", _) if !is_member && is_among(C_LIBRARY, 0) => (SignKind::CName, 1),
        _ if is_rust => return None,
        ("#", ..) if starts_line(code, span) && is_among(PREPROCESSOR, 1) => {
            let line = code[span.start..].lines().next().unwrap_or_default().trim_end();
            let span = Span::new(span.start, span.start + line.len());
            return Some(Sign { kind: SignKind::Preprocessor, span });
        }
        // Rust with a mistake in it is still Rust.
        ("let", "mut", _) | ("let", _, "=" | ":") | ("fn", _, "(" | "<") if is_word(1) => {
            (SignKind::RustSyntax, 2)
        }
        ("use", _, ":") if is_word(1) => (SignKind::RustSyntax, 2),
        (_, "!", "(" | "[") if is_word(0) && !is_among("if while return else", 0) => {
            (SignKind::RustSyntax, 2)
        }
        ("+", "+", _) | ("-", "-", ";" | ")") => (SignKind::CSyntax, 2),
        ("-", ">", _) if is_word(-1) || text(-1) == "$" => (SignKind::CSyntax, 2),
        (_, next, _) if is_among(C_TYPES, 0) && (is_word(1) || next == "*") => {
            (SignKind::CSyntax, 2)
        }
        ("switch", "(", _) | ("case", _, ":") => (SignKind::CSyntax, 1),
        _ => return None,
    };
    Some(Sign { kind, span: span.to(pieces[at + length - 1].1) })
}

fn starts_line(code: &str, span: Span) -> bool {
    let before = code[..span.start].trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with('\n')
}

/// Finds the strongest sign of Rust in code that parses as Rust.
struct RustSyntax(Option<SignKind>);

impl RustSyntax {
    fn found(&mut self, kind: SignKind) {
        self.0 = self.0.max(Some(kind));
    }

    fn statements(&mut self, statements: &[Stmt]) {
        match statements.last() {
            // Old versions of yacc supplied the `;` after a last statement.
            Some(Stmt::Expr(Expr::Assign(_) | Expr::Return(_), None)) => {}
            Some(Stmt::Expr(Expr::Block(_) | Expr::If(_) | Expr::While(_), None)) => {}
            Some(Stmt::Expr(Expr::Call(_), None)) => self.found(SignKind::RustStyle),
            Some(Stmt::Expr(Expr::Path(it), None)) if it.path.segments.len() == 1 => {
                self.found(SignKind::RustStyle);
            }
            Some(Stmt::Expr(Expr::Struct(_), None)) => self.found(SignKind::RustStyle),
            Some(Stmt::Expr(_, None)) => self.found(SignKind::RustSyntax),
            _ => {}
        }
        for statement in statements {
            self.visit_stmt(statement);
        }
    }
}

impl<'ast> Visit<'ast> for RustSyntax {
    fn visit_block(&mut self, block: &'ast syn::Block) {
        self.statements(&block.stmts);
    }

    fn visit_item(&mut self, item: &'ast syn::Item) {
        // C has `struct s;`, `struct s {};` and `enum e { A, B };` too.
        if !matches!(item, syn::Item::Struct(_) | syn::Item::Enum(_) | syn::Item::Union(_)) {
            self.found(SignKind::RustItem);
        }
        visit::visit_item(self, item);
    }

    fn visit_attribute(&mut self, attribute: &'ast syn::Attribute) {
        if !attribute.path().is_ident("doc") {
            self.found(SignKind::RustSyntax);
        }
    }

    fn visit_visibility(&mut self, visibility: &'ast syn::Visibility) {
        if !matches!(visibility, syn::Visibility::Inherited) {
            self.found(SignKind::RustItem);
        }
    }

    fn visit_local(&mut self, _: &'ast syn::Local) {
        self.found(SignKind::RustSyntax);
    }

    fn visit_macro(&mut self, _: &'ast syn::Macro) {
        self.found(SignKind::RustSyntax);
    }

    fn visit_expr(&mut self, expr: &'ast Expr) {
        let is_only_rust = match expr {
            Expr::Cast(_) | Expr::Closure(_) | Expr::ForLoop(_) | Expr::Let(_) | Expr::Loop(_) => {
                true
            }
            Expr::Match(_) | Expr::Range(_) | Expr::Try(_) | Expr::Unsafe(_) => true,
            Expr::Reference(it) => it.mutability.is_some(),
            Expr::If(it) => !matches!(*it.cond, Expr::Paren(_) | Expr::Tuple(_)),
            Expr::MethodCall(it) => {
                let methods = ["unwrap", "into", "to_owned", "to_string"];
                if methods.iter().any(|name| it.method == name) {
                    self.found(SignKind::RustStyle);
                }
                it.turbofish.is_some()
            }
            _ => false,
        };
        if is_only_rust { self.found(SignKind::RustSyntax) } else { visit::visit_expr(self, expr) }
    }
}
