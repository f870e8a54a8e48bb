//! What every dialect scans: an operator, and a version that may be partial or end in wildcards.

use crate::span::Span;
use crate::version::Triple;
use crate::version::parse::{self, Fields};
use crate::version::triple::MINOR;
use crate::{Bound, ErrorKind, Flags, ParseError, Version, memory};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Equal,
    Greater,
    GreaterOrEqual,
    Less,
    LessOrEqual,
    Tilde,
    Caret,
}

impl Operator {
    /// Takes an operator off the front of `text`, if one is there.
    pub fn take(text: &mut Span<'_>) -> Option<Self> {
        let (operator, length) = match text.bytes {
            [b'>', b'=', ..] => (Self::GreaterOrEqual, 2),
            [b'<', b'=', ..] => (Self::LessOrEqual, 2),
            [b'>', ..] => (Self::Greater, 1),
            [b'<', ..] => (Self::Less, 1),
            [b'=', ..] => (Self::Equal, 1),
            [b'~', ..] => (Self::Tilde, 1),
            [b'^', ..] => (Self::Caret, 1),
            _ => return None,
        };
        text.take(length);
        Some(operator)
    }

    pub fn starts_with(byte: u8) -> bool {
        matches!(byte, b'<' | b'>' | b'=' | b'~' | b'^')
    }
}

/// How a dialect treats wildcards among the three numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wildcards {
    /// `x`, `X` or `*`, with no number after one.
    Trailing,
    /// The same, but a number after one is ignored.
    Anywhere,
    /// Only `*`, with no number after one.
    TrailingStar,
}

/// The dotted numbers of a pattern.
#[derive(Clone, Copy)]
pub(super) struct Numbers {
    /// Zero where nothing or a wildcard was written.
    pub triple: Triple,
    /// How many numbers come before the first wildcard.
    pub given: usize,
    /// How many parts there are, wildcards included.
    pub written: usize,
}

impl Numbers {
    pub fn read(core: Span<'_>, wildcards: Wildcards, flags: Flags) -> Result<Self, ParseError> {
        let mut numbers = Self { triple: Triple::ZERO, given: 0, written: 0 };
        let mut misplaced_wildcard = None;
        for (place, part) in core.split(".").enumerate() {
            if place == 3 {
                return Err(ParseError::new(ErrorKind::TooManyParts, part.offset - 1));
            }
            numbers.written += 1;
            if parse::is_wildcard(part.bytes) {
                if wildcards == Wildcards::TrailingStar && part.bytes != b"*" {
                    return Err(part.error(parse::WILDCARD[place]));
                }
                misplaced_wildcard.get_or_insert(part.error(parse::WILDCARD[place]));
                continue;
            }
            let number = parse::number(part, place, flags);
            match misplaced_wildcard {
                None => (numbers.triple.0[place], numbers.given) = (number?, place + 1),
                Some(_) if wildcards == Wildcards::Anywhere => drop(number?),
                Some(error) => return Err(error),
            }
        }
        Ok(numbers)
    }

    pub fn has_wildcard(self) -> bool {
        self.given < self.written
    }
}

/// A full version, or the versions that start with some numbers.
pub(super) struct Pattern {
    /// The version written, with zeros for missing numbers.
    pub floor: Version,
    /// How many numbers were written.
    pub given: usize,
}

impl Pattern {
    /// Reads a pattern that has a label or build metadata only after three numbers.
    pub fn read(text: Span<'_>, flags: Flags) -> Result<Self, ParseError> {
        let fields = Fields::split(parse::without_prefix(text, flags), flags);
        let numbers = Numbers::read(fields.core, Wildcards::Trailing, flags)?;
        if numbers.given < 3 && (fields.prerelease.is_some() || fields.build.is_some()) {
            return Err(fields.core.end().error(ErrorKind::TooFewParts));
        }
        Self::labelled(numbers, fields, flags)
    }

    /// Checks both labels of `fields`, and keeps the pre-release label if all numbers are given.
    pub fn labelled(
        numbers: Numbers,
        fields: Fields<'_>,
        flags: Flags,
    ) -> Result<Self, ParseError> {
        let prerelease = fields.checked_prerelease(flags)?;
        fields.checked_build()?;
        let prerelease = if numbers.given == 3 { prerelease } else { b"" };
        // Not an error, which a dialect could take for a fault in the text and pass over.
        let floor =
            memory::or_unwind(Version::from_checked(numbers.triple, prerelease, b"", flags));
        Ok(Self { floor, given: numbers.given })
    }

    pub fn is_full(&self) -> bool {
        self.given == 3
    }

    /// The bound at the version written.
    pub fn bound(&self, inclusive: bool) -> Bound {
        Bound::at(self.floor.clone(), inclusive)
    }

    /// The bound at the first pre-release of the numbers written.
    pub fn prerelease_bound(&self, inclusive: bool) -> Bound {
        Bound::at(Version::lowest_of(self.floor.triple()), inclusive)
    }

    /// The last number that `operator` holds fixed. The pattern must have a number.
    pub fn fixed_place(&self, operator: Operator) -> usize {
        match operator {
            Operator::Tilde => MINOR.min(self.given - 1),
            Operator::Caret => self.floor.triple().caret_place(self.given),
            _ => self.given - 1,
        }
    }

    /// The first triple past what `operator` allows, or past the pattern itself.
    pub fn ceiling(&self, operator: Operator) -> Option<Triple> {
        self.floor.triple().bump(self.fixed_place(operator))
    }
}
