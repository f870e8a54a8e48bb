//! npm's ranges, as node-semver 7.8.6 reads them.
//!
//! ```text
//! range      = set { "||" set }
//! set        = pattern " - " pattern | { comparator }
//! comparator = [ "=" | ">" | ">=" | "<" | "<=" | "~" | "~>" | "^" ] pattern
//! pattern    = { "v" | "=" } ( version | one to three numbers or wildcards )
//! ```
//!
//! `^1.2.3 || 2.x || 3.0 - 3.4`. Spaces part the comparators, which must all hold. Loose mode passes
//! over a word that is no comparator.

use core::ops;

use super::Definition;
use super::bounds::{BoundPair, BoundRef};
use super::constraints::Constraints;
use super::operator::{Operator, PartialLabels};
use super::words::ends_set;
use super::write::{Output, Spelling, Written, ranges_for, stable_only};
use crate::codegen::rare;
use crate::version::identifiers::{Role, is_identifier_byte};
use crate::version::parts::Parts;
use crate::version::scan::{Grammar, Input, Partial, Wildcards, is_space, is_wildcard};
use crate::version::{Triple, fault};
use crate::{Bound, ErrorKind, Flags, MAX_NUMBER, ParseError, Parsed, Query};

pub(super) const DEFINITION: Definition =
    Definition { name: "npm\0", implied: Some(Operator::Equal), read, write };

fn read(text: &[u8], flags: Flags, query: &mut Query) -> Parsed<()> {
    read_noting(text, flags, query, &mut |_| {})
}

/// Tells `on_drop` where each word stands that loose mode passes over.
pub(super) fn read_noting(
    text: &[u8],
    flags: Flags,
    query: &mut Query,
    on_drop: &mut dyn FnMut(ops::Range<usize>),
) -> Parsed<()> {
    let mut reader = NpmParser { input: Input::new(text), flags, on_drop, first_dropped: None };
    let mut is_unbounded = false;
    loop {
        let mut is_kept = true;
        let appended = Constraints::append(query, flags, |range| {
            is_kept = reader.read_set(range)?;
            is_unbounded |= is_kept && !range.has_lower && !range.has_upper;
            Ok(())
        });
        appended.map_err(|error| blame(text, error))?;
        if !is_kept {
            drop(query.pop());
        }
        if reader.input.is_done() {
            break;
        }
        reader.input.advance("||".len());
    }
    match (query.ranges().len(), reader.first_dropped) {
        (0, Some(error)) => Err(blame(text, error)),
        (2.., _) if is_unbounded => {
            // `*` swallows the whole union, and with it the pre-releases that other ranges name.
            query.clear();
            Constraints::append_bounds(query, flags, (None, None))
        }
        _ => Ok(()),
    }
}

/// Tells apart the other things that a manifest puts in a range's place.
#[cold]
fn blame(text: &[u8], error: ParseError) -> ParseError {
    let mut start = Input::new(text);
    skip_spaces(&mut start);
    let is_tag = start.peek().is_ascii_alphabetic() && start.ahead(1).is_ascii_alphabetic();
    let names_no_range = is_tag || text.iter().any(|byte| matches!(byte, b':' | b'/'));
    if names_no_range && error.kind() != ErrorKind::OutOfMemory {
        start.error(ErrorKind::NotARange)
    } else {
        error
    }
}

/// The bytes in the whitespace character that is next, or 0. JavaScript has more than ASCII's.
#[inline]
fn space_len(input: &Input<'_>) -> usize {
    #[cold]
    fn wide_space_len(rest: &[u8]) -> usize {
        let first = rest[..rest.len().min(3)].utf8_chunks().next();
        let is_space = |c: &char| c.is_whitespace() && *c != '\u{85}' || *c == '\u{feff}';
        first
            .and_then(|chunk| chunk.valid().chars().next())
            .filter(is_space)
            .map_or(0, char::len_utf8)
    }
    match input.peek() {
        b'!'..0x80 => 0,
        0x80.. => wide_space_len(input.rest()),
        byte => usize::from(is_space(byte)),
    }
}

#[inline]
fn skip_spaces(input: &mut Input<'_>) -> bool {
    let start = input.offset();
    while let len @ 1.. = space_len(input) {
        input.advance(len);
    }
    input.offset() > start
}

fn skip_spaced_prefix(input: &mut Input<'_>) {
    while input.skip(|byte| matches!(byte, b'v' | b'=')) | skip_spaces(input) {}
}

#[inline]
fn ends_word(input: &Input<'_>) -> bool {
    ends_set(input) || space_len(input) > 0
}

struct NpmParser<'a, 'n> {
    input: Input<'a>,
    flags: Flags,
    on_drop: &'n mut dyn FnMut(ops::Range<usize>),
    first_dropped: Option<ParseError>,
}

impl NpmParser<'_, '_> {
    /// Returns false if loose mode passed over every word.
    #[inline]
    fn read_set(&mut self, range: &mut Constraints<'_>) -> Parsed<bool> {
        skip_spaces(&mut self.input);
        let (first, mut operand) = (self.input.offset(), Operand::default());
        let (mut has_comparator, mut has_dropped) = (false, false);
        while !ends_set(&self.input) {
            let start = self.input.offset();
            let operator = take_comparator(&mut self.input, &mut operand, self.flags);
            if operator.is_err() || !self.input.is_done() {
                skip_spaces(&mut self.input);
                let may_be_hyphen =
                    start == first && (operator.is_err() || self.input.peek() == b'-');
                if may_be_hyphen && read_hyphen(&mut self.input, first, range)? {
                    return Ok(true);
                }
            }
            match operator {
                Ok(operator) => {
                    // npm loses a `*` that stands between other words.
                    has_comparator |= operand.pattern.given > 0
                        || matches!(operator, Operator::Greater | Operator::Less)
                        || start == first
                        || ends_set(&self.input);
                    operand.apply(operator, range)?;
                }
                Err(error) => {
                    self.drop_word(start, error)?;
                    has_dropped = true;
                }
            }
        }
        Ok(has_comparator || !has_dropped)
    }

    /// Passes over the bad word at `start`, if the mode is loose and no limit was passed.
    #[cold]
    fn drop_word(&mut self, start: usize, error: ParseError) -> Parsed<()> {
        if !self.flags.contains(Flags::LOOSE) || is_limit(error) {
            return Err(error);
        }
        self.input = past_dropped_word(self.input.back_at(start));
        self.first_dropped.get_or_insert(error);
        (self.on_drop)(start..self.input.offset());
        skip_spaces(&mut self.input);
        Ok(())
    }
}

fn is_limit(error: ParseError) -> bool {
    fault::TOO_LARGE.contains(&error.kind()) || error.kind() == ErrorKind::TooLong
}

/// npm joins an operator to the word after it before it judges either, even at the end of junk. So
/// `!= 1.2.3` is one bad word.
#[cold]
fn past_dropped_word(mut input: Input<'_>) -> Input<'_> {
    let start = input.offset();
    take_operator(&mut input);
    loop {
        input.until(ends_word);
        let is_joined = match input.since(start) {
            [.., b'~' | b'^'] | [.., b'~', b'>'] => true,
            // A longer run of `v` and `=` is the start of a version to npm, and stays apart.
            [.., b'v' | b'=', b'='] => false,
            [.., b'<' | b'>' | b'='] => precedes_version(input),
            _ => false,
        };
        if !is_joined || !skip_spaces(&mut input) {
            return input;
        }
    }
}

#[inline]
fn take_comparator<'a>(
    input: &mut Input<'a>,
    operand: &mut Operand<'a>,
    flags: Flags,
) -> Parsed<Operator> {
    if input.peek() == b'+' {
        rare();
        let mut ahead = *input;
        if skip_builds(&mut ahead) && ends_word(&ahead) {
            (*input, *operand) = (ahead, Operand::default());
            return Ok(Operator::Equal);
        }
    }
    let operator = take_operator(input);
    let wildcards = if operator.is_shorthand() { Wildcards::Anywhere } else { Wildcards::Trailing };
    operand.take(input, input.offset(), wildcards, flags)?;
    if !operand.prefix.is_empty() && !operator.is_shorthand() {
        operand.check_prefix(input, flags)?;
    }
    Ok(operator)
}

/// Takes the operator, and the whitespace after it where that joins it to the next word.
#[inline]
fn take_operator(input: &mut Input<'_>) -> Operator {
    let Some(operator) = Operator::take(input) else { return Operator::Equal };
    if input.peek().is_ascii_digit() { operator } else { take_spaced_operator(input, operator) }
}

#[inline(never)]
fn take_spaced_operator(input: &mut Input<'_>, operator: Operator) -> Operator {
    if operator.is_shorthand() {
        skip_spaces(input);
        if operator == Operator::Tilde && input.eat(b'>') {
            skip_spaces(input);
        }
        let mut ahead = *input;
        if ahead.eat(b'=') && space_len(&ahead) > 0 && precedes_version(ahead) {
            skip_spaced_prefix(input);
        }
    } else if precedes_version(*input) {
        skip_spaces(input);
        return operator.or_equal(input);
    }
    operator
}

/// Whether the next word starts like a version.
fn precedes_version(mut input: Input<'_>) -> bool {
    skip_spaces(&mut input);
    input.skip(|byte| matches!(byte, b'v' | b'V' | b'='));
    input.peek().is_ascii_digit() || is_wildcard(input.peek())
}

/// npm drops build metadata, even after a partial version or twice in a row. False if it is faulty.
fn skip_builds(input: &mut Input<'_>) -> bool {
    while input.eat(b'+') {
        if input.label(Role::Build, Flags::empty()).is_none() {
            return false;
        }
    }
    true
}

/// Reads all of the set at `start` as a hyphen range, if it is one.
#[cold]
fn read_hyphen<'a>(
    input: &mut Input<'a>,
    start: usize,
    range: &mut Constraints<'_>,
) -> Parsed<bool> {
    let (flags, mut ahead) = (range.flags, input.back_at(start));
    let take_operand = |ahead: &mut Input<'a>| {
        let (start, mut operand) = (ahead.offset(), Operand::default());
        skip_spaced_prefix(ahead);
        operand.take(ahead, start, Wildcards::Anywhere, flags).ok()?;
        skip_spaces(ahead);
        Some(operand)
    };
    let first = take_operand(&mut ahead).filter(|_| ahead.eat(b'-') && skip_spaces(&mut ahead));
    let last = take_operand(&mut ahead).filter(|_| ends_set(&ahead));
    let Some((first, last)) = first.zip(last) else { return Ok(false) };
    *input = ahead;

    let widens = |end: &Parts<'_>| {
        flags.contains(Flags::INCLUDE_PRERELEASE) && end.is_full() && end.prerelease.is_empty()
    };
    first.check_prefix(input, flags)?;
    if widens(&first.pattern) {
        range.narrow((Some(BoundRef::lowest_of(first.pattern.triple, true)), None))?
    } else {
        first.apply(Operator::GreaterOrEqual, range)?
    }
    if widens(&last.pattern) {
        last.check_room(Operator::LessOrEqual)?;
        range.narrow((None, Some(BoundRef::before(last.pattern.triple.next()))))?;
        return Ok(true);
    }
    if last.pattern.prerelease.is_empty() {
        last.check_prefix(input, flags)?;
    }
    last.apply(Operator::LessOrEqual, range).map(|()| true)
}

/// A version pattern, and the place of the run of `v` and `=` before it.
#[derive(Default)]
struct Operand<'a> {
    prefix: ops::Range<usize>,
    pattern: Parts<'a>,
}

impl<'a> Operand<'a> {
    #[inline]
    fn take(
        &mut self,
        input: &mut Input<'a>,
        start: usize,
        wildcards: Wildcards,
        flags: Flags,
    ) -> Parsed<()> {
        if !input.peek().is_ascii_digit() {
            let allows_capital = flags.contains(Flags::ALLOW_V);
            input.skip(|byte| matches!(byte, b'v' | b'=') || byte == b'V' && allows_capital);
        }
        self.prefix = start..input.offset();
        let grammar = Grammar(wildcards, Partial::Unlabelled);
        if input.numbers(&mut self.pattern, wildcards, flags)
            && (ends_word(input) || self.take_labels(input, grammar, flags))
        {
            Ok(())
        } else {
            Err(fault::in_pattern(input.back_at(self.prefix.end), ends_word, grammar, flags))
        }
    }

    #[inline(never)]
    fn take_labels(&mut self, input: &mut Input<'a>, grammar: Grammar, flags: Flags) -> bool {
        // In loose mode the dash is optional, so it can be the label's own first character.
        let is_own_dash = flags.contains(Flags::LOOSE)
            && input.peek() == b'-'
            && !is_identifier_byte(input.ahead(1));
        if is_own_dash || input.starts_label(&self.pattern, flags) {
            let Some(label) = input.label(Role::Prerelease, flags) else { return false };
            self.pattern.prerelease = label;
        }
        !grammar.lacks_numbers(&self.pattern, flags) && skip_builds(input) && ends_word(input)
    }

    /// A full version that is compared as written takes a single `v` at most.
    fn check_prefix(&self, input: &Input<'_>, flags: Flags) -> Parsed<()> {
        let prefix = input.back_at(self.prefix.end).since(self.prefix.start);
        let is_allowed = flags.contains(Flags::LOOSE) && prefix.iter().all(u8::is_ascii_graphic);
        if matches!(prefix, b"" | b"v" | b"V") || is_allowed || !self.pattern.is_full() {
            return Ok(());
        }
        Err(ParseError::new(ErrorKind::UnexpectedToken, self.prefix.start))
    }

    /// npm does not carry: a computed bound past the largest number is an error.
    fn check_room(&self, operator: Operator) -> Parsed<()> {
        let place = operator.fixed_place(&self.pattern);
        let error = || ParseError::new(fault::TOO_LARGE[place], self.prefix.end);
        self.pattern.triple.raise(place).map(drop).ok_or_else(error)
    }

    #[inline]
    fn apply(&self, operator: Operator, range: &mut Constraints<'_>) -> Parsed<()> {
        let includes_all = range.flags.contains(Flags::INCLUDE_PRERELEASE);
        let labels = if includes_all { &PartialLabels::LOWEST } else { &PartialLabels::STABLE };
        let Triple([major, minor, patch]) = self.pattern.triple;
        match (self.pattern.given, operator) {
            (0, Operator::Greater | Operator::Less) => {
                Ok(range.narrow((None, Some(BoundRef::NONE)))?)
            }
            (0, _) => Ok(()),
            _ if (1..MAX_NUMBER).contains(&(major | minor | patch)) => {
                Ok(range.add(operator, &self.pattern, labels)?)
            }
            _ => self.apply_at_extreme(operator, labels, range),
        }
    }

    /// The lowest and the highest numbers have rules of their own.
    #[cold]
    fn apply_at_extreme(
        &self,
        operator: Operator,
        labels: &PartialLabels,
        range: &mut Constraints<'_>,
    ) -> Parsed<()> {
        let is_as_written = self.pattern.is_full() && !operator.is_shorthand();
        if !is_as_written && !matches!(operator, Operator::Less | Operator::GreaterOrEqual) {
            self.check_room(operator)?;
        }
        let mut bounds: BoundPair<'a> = (None, None);
        operator.apply(&self.pattern, labels, &mut bounds)?;
        // npm drops a comparator that reads exactly `>=0.0.0`, or `>=0.0.0-0` with pre-releases.
        let is_dropped = |lower: &BoundRef<'_>| {
            lower.triple == Triple::ZERO
                && lower.inclusive
                && lower.label.iter().all(|&digit| digit == b'0')
                && lower.label.is_empty() == labels.within.is_empty()
                && !(is_as_written && (operator == Operator::Equal || !self.prefix.is_empty()))
        };
        Ok(range.narrow((bounds.0.filter(|lower| !is_dropped(lower)), bounds.1))?)
    }
}

fn write(query: &Query, out: &mut Output) -> Written {
    let ranges = ranges_for(query, stable_only)?;
    out.join(&ranges, " || ", |out, range| {
        let is_unbounded = *range.lower() == Bound::ZERO && *range.upper() == Bound::MAX;
        if is_unbounded && ranges.len() > 1 {
            out.put("<1.0.0 || >=1.0.0")
        } else {
            Spelling::SPACED.write(out, range)
        }
    })
}
