//! The one reader of versions, for whole texts, lists and every dialect.
//!
//! It moves forward once and says only that text is wrong; [`fault`](super::fault) then says why.
//! Its short steps are forced inline so that the position and the parts stay in registers.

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

/// Bytes that end at a length, or at a terminator that need not be found first. The scanner asks
/// for a byte only after it has seen that none before it is zero.
pub(crate) trait Text<'a>: Copy {
    const HAS_LENGTH: bool;

    /// Zero at the end.
    fn byte(self, at: usize) -> u8;
    /// The byte after one that is not zero, found without a branch.
    fn byte_after(self, at: usize) -> u8;
    fn ends_at(self, at: usize) -> bool;
    /// No loop reads this far.
    fn limit(self) -> usize;
    /// Bytes that have been scanned.
    fn slice(self, start: usize, end: usize) -> &'a [u8];
    /// All of it, up to the limit.
    fn whole(self) -> &'a [u8];
}

impl<'a> Text<'a> for &'a [u8] {
    const HAS_LENGTH: bool = true;

    fn byte(self, at: usize) -> u8 {
        self.get(at).copied().unwrap_or(0)
    }

    fn byte_after(self, at: usize) -> u8 {
        let last = self.len().wrapping_sub(1);
        select(at < last, self[last.min(at + 1)], 0)
    }

    fn ends_at(self, at: usize) -> bool {
        at >= self.len()
    }

    fn limit(self) -> usize {
        self.len()
    }

    fn slice(self, start: usize, end: usize) -> &'a [u8] {
        &self[start..end]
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

#[derive(Clone, Copy)]
pub(crate) struct Scanner<T> {
    text: T,
    at: usize,
    /// The byte there, so that each is checked against the length once.
    next: usize,
}

impl<'a, T: Text<'a>> Scanner<T> {
    pub fn new(text: T) -> Self {
        Self { text, at: 0, next: text.byte(0).into() }
    }

    fn step(&mut self, count: usize) {
        self.at += count;
        self.next = self.text.byte(self.at).into();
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
        self.text.ends_at(self.at)
    }

    /// Moves past `byte`, which is not zero, if it is next.
    pub fn eat(&mut self, byte: u8) -> bool {
        if byte == 0 || self.next != usize::from(byte) {
            return false;
        }
        self.step(1);
        true
    }

    /// Moves past the bytes that pass `test`, and returns whether there were any.
    #[inline(always)]
    pub fn skip(&mut self, mut test: impl FnMut(u8) -> bool) -> bool {
        let start = self.at;
        while test(self.peek()) && self.next != 0 && self.at < self.text.limit() {
            self.step(1);
        }
        self.at > start
    }

    /// What has been scanned since `start`.
    pub fn since(&self, start: usize) -> &'a [u8] {
        self.text.slice(start, self.at)
    }

    /// Moves past the `v` or `=` that `flags` allow. A loose prefix may hold bytes that are `also`.
    #[inline(always)]
    pub fn skip_prefix(&mut self, flags: Flags, also: impl Fn(u8) -> bool) {
        let mut ahead = *self;
        if self.next | 0x20 == usize::from(b'v') && flags.allows(Flags::ALLOW_V) {
            ahead.step(1);
        }
        if ahead.digit().is_some() {
            *self = ahead;
        } else if flags.contains(Flags::LOOSE) {
            self.skip(|byte| matches!(byte, b'v' | b'V' | b'=') || also(byte));
        }
    }

    /// The number that starts here. Nearly all have one digit or two, in no pattern, so that choice
    /// takes no branch. Nor does finding the end of the text, after a number that `is_last`.
    #[inline(always)]
    pub fn number(&mut self, is_last: bool, flags: Flags) -> Option<u64> {
        let (first, text) = (self.digit()?, self.text);
        if !is_last && T::HAS_LENGTH && text.ends_at(self.at + 1) {
            self.step(1);
            return Some(first);
        }
        let second = if is_last { text.byte_after(self.at) } else { text.byte(self.at + 1) };
        let second = value_of(second.into());
        let both = first * 10 + second;
        // That takes a zero and then a digit.
        if both < 10 {
            rare();
            flags.allows(Flags::ALLOW_LEADING_ZEROS).then_some(())?;
        }
        let mut number = select(second < 10, both, first);
        self.at += usize::from(second < 10);
        self.step(1);
        while is_last || self.next != usize::from(b'.') {
            let Some(digit) = self.digit() else { break };
            number = number * 10 + digit;
            if number > MAX_NUMBER || self.at >= self.text.limit() {
                rare();
                return None;
            }
            self.step(1);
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
            return wildcards.allow(self.peek()).then(|| self.step(1));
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
        let (end, is_whole) = Self::label_end(self.text, start, LabelChecker::new(role, flags));
        self.step(end - start);
        Some(self.since(start)).filter(|label| is_whole && identifiers::fits(label, flags))
    }

    #[inline(always)]
    fn label_end(text: T, mut at: usize, mut checker: LabelChecker) -> (usize, bool) {
        let eight = |at| T::HAS_LENGTH.then(|| text.whole().get(at..)?.first_chunk())?;
        while eight(at).is_some_and(|eight| checker.accept_all(eight)) {
            at += 8;
        }
        while at < text.limit() && checker.accept(text.byte(at)) {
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
        Self { text: self.text, at, next: self.text.byte(at).into() }
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    pub fn ahead(&self, count: usize) -> u8 {
        self.text.byte(self.at + count)
    }

    pub fn advance(&mut self, count: usize) {
        self.step(count);
    }

    pub fn sees(&self, text: &str) -> bool {
        let rest = text.bytes().enumerate().skip(1);
        text.as_bytes()[0] == self.peek() && { rest }.all(|(index, byte)| self.ahead(index) == byte)
    }

    pub fn eat_all(&mut self, text: &str) -> bool {
        let is_there = self.sees(text);
        self.step(if is_there { text.len() } else { 0 });
        is_there
    }

    /// Moves to the end, or to the first place where `stop` holds, and returns what it passed.
    pub fn until(&mut self, stop: impl Fn(&Self) -> bool) -> &'a [u8] {
        let start = self.at;
        while !self.is_done() && !stop(self) {
            self.step(1);
        }
        self.since(start)
    }

    pub fn error(&self, kind: ErrorKind) -> ParseError {
        ParseError::new(kind, self.at)
    }
}
