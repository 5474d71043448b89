//! The methods of `yy` that reach beyond one lexeme and one token.

use super::{Condition, Emits, Handle, Text, handle::Lexeme};
use crate::Span;

const NOT_GENERATED: &str = "this scanner is too old for a method of `yy`; generate it again";

impl<'t, T: Text + ?Sized + 'static, C: Condition> Handle<'_, 't, T, C> {
    /// Yields `token` before the action's own value, with the span that the lexeme has now.
    ///
    /// ```
    #[doc = action_on!("end", 3)]
    /// yy.emit(Token::Dedent);
    /// yy.emit(Token::Dedent);
    /// # Ok(Some(Token::Word)) });
    /// # queue.append(item);
    /// # let tokens: Vec<_> = std::iter::from_fn(|| queue.pop()).map(|it| it.unwrap().0).collect();
    /// # assert_eq!(tokens, [Token::Dedent, Token::Dedent, Token::Word]);
    /// ```
    pub fn emit<Token>(&mut self, token: Token)
    where
        C: Emits<'t, Token>,
    {
        match self.links.sink {
            Some(sink) => sink.put(C::wrap(token), self.lexeme().span),
            None => self.fail(NOT_GENERATED),
        }
    }

    /// The input after the lexeme. Within a text of [`push_input`](Self::push_input), it is the
    /// rest of that text. On a stream the action yields an [`ErrorKind::Misuse`](crate::ErrorKind::Misuse).
    ///
    /// ```
    #[doc = action_on!("3:abc", 2)]
    /// // The rule has matched "3:" in "3:abc".
    /// assert_eq!(yy.rest(), "abc");
    /// # Ok(None) });
    /// ```
    #[inline]
    pub fn rest(&self) -> &'t T {
        if self.is_on_stream() {
            self.fail("`yy.rest()` cannot work on a stream, whose rest has not been read");
            return T::empty();
        }
        self.window.slice(self.span.end, self.window.end())
    }

    /// Adds `length` bytes of the [`rest`](Self::rest) to the lexeme. Where an action calls this
    /// itself, `yytext` and `yyspan` grow too. A length beyond the input or within a character
    /// yields an [`ErrorKind::Misuse`](crate::ErrorKind::Misuse), as does a stream.
    ///
    /// ```
    #[doc = action_on!("# note\nx", 1)]
    /// // The rule has matched "#", and the action takes the rest of the line.
    /// yy.advance(yy.rest().find('\n').unwrap_or(yy.rest().len()));
    /// assert_eq!(yy.rest(), "\nx");
    /// # Ok(None) });
    /// # assert_eq!(resumes_at, 6);
    /// ```
    #[inline]
    pub fn advance(&mut self, length: usize) -> Lexeme<'t, T> {
        if self.is_on_stream() {
            self.fail("`yy.advance()` cannot work on a stream, whose rest has not been read");
        } else if length > self.rest().bytes().len() {
            self.fail("`yy.advance()` was asked to go past the end of the input");
        } else if self.rest().part(0..length).is_none() {
            self.fail("`yy.advance()` would cut a character in two");
        } else {
            self.span.end += length;
        }
        self.lexeme()
    }

    /// Sets the span of the token or error that this action yields. The lexeme stays as it is.
    ///
    /// ```
    /// # use flm_support::Span;
    #[doc = action_on!("'a'", 3)]
    /// // The token is what stands between the quotes.
    /// yy.set_span(Span::new(1, 2));
    /// # Ok(Some(Token::Word)) });
    /// # assert_eq!((item.unwrap().unwrap().1, resumes_at), (Span::new(1, 2), 3));
    /// ```
    #[inline]
    pub fn set_span(&mut self, span: Span) {
        if span.start > span.end {
            self.fail("`yy.set_span()` was given a span that ends before it starts");
        }
        self.item_span = Some(span);
    }

    /// Scans `text` after this action, with spans from `offset`, and then goes on after the lexeme.
    /// Of several texts, the last one pushed is scanned first. Nesting deeper than 10,000 yields an
    /// [`ErrorKind::Misuse`](crate::ErrorKind::Misuse), as does a stream.
    ///
    /// ```
    #[doc = action_on!("PI * r", 2)]
    /// // The body of the macro stands at offset 100.
    /// yy.push_input("3.14", 100);
    /// # Ok(None) });
    /// # let here = scan::Place::new("PI * r", resumes_at, scan::Origin::START);
    /// # let (next, _) = inputs.enter::<_, ()>(&mut control, here);
    /// # assert_eq!((next.text, next.origin.shift), ("3.14", 100));
    /// ```
    pub fn push_input(&mut self, text: &'t T, offset: usize) {
        let lexeme_span = self.lexeme().span;
        if self.is_on_stream() {
            self.fail("`yy.push_input()` cannot work on a stream, which keeps no other text");
        } else if offset.checked_add(text.bytes().len()).is_none() {
            self.fail("`yy.push_input()` was given an offset too large for the text");
        } else if let Some(inputs) = &mut self.links.inputs {
            inputs.push(text, offset, lexeme_span);
        } else {
            self.fail(NOT_GENERATED);
        }
    }

    /// Turns this match down, as flex's `REJECT` does. The action runs to its end, and its token is
    /// dropped. Then the next best match gets its turn: a later rule for the same text, or else a
    /// shorter text.
    ///
    /// ```
    #[doc = action_on!("she", 3)]
    /// // "she" is counted, and the other rules still get to see it.
    /// yy.reject();
    /// # Ok(Some(Token::Word)) });
    /// # assert!(item.is_none() && resumes_at == 0 && control.has_rejected());
    /// ```
    #[inline]
    pub fn reject(&mut self) {
        if self.links.rejectable.is_none() {
            self.fail("`yy.reject()` has no other match to go to in this action");
        }
        self.rejects = true;
    }

    #[inline(always)]
    fn is_on_stream(&self) -> bool {
        self.control.window_starts_line.is_some()
    }
}
