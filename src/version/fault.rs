//! Naming the first fault in text that the scanner has refused.

use super::identifiers::{self, Role, is_identifier_byte};
use super::parts::Parts;
use super::scan::{Grammar, Scanner, Wildcards, is_space, is_wildcard};
use super::{BUILD, MAX_VERSION_LENGTH, PRERELEASE};
use crate::ErrorKind::{self, *};
use crate::{Flags, ParseError, Parsed};

pub(crate) const EMPTY: [ErrorKind; 3] = [MajorEmpty, MinorEmpty, PatchEmpty];
const NOT_NUMERIC: [ErrorKind; 3] = [MajorNotNumeric, MinorNotNumeric, PatchNotNumeric];
const LEADING_ZERO: [ErrorKind; 3] = [MajorLeadingZero, MinorLeadingZero, PatchLeadingZero];
const WILDCARD: [ErrorKind; 3] = [MajorWildcard, MinorWildcard, PatchWildcard];
pub(crate) const TOO_LARGE: [ErrorKind; 3] = [MajorTooLarge, MinorTooLarge, PatchTooLarge];

type Word<'a> = Scanner<&'a [u8]>;

/// A fault, and how far the text was sound.
pub(crate) struct Fault<'a> {
    pub error: ParseError,
    /// The faulty part: one of the three numbers, `PRERELEASE` or `BUILD`.
    pub part: usize,
    /// The parts before it.
    pub sound: Parts<'a>,
}

/// The fault in text that is not a version.
#[cold]
pub(crate) fn in_version(text: &[u8], flags: Flags) -> Fault<'_> {
    let at_start = |error| Fault { error, part: 0, sound: Parts::default() };
    if text.len() > MAX_VERSION_LENGTH {
        return at_start(ParseError::new(TooLong, MAX_VERSION_LENGTH));
    }
    let Some(last) = text.iter().rposition(|&byte| !is_space(byte)) else {
        return at_start(ParseError::new(EmptyVersionString, 0));
    };
    let mut word = Scanner::new(&text[..=last]);
    word.skip(is_space);
    word.skip_prefix(flags, is_space);
    find(word, Grammar::VERSION, flags).expect("the scanner refuses only what has a fault")
}

/// The fault in the pattern that runs from `start` to where it `ends`. A sound one is there only
/// because its dialect has no place for it.
#[cold]
pub(crate) fn in_pattern<'a>(
    start: Word<'a>,
    ends: impl Fn(&Word<'a>) -> bool,
    grammar: Grammar,
    flags: Flags,
) -> ParseError {
    let word = Scanner::new({ start }.until(ends));
    if start.is_done() || matches!(start.peek(), b',' | b'|' | b'@') && word.is_done() {
        // Nothing is left of this range, so the version is missing right after its operator.
        let last = start.since(0).iter().rposition(|&byte| !is_space(byte));
        if let Some(last) = last.filter(|&at| b"<>=~^-".contains(&start.since(0)[at])) {
            return ParseError::new(MajorEmpty, last + 1);
        }
    }
    let fault = find(word, grammar, flags);
    fault.map_or(word.error(UnexpectedToken), |fault| fault.error).shifted(start.offset())
}

fn find(mut word: Word<'_>, grammar: Grammar, flags: Flags) -> Option<Fault<'_>> {
    let (mut sound, mut part) = (Parts::default(), 0);
    let error = judge(&mut word, grammar, flags, &mut sound, &mut part).err()?;
    sound.triple.0[part.min(3)..].fill(0);
    Some(Fault { error, part, sound })
}

/// Leaves in `part` the one that it was judging, and in `sound` those before it.
fn judge<'a>(
    word: &mut Word<'a>,
    grammar: Grammar,
    flags: Flags,
    sound: &mut Parts<'a>,
    part: &mut usize,
) -> Parsed<()> {
    let mut wildcard = None;
    for (place, misplaced) in WILDCARD.into_iter().enumerate() {
        (*part, sound.written) = (place, place + 1);
        let start = *word;
        let text = take_part(word, place, flags);
        if matches!(text, [byte] if grammar.0.allow(*byte)) {
            wildcard.get_or_insert(start.error(misplaced));
        } else if let Some(error) = wildcard.filter(|_| grammar.0 != Wildcards::Anywhere) {
            let is_other_wildcard = matches!(text, [byte] if is_wildcard(*byte));
            return Err(if is_other_wildcard { start.error(misplaced) } else { error });
        } else {
            let value =
                number(text, place, flags).map_err(|fault| fault.shifted(start.offset()))?;
            if wildcard.is_none() {
                (sound.triple.0[place], sound.given) = (value, place + 1);
            }
        }
        // A fourth number counts as a fault in the patch.
        if place == 2 && word.peek() == b'.' {
            return Err(word.error(TooManyParts));
        }
        if !word.eat(b'.') {
            break;
        }
    }
    *part = sound.written;
    let numbers_end = *word;
    let prerelease = word.starts_label(sound, flags).then(|| (word.offset(), word.until(is_plus)));
    let build = word.eat(b'+').then(|| (word.offset(), word.rest()));
    let marker = |label: Option<_>| label.map_or(&b""[..], |_| b"?");
    let shape = Parts { prerelease: marker(prerelease), build: marker(build), ..*sound };
    if grammar.lacks_numbers(&shape, flags) {
        return Err(numbers_end.error(TooFewParts));
    }
    let check = |label: Option<(usize, &'a [u8])>, role| {
        let Some((start, text)) = label else { return Ok(&b""[..]) };
        in_label(text, role, flags).map_or(Ok(text), |error| Err(error.shifted(start)))
    };
    *part = PRERELEASE;
    sound.prerelease = check(prerelease, Role::Prerelease)?;
    *part = BUILD;
    check(build, Role::Build).map(drop)
}

fn is_plus(word: &Word<'_>) -> bool {
    word.peek() == b'+'
}

/// The text in the place of a number, up to a dot or a label.
fn take_part<'a>(word: &mut Word<'a>, place: usize, flags: Flags) -> &'a [u8] {
    if place == 2 && flags.contains(Flags::LOOSE) {
        let mut ahead = *word;
        if is_wildcard(ahead.peek()) {
            ahead.advance(1);
        } else {
            ahead.skip(|byte| byte.is_ascii_digit());
        }
        if ahead.offset() > word.offset() && ahead.peek().is_ascii_alphabetic() {
            return word.until(|word| word.offset() == ahead.offset());
        }
    }
    word.until(|word| matches!(word.peek(), b'.' | b'-' | b'+'))
}

/// The major, minor or patch number that `text` is, or what is wrong with it.
pub(crate) fn number(text: &[u8], place: usize, flags: Flags) -> Parsed<u64> {
    let fault = |kinds: [ErrorKind; 3], at| Err(ParseError::new(kinds[place], at));
    match (text, text.iter().position(|byte| !byte.is_ascii_digit())) {
        ([], _) => fault(EMPTY, 0),
        ([byte], _) if is_wildcard(*byte) => fault(WILDCARD, 0),
        (_, Some(at)) => fault(NOT_NUMERIC, at),
        ([b'0', _, ..], _) if !flags.allows(Flags::ALLOW_LEADING_ZEROS) => fault(LEADING_ZERO, 0),
        _ => Scanner::new(text).number(true, flags).map_or(fault(TOO_LARGE, 0), Ok),
    }
}

/// The first fault in `label`, if any. An empty one has a fault.
#[cold]
pub(crate) fn in_label(label: &[u8], role: Role, flags: Flags) -> Option<ParseError> {
    if !identifiers::fits(label, flags) {
        return Some(ParseError::new(TooLong, label.len().min(MAX_VERSION_LENGTH)));
    }
    let (empty, unsupported, leading_zero) = match role {
        Role::Prerelease => (
            PrereleaseEmptyIdentifier,
            PrereleaseUnsupportedCharacter,
            Some(PrereleaseLeadingZeroOnNumericIdentifier),
        ),
        Role::Build => (BuildEmptyIdentifier, BuildUnsupportedCharacter, None),
        Role::MinPrerelease => (
            MinPrereleaseEmptyIdentifier,
            MinPrereleaseUnsupportedCharacter,
            Some(MinPrereleaseLeadingZeroOnNumericIdentifier),
        ),
    };
    let leading_zero = leading_zero.filter(|_| !flags.allows(Flags::ALLOW_LEADING_ZEROS));
    let mut start = 0;
    identifiers::split(label).find_map(|identifier| {
        let at = start;
        start += identifier.len() + 1;
        match identifier.iter().position(|&byte| !is_identifier_byte(byte)) {
            Some(index) => Some(ParseError::new(unsupported, at + index)),
            None if identifier.is_empty() => Some(ParseError::new(empty, at)),
            None if identifiers::is_padded(identifier) => Some(ParseError::new(leading_zero?, at)),
            None => None,
        }
    })
}
