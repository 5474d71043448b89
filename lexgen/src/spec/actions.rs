//! The action of a rule, in all its forms.

use flm_gencore::{
    Diagnostic,
    code::{Language, Piece, Pieces},
};

use super::{
    Action,
    reader::{Reader, is_blank},
};

impl Reader<'_> {
    /// Reads from the end of a pattern to the start of the line after its action.
    pub fn action(&mut self) -> Result<Action, Diagnostic> {
        if self.eat_line_end()? {
            return Ok(Action::Skip);
        }
        self.cursor.eat_while(is_blank);
        let code = if self.cursor.looking_at("%{") {
            let code = self.percent_block()?;
            self.end_marker_line("`%}`")?;
            code
        } else {
            self.line_of_code()?
        };
        let text = self.source.slice(code);
        let does_nothing =
            |piece| matches!(piece, Piece::Comment | Piece::Mark(b'{' | b'}' | b';'));
        let mut pieces = Pieces::new(text, 0, self.language);
        Ok(match text {
            "|" => Action::Next,
            _ if text.starts_with('|') && self.language == Language::C => Action::Next,
            _ if pieces.all(|piece| piece.is_ok_and(|(piece, _)| does_nothing(piece))) => {
                Action::Skip
            }
            _ => Action::Code(code),
        })
    }
}
