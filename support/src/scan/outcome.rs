//! Lets the type of an action decide whether it yields a token or the scan goes on.

/// The value of an action, for the token type `T`.
///
/// `Marker` is inferred. It keeps the two implementations apart where `T` could be `()`.
#[diagnostic::on_unimplemented(
    message = "this action has a value of type `{Self}`, but the scanner's tokens are `{T}`",
    label = "expected `{T}`, or `()` to go on scanning",
    note = "`%token-type` names the type of the tokens"
)]
pub trait IntoOutcome<T, Marker> {
    /// The token to yield, if any.
    fn into_outcome(self) -> Option<T>;
}

/// Marks an action whose value is a token.
pub enum Yields {}

/// Marks an action whose value is `()`.
pub enum Skips {}

impl<T> IntoOutcome<T, Yields> for T {
    #[inline(always)]
    fn into_outcome(self) -> Option<T> {
        Some(self)
    }
}

impl<T> IntoOutcome<T, Skips> for () {
    #[inline(always)]
    fn into_outcome(self) -> Option<T> {
        None
    }
}

/// Marks an action that never ends in a value, because it returns or panics on every path.
pub enum Diverges {}

/// Names the type `!`, which stable Rust lets one write only as the result of a function.
pub trait Returns {
    type Output;
}

impl<R> Returns for fn() -> R {
    type Output = R;
}

impl<T> IntoOutcome<T, Diverges> for <fn() -> ! as Returns>::Output {
    fn into_outcome(self) -> Option<T> {
        self
    }
}
