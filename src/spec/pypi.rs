//! PEP 440's specifiers, as packaging 26.4 reads them.
//!
//! ```text
//! spec   = [ clause ] { "," [ clause ] }
//! clause = ( "~=" | "==" | "!=" | "<" | "<=" | ">" | ">=" ) version | ( "==" | "!=" ) release ".*"
//! ```
//!
//! `~=1.4, !=1.5.*`. A version stands for itself and its local forms. `<V` also stops below V's
//! pre-releases, and `>V` starts above its post-releases, unless V is of that kind itself.

use super::builder::{Builder, Relation, take_word};
use super::cut::{Cut, Interval};
use crate::scheme::pypi::{FIRST_DEV, FIRST_POST, PAST_POST_RELEASES, Suffix, Suffixes};
use crate::version::scan::{Input, is_space};
use crate::{ErrorKind, Parsed};

const FIRST: &[u8] = FIRST_DEV.text;

pub(super) fn read(mut input: Input<'_>, spec: &mut Builder) -> Parsed<()> {
    loop {
        input.skip(|byte| is_space(byte) || byte == b',');
        if input.is_done() {
            return Ok(spec.end_group()?);
        }
        let start = input;
        if input.sees("===") {
            return Err(start.error(ErrorKind::InexactPattern));
        }
        // `None` is `~=`.
        let relation = match input.peek() == b'=' && !input.sees("==") {
            false if input.eat_all("~=") => None,
            is_lone_equals => {
                let relation = Relation::take(&mut input).filter(|_| !is_lone_equals);
                Some(relation.ok_or(start.error(ErrorKind::UnexpectedToken))?)
            }
        };
        input.skip(is_space);
        let word = take_word(&mut input, |byte| is_space(byte) || byte == b',');
        let named_prerelease = spec.names_prerelease;
        read_clause(relation, word, spec)?;
        if relation == Some(Relation::NotEqual) {
            spec.names_prerelease = named_prerelease;
        }
        input.skip(is_space);
        if !input.is_done() && input.peek() != b',' {
            return Err(input.error(ErrorKind::UnexpectedToken));
        }
    }
}

fn read_clause(relation: Option<Relation>, word: Input<'_>, spec: &mut Builder) -> Parsed<()> {
    let has_wildcard = word.rest().ends_with(b".*");
    let word = word.up_to(word.offset() + word.rest().len() - 2 * usize::from(has_wildcard));
    let at = spec.version(word)?;
    let version = Written::of(word);
    let is_equality = matches!(relation, Some(Relation::Equal | Relation::NotEqual));
    let has_local = !version.after_suffixes.is_done();
    if has_wildcard && !(is_equality && version.after_release.is_done()) {
        return Err(version.after_release.error(ErrorKind::UnexpectedToken));
    } else if has_local && !is_equality {
        return Err(version.after_suffixes.error(ErrorKind::UnexpectedToken));
    }
    let Suffixes { pre, post, dev } = version.suffixes;
    let (lower, upper) = match relation {
        None => {
            let fixed = version
                .last_but_one
                .ok_or(version.after_release.error(ErrorKind::IncompleteVersion))?;
            (at, version.next(fixed, FIRST, spec)?)
        }
        _ if has_wildcard => {
            (spec.with_suffix(at, FIRST_DEV)?, version.next(version.last, FIRST, spec)?)
        }
        Some(Relation::Less) if pre.is_none() && dev.is_none() => {
            (spec.with_suffix(at, FIRST_DEV)?, at)
        }
        Some(Relation::Less | Relation::GreaterOrEqual) => (at, at),
        _ if has_local => (at, at.after()),
        _ => match (dev, post, pre) {
            (Some(dev), ..) => (at, version.next_of(dev, b"", spec)?),
            (_, Some(post), _) => (at, version.next_of(post, FIRST, spec)?),
            _ if relation != Some(Relation::Greater) => (at, spec.with_suffix(at, FIRST_POST)?),
            (.., Some(pre)) => (at, version.next_of(pre, FIRST, spec)?),
            _ => (at, spec.with_ending(at, &[PAST_POST_RELEASES])?),
        },
    };
    Ok(spec.narrow(relation.unwrap_or(Relation::Equal), Interval { lower, upper })?)
}

/// Where the parts of a valid version stand in its text.
struct Written<'a> {
    word: Input<'a>,
    /// The offsets of the last two numbers of the release.
    last_but_one: Option<usize>,
    last: usize,
    after_release: Input<'a>,
    suffixes: Suffixes<'a>,
    after_suffixes: Input<'a>,
}

impl<'a> Written<'a> {
    fn of(word: Input<'a>) -> Self {
        let mut input = word;
        input.eat_any(b"vV");
        input.epoch(b'!');
        let (mut last_but_one, mut last) = (None, input.offset());
        input.digits();
        while input.eat_before_digit(b".") {
            last_but_one = Some(core::mem::replace(&mut last, input.offset()));
            input.digits();
        }
        let (after_release, suffixes) = (input, Suffixes::take(&mut input));
        Self { word, last_but_one, last, after_release, suffixes, after_suffixes: input }
    }

    /// The text up to the number at `offset`, that number plus one, and `ending`.
    fn next(&self, offset: usize, ending: &[u8], spec: &mut Builder) -> Parsed<Cut> {
        let digits = self.word.back_at(offset).digits().digits;
        spec.raised([self.word.up_to(offset).rest(), digits, ending], self.word)
    }

    fn next_of(&self, suffix: Suffix<'_>, ending: &[u8], spec: &mut Builder) -> Parsed<Cut> {
        self.next(suffix.number_start, ending, spec)
    }
}
