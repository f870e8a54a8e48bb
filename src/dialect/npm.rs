//! npm's ranges, as node-semver 7.8.6 reads them.

use std::fmt::{self, Write};

use super::Syntax;
use super::constraints::Constraints;
use super::pattern::{Numbers, Operator, Pattern, Wildcards};
use super::write::{Output, Spelling, ranges_for, stable_only};
use crate::span::{Span, is_space};
use crate::version::identifiers::{self, Role};
use crate::version::parse::{Fields, TOO_LARGE};
use crate::{Bound, ErrorKind, Flags, MAX_NUMBER, ParseError, Query, Version, memory};

pub(super) const SYNTAX: Syntax = Syntax { name: "npm", read, write };

fn read(text: Span<'_>, flags: Flags, query: &mut Query) -> Result<(), ParseError> {
    let spaced = with_ascii_spaces(text)?;
    let text = spaced.as_deref().map_or(text, Span::new);
    read_alternatives(text, flags, query).map_err(|error| match text.trim() {
        text if names_no_range(text) => text.error(ErrorKind::NotARange),
        _ => error,
    })
}

/// JavaScript's whitespace is wider than ASCII's. Each byte of it becomes a space, so offsets hold.
fn with_ascii_spaces(text: Span<'_>) -> Result<Option<Vec<u8>>, ParseError> {
    let Some(unicode) = str::from_utf8(text.bytes).ok().filter(|text| !text.is_ascii()) else {
        return Ok(None);
    };
    let mut spaced =
        memory::try_with_capacity(text.len()).map_err(|failure| text.error(failure))?;
    spaced.extend_from_slice(text.bytes);
    for (at, space) in
        unicode.match_indices(|c: char| c.is_whitespace() && c != '\u{85}' || c == '\u{feff}')
    {
        spaced[at..at + space.len()].fill(b' ');
    }
    Ok(Some(spaced))
}

/// Whether `text` is one of the other things that a manifest puts in a range's place.
fn names_no_range(text: Span<'_>) -> bool {
    let is_tag =
        matches!(text.bytes, [a, b, ..] if a.is_ascii_alphabetic() && b.is_ascii_alphabetic());
    is_tag || text.bytes.iter().any(|byte| matches!(byte, b':' | b'/'))
}

fn read_alternatives(text: Span<'_>, flags: Flags, query: &mut Query) -> Result<(), ParseError> {
    let mut first_skipped = None;
    let mut is_unbounded = false;
    for alternative in text.split("||") {
        let mut set = ComparatorSet { constraints: Constraints::default(), flags, skipped: None };
        if set.read(alternative.trim())? {
            is_unbounded |= set.constraints.lower.is_none() && set.constraints.upper.is_none();
            set.constraints.append_to(query, flags, alternative)?;
        }
        first_skipped = first_skipped.or(set.skipped);
    }
    if is_unbounded {
        // `*` swallows the whole union, and with it the pre-releases that other ranges name.
        query.clear();
        return Constraints::default().append_to(query, flags, text);
    }
    first_skipped.filter(|_| query.ranges().is_empty()).map_or(Ok(()), Err)
}

/// A version pattern with the run of `v` and `=` before it.
struct Operand<'a> {
    prefix: &'a [u8],
    pattern: Pattern,
    text: Span<'a>,
}

struct ComparatorSet {
    constraints: Constraints,
    flags: Flags,
    /// The first word that loose mode passed over.
    skipped: Option<ParseError>,
}

impl ComparatorSet {
    fn includes_prerelease(&self) -> bool {
        self.flags.contains(Flags::INCLUDE_PRERELEASE)
    }

    /// Returns false if loose mode passed over every word.
    fn read(&mut self, mut rest: Span<'_>) -> Result<bool, ParseError> {
        if let Some((first, last)) = self.hyphen_operands(rest) {
            return self.add_hyphen(&first, &last).map(|()| true);
        }
        let (mut has_comparator, start) = (false, rest.offset);
        while !rest.is_empty() {
            let is_first = rest.offset == start;
            match self.take_comparator(&mut rest) {
                // npm loses a `*` that stands between other words.
                Ok(is_star) => has_comparator |= !is_star || is_first || rest.is_empty(),
                Err(error) if self.may_skip(error) => drop(self.skipped.get_or_insert(error)),
                Err(error) => return Err(error),
            }
            rest.take_while(is_space);
        }
        Ok(has_comparator || self.skipped.is_none())
    }

    fn may_skip(&self, error: ParseError) -> bool {
        let is_limit = TOO_LARGE.contains(&error.kind()) || error.kind() == ErrorKind::TooLong;
        self.flags.contains(Flags::LOOSE) && !is_limit
    }

    /// Reads one comparator, and returns whether it is a spelling of `*`. On failure too, `rest`
    /// moves past the words that it covers.
    fn take_comparator(&mut self, rest: &mut Span<'_>) -> Result<bool, ParseError> {
        let mut after_word = *rest;
        if without_build(take_word(&mut after_word)).is_empty() {
            *rest = after_word;
            return Ok(true);
        }
        let operator = take_operator(rest);
        let is_shorthand = matches!(operator, Operator::Tilde | Operator::Caret);
        let wildcards = if is_shorthand { Wildcards::Anywhere } else { Wildcards::Trailing };
        let operand = self.operand(take_word(rest), wildcards)?;
        if !is_shorthand {
            self.check_prefix(&operand)?;
        }
        self.add(operator, &operand)?;
        Ok(operand.pattern.given == 0 && !matches!(operator, Operator::Greater | Operator::Less))
    }

    fn operand<'a>(&self, word: Span<'a>, wildcards: Wildcards) -> Result<Operand<'a>, ParseError> {
        let mut text = without_build(word);
        let allows_capital = self.flags.contains(Flags::ALLOW_V);
        let prefix =
            text.take_while(|byte| is_prefix(byte) || allows_capital && byte == b'V').bytes;
        let mut fields = Fields::split(text, self.flags);
        let numbers = Numbers::read(fields.core, wildcards, self.flags)?;
        if numbers.written < 3 && fields.prerelease.is_some() {
            return Err(fields.core.end().error(ErrorKind::TooFewParts));
        }
        if self.flags.contains(Flags::LOOSE) && fields.checked_prerelease(self.flags).is_err() {
            // The dash is optional here, so it can be the label's own first character.
            fields.prerelease = Some(text.skip(fields.core.len()));
        }
        let pattern = Pattern::labelled(numbers, fields, self.flags)?;
        Ok(Operand { prefix, pattern, text })
    }

    /// A full version that is compared as written takes a single `v` at most.
    fn check_prefix(&self, operand: &Operand<'_>) -> Result<(), ParseError> {
        let is_plain = matches!(operand.prefix, b"" | b"v" | b"V");
        let is_allowed =
            self.flags.contains(Flags::LOOSE) && !operand.prefix.iter().any(|&b| is_space(b));
        if is_plain || is_allowed || !operand.pattern.is_full() {
            return Ok(());
        }
        Err(ParseError::new(ErrorKind::UnexpectedToken, operand.text.offset - operand.prefix.len()))
    }

    fn hyphen_operands<'a>(&self, mut rest: Span<'a>) -> Option<(Operand<'a>, Operand<'a>)> {
        let take_operand = |rest: &mut Span<'a>| {
            let mut start = *rest;
            rest.take_while(is_prefix);
            take_word(rest);
            self.operand(start.take(rest.offset - start.offset), Wildcards::Anywhere).ok()
        };
        let first = take_operand(&mut rest)?;
        rest.take_while(is_space);
        (take_word(&mut rest).bytes == b"-").then_some(())?;
        rest.take_while(is_space);
        let last = take_operand(&mut rest)?;
        rest.is_empty().then_some((first, last))
    }

    fn add_hyphen(&mut self, first: &Operand<'_>, last: &Operand<'_>) -> Result<(), ParseError> {
        let includes_prerelease = self.includes_prerelease();
        let widens = |end: &Operand<'_>| {
            includes_prerelease && end.pattern.is_full() && !end.pattern.floor.is_prerelease()
        };
        self.check_prefix(first)?;
        if widens(first) {
            self.constraints.raise_lower(first.pattern.prerelease_bound(true));
        } else {
            self.add(Operator::GreaterOrEqual, first)?;
        }
        if widens(last) {
            check_room(last, Operator::LessOrEqual)?;
            self.constraints.drop_upper(Bound::before(last.pattern.floor.triple().next()));
            return Ok(());
        }
        if !last.pattern.floor.is_prerelease() {
            self.check_prefix(last)?;
        }
        self.add(Operator::LessOrEqual, last)
    }

    fn add(&mut self, operator: Operator, operand: &Operand<'_>) -> Result<(), ParseError> {
        use Operator::*;
        let pattern = &operand.pattern;
        if pattern.given == 0 {
            if matches!(operator, Greater | Less) {
                self.constraints.exclude_everything();
            }
            return Ok(());
        }
        let is_as_written = pattern.is_full() && !matches!(operator, Tilde | Caret);
        if !is_as_written && !matches!(operator, Less | GreaterOrEqual) {
            check_room(operand, operator)?;
        }
        let mut own = Constraints::default();
        own.add(operator, pattern);
        if !pattern.is_full() {
            // A partial version starts at its first pre-release only if all of them are included.
            let start =
                if self.includes_prerelease() { Version::lowest_of } else { Version::stable };
            own.lower = own.lower.map(|lower| Bound::at(start(lower.juncture().triple()), true));
            own.upper = own.upper.map(|upper| Bound::before(Some(upper.juncture().triple())));
        }
        if let Some(lower) = own.lower {
            self.raise_lower(
                lower,
                is_as_written && (operator == Equal || !operand.prefix.is_empty()),
            );
        }
        own.upper.into_iter().for_each(|upper| self.constraints.drop_upper(upper));
        Ok(())
    }

    /// npm drops a comparator that reads exactly `>=0.0.0`, or `>=0.0.0-0` with pre-releases.
    fn raise_lower(&mut self, bound: Bound, reads_otherwise: bool) {
        let dropped = if self.includes_prerelease() { Bound::MIN } else { Spelling::FROM_ZERO };
        if reads_otherwise || bound != dropped {
            self.constraints.raise_lower(bound);
        }
    }
}

/// npm does not carry: a computed bound past the largest number is an error.
fn check_room(operand: &Operand<'_>, operator: Operator) -> Result<(), ParseError> {
    let place = operand.pattern.fixed_place(operator);
    match operand.pattern.floor.triple().0[place] {
        MAX_NUMBER => Err(operand.text.error(TOO_LARGE[place])),
        _ => Ok(()),
    }
}

fn is_prefix(byte: u8) -> bool {
    matches!(byte, b'v' | b'=') || is_space(byte)
}

fn take_word<'a>(rest: &mut Span<'a>) -> Span<'a> {
    rest.take_while(|byte| !is_space(byte))
}

/// Takes the operator, and the whitespace after it where that joins it to the next word.
fn take_operator(rest: &mut Span<'_>) -> Operator {
    let Some(mut operator) = Operator::take(rest) else { return Operator::Equal };
    if matches!(operator, Operator::Tilde | Operator::Caret) {
        rest.take_while(is_space);
        if operator == Operator::Tilde && rest.eat(">") {
            rest.take_while(is_space);
        }
        if matches!(rest.bytes, [b'=', next, ..] if is_space(*next))
            && precedes_version(rest.skip(1))
        {
            rest.take_while(is_prefix);
        }
    } else if precedes_version(*rest) {
        rest.take_while(is_space);
        operator = match operator {
            Operator::Greater if rest.eat("=") => Operator::GreaterOrEqual,
            Operator::Less if rest.eat("=") => Operator::LessOrEqual,
            _ => operator,
        };
    }
    operator
}

/// Whether the next word starts like a version.
fn precedes_version(mut rest: Span<'_>) -> bool {
    rest.take_while(is_space);
    rest.take_while(|byte| matches!(byte, b'v' | b'V' | b'='));
    rest.starts_with(|byte| matches!(byte, b'0'..=b'9' | b'x' | b'X' | b'*'))
}

/// npm drops well-formed build metadata, even after a partial version or twice in a row.
fn without_build(word: Span<'_>) -> Span<'_> {
    let is_sound = |build| identifiers::check(build, Role::Build, Flags::empty()).is_ok();
    match word.split_once("+") {
        (version, Some(builds)) if builds.split("+").all(is_sound) => version,
        _ => word,
    }
}

fn write(query: &Query, out: &mut Output) -> fmt::Result {
    let ranges = ranges_for(query, stable_only)?;
    out.join(&ranges, " || ", |out, range| {
        let is_unbounded = *range.lower() == Spelling::FROM_ZERO && *range.upper() == Bound::MAX;
        match is_unbounded && ranges.len() > 1 {
            // `*` would swallow the other ranges.
            true => out.write_str("<1.0.0 || >=1.0.0"),
            false => Spelling::SPACED.write(out, range),
        }
    })
}
