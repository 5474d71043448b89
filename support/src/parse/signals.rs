//! `yy` in a parser's action.

/// `yy` in a parser's action, by which the action takes part in recovery by `error` rules.
///
/// An action can call its methods, as in `line : error '\n' { yy.errok(); }`, or pass it to a
/// function:
///
/// ```
/// use flm_support::ParserHandle;
///
/// /// Drops the token that caused the error, and has the next error reported.
/// fn start_afresh(yy: &mut ParserHandle) {
///     yy.clearin();
///     yy.errok();
/// }
///
/// let mut yy = ParserHandle::default();
/// start_afresh(&mut yy);
/// assert!(!yy.recovering());
/// ```
#[derive(Clone, Default)]
pub struct Signals {
    /// How many more tokens must be shifted before an error is reported again.
    pub(super) quiet: u8,
    pub(super) clears: bool,
    pub(super) raises: bool,
}

impl Signals {
    /// Ends the quiet period after an error, so that the next is reported: yacc's `yyerrok`.
    #[inline]
    pub fn errok(&mut self) {
        self.quiet = 0;
    }

    /// Drops the lookahead token, if there is one: yacc's `yyclearin`.
    #[inline]
    pub fn clearin(&mut self) {
        self.clears = true;
    }

    /// Whether the parser is in the quiet period after an error: yacc's `YYRECOVERING()`.
    #[inline]
    pub fn recovering(&self) -> bool {
        self.quiet > 0
    }

    /// Marks the action's failure as one of `YYERROR!`, from which the parser may recover.
    #[doc(hidden)]
    #[inline]
    pub fn raise(&mut self) {
        self.raises = true;
    }
}
