//! The one reader of versions, for whole texts, lists and every dialect.
//!
//! It moves forward once and says only that text is wrong; [`fault`](super::fault) then says why.
//! Its short steps are forced inline so that the position and the parts stay in registers. Left to the
//! compiler, parsing a version takes 22% longer, and a range of two bounds 53%.

use super::identifiers::{self, LabelChecker, Role};
use super::parts::Parts;
use super::{MAX_NUMBER, fault};
use crate::codegen::{rare, select};
use crate::{ErrorKind, Flags, ParseError, Parsed};

/// Space, tab, LF, VT, FF and CR.
pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

pub(crate) fn is_wildcard(byte: u8) -> bool {
    matches!(byte, b'x' | b'X' | b'*')
}

/// Bytes that end at a length, or at a terminator that need not be found first.
///
/// Memory safety rests on the scanner here. Of text with no length, it may ask for a place only after
/// it has seen that no byte before that is zero. Each `unsafe` function below needs that promise.
#[allow(unsafe_code)]
pub(crate) trait Text<'a>: Copy {
    const HAS_LENGTH: bool;

    /// Zero at the end.
    unsafe fn byte(self, at: usize) -> u8;
    /// The byte after one that is not zero, found without a branch.
    unsafe fn byte_after(self, at: usize) -> u8;
    unsafe fn ends_at(self, at: usize) -> bool;
    /// `start` must not be past `end`.
    unsafe fn slice(self, start: usize, end: usize) -> &'a [u8];
    /// No loop reads this far.
    fn limit(self) -> usize;
    /// All of it, up to the limit.
    fn whole(self) -> &'a [u8];
}

fn byte_or_zero(text: &[u8], at: usize) -> u8 {
    text.get(at).copied().unwrap_or(0)
}

#[allow(unsafe_code)]
impl<'a> Text<'a> for &'a [u8] {
    const HAS_LENGTH: bool = true;

    unsafe fn byte(self, at: usize) -> u8 {
        byte_or_zero(self, at)
    }

    unsafe fn byte_after(self, at: usize) -> u8 {
        let last = self.len().wrapping_sub(1);
        select(at < last, self[last.min(at + 1)], 0)
    }

    unsafe fn ends_at(self, at: usize) -> bool {
        at >= self.len()
    }

    unsafe fn slice(self, start: usize, end: usize) -> &'a [u8] {
        &self[start..end]
    }

    fn limit(self) -> usize {
        self.len()
    }

    fn whole(self) -> &'a [u8] {
        self
    }
}

/// Which wildcards may stand among the three numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wildcards {
    None,
    /// `x`, `X` or `*`, with no number after one.
    Trailing,
    /// The same, but a number after one is ignored.
    Anywhere,
    /// Only `*`, with no number after one.
    TrailingStar,
}

impl Wildcards {
    pub fn allow(self, byte: u8) -> bool {
        match self {
            Self::None => false,
            Self::TrailingStar => byte == b'*',
            Self::Trailing | Self::Anywhere => is_wildcard(byte),
        }
    }
}

/// When there may be fewer than three numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Partial {
    /// With a wildcard, or with `ALLOW_PARTIAL`.
    ByFlag,
    /// With no label and no build metadata.
    Bare,
    /// With no label, unless wildcards make up three parts.
    Unlabelled,
}

/// What a syntax allows in place of a full version.
#[derive(Clone, Copy)]
pub(crate) struct Grammar(pub Wildcards, pub Partial);

impl Grammar {
    pub const VERSION: Self = Self(Wildcards::None, Partial::ByFlag);

    /// Only whether each label of `parts` is empty matters.
    pub fn lacks_numbers(self, parts: &Parts<'_>, flags: Flags) -> bool {
        parts.given < 3
            && match self.1 {
                Partial::ByFlag => !parts.has_wildcard() && !flags.allows(Flags::ALLOW_PARTIAL),
                Partial::Bare => !parts.prerelease.is_empty() || !parts.build.is_empty(),
                Partial::Unlabelled => !parts.prerelease.is_empty() && parts.written < 3,
            }
    }
}

/// Below ten for a digit, and for no other byte.
fn value_of(byte: usize) -> u64 {
    (byte ^ usize::from(b'0')) as u64
}

/// A place in text that has a length.
pub(crate) type Input<'a> = Scanner<&'a [u8]>;

/// In text with no length, no byte before `at` is zero.
#[derive(Clone, Copy)]
pub(crate) struct Scanner<T> {
    text: T,
    at: usize,
    /// The byte there, so that each is checked against the length once.
    next: usize,
}

#[allow(unsafe_code)]
impl<'a, T: Text<'a>> Scanner<T> {
    pub fn new(text: T) -> Self {
        // SAFETY: no byte is before the first.
        Self { text, at: 0, next: unsafe { text.byte(0) }.into() }
    }

    /// In text with no length, none of the bytes that it moves past may be zero.
    unsafe fn jump(&mut self, count: usize) {
        self.at += count;
        // SAFETY: the caller's promise.
        self.next = unsafe { self.text.byte(self.at) }.into();
    }

    /// Moves past the next byte, but never past a terminator.
    fn step(&mut self) {
        if T::HAS_LENGTH || self.next != 0 {
            // SAFETY: that byte is no terminator.
            unsafe { self.jump(1) };
        }
    }

    pub fn offset(&self) -> usize {
        self.at
    }

    /// Zero at the end.
    pub fn peek(&self) -> u8 {
        self.next as u8
    }

    /// The value of the next byte, if it is a digit.
    pub fn digit(&self) -> Option<u64> {
        Some(value_of(self.next)).filter(|&value| value < 10)
    }

    pub fn is_done(&self) -> bool {
        // SAFETY: what holds of `at`.
        unsafe { self.text.ends_at(self.at) }
    }

    /// Moves past `byte`, which is not zero, if it is next.
    pub fn eat(&mut self, byte: u8) -> bool {
        if byte == 0 || self.next != usize::from(byte) {
            return false;
        }
        self.step();
        true
    }

    /// Moves past the bytes that pass `test`, and returns whether there were any.
    #[inline(always)]
    pub fn skip(&mut self, mut test: impl FnMut(u8) -> bool) -> bool {
        let start = self.at;
        while test(self.peek()) && self.next != 0 && self.at < self.text.limit() {
            self.step();
        }
        self.at > start
    }

    /// What has been scanned since `start`.
    pub fn since(&self, start: usize) -> &'a [u8] {
        // SAFETY: what holds of `at`.
        unsafe { self.text.slice(start.min(self.at), self.at) }
    }

    /// Moves past the `v` or `=` that `flags` allow. A loose prefix may hold bytes that are `also`.
    #[inline(always)]
    pub fn skip_prefix(&mut self, flags: Flags, also: impl Fn(u8) -> bool) {
        let mut ahead = *self;
        if self.next | 0x20 == usize::from(b'v') && flags.allows(Flags::ALLOW_V) {
            ahead.step();
        }
        if ahead.digit().is_some() {
            *self = ahead;
        } else if flags.contains(Flags::LOOSE) {
            self.skip(|byte| matches!(byte, b'v' | b'V' | b'=') || also(byte));
        }
    }

    /// The number that starts here. Nearly all have one digit or two, in no pattern, so that choice
    /// takes no branch: both are read, and the second counts only if it is a digit. Nor does finding the
    /// end of the text, after a number that `is_last`. With one plain loop, "parse a version" takes 43%
    /// longer.
    #[inline(always)]
    pub fn number(&mut self, is_last: bool, flags: Flags) -> Option<u64> {
        let (first, text) = (self.digit()?, self.text);
        if !is_last && T::HAS_LENGTH && self.at + 1 >= text.limit() {
            self.step();
            return Some(first);
        }
        // SAFETY: the byte at `at` is a digit.
        let second =
            unsafe { if is_last { text.byte_after(self.at) } else { text.byte(self.at + 1) } };
        let second = value_of(second.into());
        let both = first * 10 + second;
        // That takes a zero and then a digit.
        if both < 10 {
            rare();
            flags.allows(Flags::ALLOW_LEADING_ZEROS).then_some(())?;
        }
        let mut number = select(second < 10, both, first);
        // SAFETY: it moves past one digit or two.
        unsafe { self.jump(1 + usize::from(second < 10)) };
        while is_last || self.next != usize::from(b'.') {
            let Some(digit) = self.digit() else { break };
            number = number * 10 + digit;
            if number > MAX_NUMBER || self.at >= self.text.limit() {
                rare();
                return None;
            }
            self.step();
        }
        Some(number)
    }

    #[inline(always)]
    fn place(
        &mut self,
        place: usize,
        parts: &mut Parts<'a>,
        wildcards: Wildcards,
        flags: Flags,
    ) -> Option<()> {
        parts.written = place + 1;
        if self.digit().is_none() {
            return wildcards.allow(self.peek()).then(|| self.step());
        }
        let number = self.number(place == 2, flags)?;
        if parts.given < place {
            rare();
            return (wildcards == Wildcards::Anywhere).then_some(());
        }
        (parts.triple.0[place], parts.given) = (number, place + 1);
        Some(())
    }

    /// Up to three numbers or wildcards between dots, into `parts`, which must be new.
    #[inline(always)]
    pub fn places(
        &mut self,
        parts: &mut Parts<'a>,
        wildcards: Wildcards,
        flags: Flags,
    ) -> Option<()> {
        self.place(0, parts, wildcards, flags)?;
        if self.eat(b'.') {
            self.place(1, parts, wildcards, flags)?;
            if self.eat(b'.') {
                self.place(2, parts, wildcards, flags)?;
            }
        }
        Some(())
    }

    /// Moves to the start of a pre-release label, if one follows the numbers of `parts`.
    #[inline(always)]
    pub fn starts_label(&mut self, parts: &Parts<'a>, flags: Flags) -> bool {
        self.eat(b'-')
            || flags.contains(Flags::LOOSE)
                && parts.written == 3
                && self.peek().is_ascii_alphabetic()
    }

    /// Identifiers between dots. After a failure too, it has moved past every byte of that kind.
    #[inline(always)]
    pub fn label(&mut self, role: Role, flags: Flags) -> Option<&'a [u8]> {
        let start = self.at;
        let (end, is_whole) = self.label_end(LabelChecker::new(role, flags));
        // SAFETY: the checker accepts no zero byte.
        unsafe { self.jump(end - start) };
        Some(self.since(start)).filter(|label| is_whole && identifiers::fits(label, flags))
    }

    /// Eight bytes at a time where there is a length, without which a Go pseudo-version takes 6% longer.
    #[inline(always)]
    fn label_end(self, mut checker: LabelChecker) -> (usize, bool) {
        let Self { text, mut at, .. } = self;
        let eight = |at| T::HAS_LENGTH.then(|| text.whole().get(at..)?.first_chunk())?;
        while eight(at).is_some_and(|eight| checker.accept_all(eight)) {
            at += 8;
        }
        // SAFETY: the checker accepts no zero byte.
        while at < text.limit() && checker.accept(unsafe { text.byte(at) }) {
            at += 1;
        }
        (at, checker.is_whole())
    }

    /// Adds the pre-release label and the build metadata that follow the numbers of `parts`.
    #[inline(always)]
    pub fn take_labels(&mut self, parts: &mut Parts<'a>, flags: Flags) -> Option<()> {
        if self.starts_label(parts, flags) {
            parts.prerelease = self.label(Role::Prerelease, flags)?;
        }
        if self.eat(b'+') {
            parts.build = self.label(Role::Build, flags)?;
        }
        Some(())
    }
}

/// With a length, a dialect may look ahead and move freely. The dialects share one copy of each
/// long step, which has the registers to itself.
impl<'a> Scanner<&'a [u8]> {
    /// Replaces `parts` with the numbers and wildcards that start here.
    #[inline(never)]
    pub fn numbers(&mut self, parts: &mut Parts<'a>, wildcards: Wildcards, flags: Flags) -> bool {
        let mut scanner = *self;
        *parts = Parts::default();
        scanner.places(parts, wildcards, flags).map(|()| *self = scanner).is_some()
    }

    /// Adds the labels that follow the numbers of `parts`, where `grammar` allows them.
    #[inline(never)]
    pub fn labels(&mut self, parts: &mut Parts<'a>, grammar: Grammar, flags: Flags) -> bool {
        self.take_labels(parts, flags).is_some() && !grammar.lacks_numbers(parts, flags)
    }

    /// A version, or what `grammar` allows in its place, up to where a word `ends`.
    #[inline(always)]
    pub fn pattern(
        &mut self,
        parts: &mut Parts<'a>,
        (grammar, ends): (Grammar, impl Fn(&Self) -> bool),
        flags: Flags,
    ) -> Parsed<()> {
        let start = self.at;
        let is_sound = self.numbers(parts, grammar.0, flags)
            && if ends(self) {
                !grammar.lacks_numbers(parts, flags)
            } else {
                self.labels(parts, grammar, flags) && ends(self)
            };
        if is_sound {
            Ok(())
        } else {
            Err(fault::in_pattern(self.back_at(start), ends, grammar, flags))
        }
    }

    pub fn back_at(&self, at: usize) -> Self {
        Self { text: self.text, at, next: byte_or_zero(self.text, at).into() }
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    pub fn ahead(&self, count: usize) -> u8 {
        byte_or_zero(self.text, self.at + count)
    }

    pub fn advance(&mut self, count: usize) {
        *self = self.back_at(self.at + count);
    }

    pub fn sees(&self, text: &str) -> bool {
        let rest = text.bytes().enumerate().skip(1);
        text.as_bytes()[0] == self.peek() && { rest }.all(|(index, byte)| self.ahead(index) == byte)
    }

    pub fn eat_all(&mut self, text: &str) -> bool {
        let is_there = self.sees(text);
        self.advance(if is_there { text.len() } else { 0 });
        is_there
    }

    /// Moves to the end, or to the first place where `stop` holds, and returns what it passed.
    pub fn until(&mut self, stop: impl Fn(&Self) -> bool) -> &'a [u8] {
        let start = self.at;
        while !self.is_done() && !stop(self) {
            self.step();
        }
        self.since(start)
    }

    pub fn error(&self, kind: ErrorKind) -> ParseError {
        ParseError::new(kind, self.at)
    }
}
