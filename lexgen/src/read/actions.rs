//! The action of a rule, in all its forms.

use flm_gencore::{
    Diagnostic, Span,
    code::{Language, Piece, Pieces},
};

use super::reader::{Reader, is_blank};
use crate::syntax::RuleAction;

impl Reader<'_> {
    /// Reads from the end of a pattern to the start of the line after its action. The span is that
    /// of the action as written.
    pub fn action(&mut self) -> Result<(RuleAction, Span), Diagnostic> {
        let pattern_end = self.cursor.offset();
        if self.eat_line_end()? {
            return Ok((RuleAction::Skip, Span::new(pattern_end, pattern_end)));
        }
        self.cursor.eat_while(is_blank);
        let start = self.cursor.offset();
        let (code, written) = if self.cursor.looking_at("%{") {
            let code = self.percent_block()?;
            let written = self.cursor.span_from(start);
            self.end_marker_line("`%}`")?;
            (code, written)
        } else {
            let code = self.line_of_code()?;
            (code, code)
        };
        let text = self.source.slice(code);
        let does_nothing =
            |piece| matches!(piece, Piece::Comment | Piece::Mark(b'{' | b'}' | b';'));
        let mut pieces = Pieces::new(text, 0, self.language);
        let action = match text {
            "|" => RuleAction::Next,
            _ if text.starts_with('|') && self.language == Language::C => RuleAction::Next,
            _ if pieces.all(|piece| piece.is_ok_and(|(piece, _)| does_nothing(piece))) => {
                RuleAction::Skip
            }
            _ => RuleAction::Code(code),
        };
        Ok((action, written))
    }
}
