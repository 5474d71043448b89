//! Scans what a reader gives, keeping only the text that a token can still need.

use alloc::{boxed::Box, vec, vec::Vec};
use core::ops::Range;
use std::io::{self, Read};

use super::{
    Condition, Control, Item, Matcher, Memo, Step, Text, Window, matcher::Walk, origin::MARK,
};
use crate::{Error, ErrorKind, Span};

const READ_SIZE: usize = 32 << 10;

pub struct Stream<R, T: Text + ?Sized> {
    reader: R,
    has_ended: bool,
    /// What was read, of which `undecoded` is not yet in `text`.
    raw: Box<[u8]>,
    undecoded: Range<usize>,
    text: T::Buffer,
    /// The offset of `text` in the input, and whether a line starts there.
    base: usize,
    base_starts_line: bool,
    position: usize,
    memo: Memo,
    /// The search that a reader which was not ready has interrupted.
    suspended: Option<Walk>,
}

/// What comes after the text in memory.
enum Next {
    MoreText,
    /// This many bytes that are not UTF-8. No match goes past them.
    Invalid(usize),
    End,
}

impl<R: Read, T: Text + ?Sized + 'static> Stream<R, T> {
    pub fn new(reader: R) -> Self {
        Self {
            reader,
            has_ended: false,
            raw: vec![0; READ_SIZE].into(),
            undecoded: 0..0,
            text: T::Buffer::default(),
            base: 0,
            base_starts_line: true,
            position: 0,
            memo: Memo::default(),
            suspended: None,
        }
    }

    /// The next item. `act` runs the action of a rule on the match between two offsets.
    #[inline]
    pub fn next<C: Condition, Token, E>(
        &mut self,
        table: &impl Matcher,
        control: &mut Control<C>,
        mut act: impl FnMut(Option<u32>, Window<T>, usize, usize, &mut Control<C>) -> Step<Token, E>,
    ) -> Option<Item<Token, E>> {
        while !control.is_terminated() {
            let start = self.position;
            let found = match self.ensure_text(control) {
                Ok(Next::MoreText) => self.longest(table, control),
                Ok(Next::Invalid(length)) => return Some(Err(self.skip_invalid(length, control))),
                Ok(Next::End) => Ok((Some(control.end_rule(table.end_rules())?), start)),
                Err(error) => Err(error),
            };
            let (rule, end) = match found {
                Ok(found) => found,
                Err(error) => return Some(Err(self.fail(error, control))),
            };
            if rule.is_none() && start == 0 {
                match self.skip_mark(control) {
                    Ok(true) => continue,
                    Ok(false) => {}
                    Err(error) => return Some(Err(self.fail(error, control))),
                }
            }
            let item;
            (item, self.position) = act(rule, self.window(), start, end, control);
            if item.is_some() {
                return item;
            }
        }
        let kind = ErrorKind::Misuse(control.take_fault()?);
        Some(Err(Error::new(kind, Span::new(self.position, self.position))))
    }

    /// The reader, and what was read from it but not scanned.
    pub fn into_inner(self) -> (R, Vec<u8>) {
        let window = self.window();
        let unread = [window.bytes(self.position, window.end()), &self.raw[self.undecoded.clone()]];
        let unread = unread.concat();
        (self.reader, unread)
    }

    /// Forgets a search that was begun in another start condition.
    pub fn restart_match(&mut self) {
        self.suspended = None;
    }

    /// Skips the byte-order mark, if the input starts with one.
    #[cold]
    fn skip_mark<C: Condition>(&mut self, control: &mut Control<C>) -> io::Result<bool> {
        while !self.window().text.bytes().starts_with(MARK) {
            let may_be_mark = MARK.starts_with(self.window().text.bytes());
            if !may_be_mark || !matches!(self.fill(control)?, Next::MoreText) {
                return Ok(false);
            }
        }
        self.position = MARK.len();
        control.text_start(0);
        self.discard_before(control.release(self.window(), self.position));
        self.base_starts_line = true;
        control.window_starts_line(true);
        Ok(true)
    }

    #[inline(always)]
    fn window(&self) -> Window<'_, T> {
        Window { text: self.text.as_ref(), base: self.base }
    }

    #[inline(always)]
    fn starts_line(&self, offset: usize) -> bool {
        self.window()
            .bytes(self.base, offset)
            .last()
            .map_or(self.base_starts_line, |&byte| byte == b'\n')
    }

    #[inline(always)]
    fn ensure_text<C: Condition>(&mut self, control: &mut Control<C>) -> io::Result<Next> {
        if self.position < self.window().end() { Ok(Next::MoreText) } else { self.fill(control) }
    }

    #[inline(always)]
    fn longest<C: Condition>(
        &mut self,
        table: &impl Matcher,
        control: &mut Control<C>,
    ) -> io::Result<(Option<u32>, usize)> {
        let entry = 2 * control.condition() + usize::from(self.starts_line(self.position));
        let mut walk = self
            .suspended
            .take()
            .unwrap_or_else(|| table.walk(entry, self.position, &mut self.memo));
        while table.advance(
            &mut walk,
            Window { text: self.text.as_ref(), base: self.base },
            &mut self.memo,
        ) {
            match self.fill(control) {
                Ok(Next::MoreText) => {}
                Ok(Next::Invalid(_) | Next::End) => break,
                Err(error) => {
                    self.suspended = Some(walk);
                    return Err(error);
                }
            }
        }
        let window = Window { text: self.text.as_ref(), base: self.base };
        Ok(table.finish(&walk, window, &mut self.memo))
    }

    /// Adds to the text, and reads only if nothing that was read before will do.
    #[cold]
    fn fill<C: Condition>(&mut self, control: &mut Control<C>) -> io::Result<Next> {
        let needed = control.release(self.window(), self.position);
        // Text is moved only when at least as much is discarded, which keeps the time linear.
        if needed - self.base >= self.window().end() - needed {
            self.discard_before(needed);
        }
        control.window_starts_line(self.base_starts_line);
        loop {
            let (valid, invalid) = T::append(&mut self.text, &self.raw[self.undecoded.clone()]);
            self.undecoded.start += valid;
            let unfinished = self.undecoded.len();
            match invalid {
                _ if valid > 0 => return Ok(Next::MoreText),
                Some(length) => return Ok(Next::Invalid(length)),
                None if self.has_ended && unfinished > 0 => return Ok(Next::Invalid(unfinished)),
                None if self.has_ended => return Ok(Next::End),
                None => self.read()?,
            }
        }
    }

    fn read(&mut self) -> io::Result<()> {
        self.raw.copy_within(self.undecoded.clone(), 0);
        self.undecoded = 0..self.undecoded.len();
        match self.reader.read(&mut self.raw[self.undecoded.end..]) {
            Ok(0) => self.has_ended = true,
            Ok(length) => self.undecoded.end += length,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    fn discard_before(&mut self, offset: usize) {
        self.base_starts_line = self.starts_line(offset);
        T::discard(&mut self.text, offset - self.base);
        self.base = offset;
    }

    #[cold]
    fn skip_invalid<C: Condition, E>(
        &mut self,
        length: usize,
        control: &mut Control<C>,
    ) -> Error<E> {
        let span = Span::new(self.position, self.position + length);
        control.text_start(span.start);
        self.discard_before(control.release(self.window(), span.start));
        self.undecoded.start += length;
        (self.base, self.position, self.base_starts_line) = (span.end, span.end, false);
        control.skip_to(span.end);
        control.window_starts_line(false);
        Error::new(ErrorKind::InvalidUtf8, span)
    }

    /// A reader that is only not ready is asked again by the next call. Any other error ends the
    /// scan, since it would be repeated for ever.
    #[cold]
    fn fail<C: Condition, E>(&self, error: io::Error, control: &mut Control<C>) -> Error<E> {
        if !matches!(error.kind(), io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut) {
            control.terminate();
        }
        let end = self.window().end();
        Error::new(ErrorKind::Io(error), Span::new(end, end))
    }
}
