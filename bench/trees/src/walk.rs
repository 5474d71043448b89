//! Visits every statement and expression through the typed views, and counts the names.

use crate::lua::parser::{Tree, ast::*};

pub fn names(tree: &Tree<'_, [u8]>) -> usize {
    block(tree.root().block())
}

/// Counts a token that the grammar makes sure of, which still has to be fetched.
fn one<T>(token: T) -> usize {
    std::hint::black_box(token);
    1
}

fn block(it: Block<'_, [u8]>) -> usize {
    it.statements().map(statement).sum::<usize>()
        + it.return_statement().map_or(0, |it| exprs(it.values()))
}

fn statement(it: Statement<'_, [u8]>) -> usize {
    match it {
        Statement::Empty(_) | Statement::Break(_) => 0,
        Statement::Assign(it) => it.targets().map(variable).sum::<usize>() + exprs(it.values()),
        Statement::Local(it) => {
            let names = it.bindings().map(|it| one(it.name()) + it.attribute().map_or(0, one));
            names.sum::<usize>() + exprs(it.values())
        }
        Statement::Function(it) => {
            it.name().path().chain(it.name().method()).count() + body(it.body())
        }
        Statement::LocalFunction(it) => one(it.name()) + body(it.body()),
        Statement::Do(it) => block(it.block()),
        Statement::If(it) => {
            let first = expr(it.condition()) + block(it.block());
            let others = it.else_ifs().map(|it| expr(it.condition()) + block(it.block()));
            first + others.sum::<usize>() + it.otherwise().map_or(0, block)
        }
        Statement::While(it) => expr(it.condition()) + block(it.block()),
        Statement::Repeat(it) => block(it.block()) + expr(it.condition()),
        Statement::NumericFor(it) => {
            let range = expr(it.start()) + expr(it.limit()) + it.step().map_or(0, expr);
            one(it.name()) + range + block(it.block())
        }
        Statement::GenericFor(it) => it.names().count() + exprs(it.values()) + block(it.block()),
        Statement::Goto(it) => one(it.name()),
        Statement::Label(it) => one(it.name()),
        Statement::CallStatement(it) => call(it.call()),
    }
}

fn body(it: FunctionBody<'_, [u8]>) -> usize {
    it.parameters().map_or(0, |it| it.names().count()) + block(it.block())
}

fn exprs<'t>(all: impl Iterator<Item = Expr<'t, [u8]>>) -> usize {
    all.map(expr).sum()
}

fn expr(it: Expr<'_, [u8]>) -> usize {
    match it {
        Expr::Lambda(it) => body(it.body()),
        Expr::Binary(it) => expr(it.left()) + expr(it.right()),
        Expr::Unary(it) => expr(it.operand()),
        Expr::Table(it) => table(it),
        Expr::Prefix(it) => prefix(it),
        _ => 0,
    }
}

fn prefix(it: Prefix<'_, [u8]>) -> usize {
    match it {
        Prefix::Variable(it) => variable(it),
        Prefix::Call(it) => call(it),
        Prefix::Parenthesized(it) => expr(it.expr()),
    }
}

fn variable(it: Variable<'_, [u8]>) -> usize {
    match it {
        Variable::Name(it) => one(it.name()),
        Variable::Index(it) => prefix(it.object()) + expr(it.key()),
        Variable::Member(it) => prefix(it.object()) + one(it.name()),
    }
}

fn call(it: Call<'_, [u8]>) -> usize {
    let arguments = match it.arguments() {
        Arguments::ArgumentList(it) => exprs(it.values()),
        Arguments::Table(it) => table(it),
        Arguments::Quoted(_) => 0,
    };
    prefix(it.callee()) + it.method().map_or(0, one) + arguments
}

fn table(it: Table<'_, [u8]>) -> usize {
    let fields = it.fields().map(|field| match field {
        Field::KeyedField(it) => expr(it.key()) + expr(it.value()),
        Field::NamedField(it) => one(it.name()) + expr(it.value()),
        Field::PositionalField(it) => expr(it.value()),
    });
    fields.sum()
}
