//! PEP 440's specifiers, as packaging 26.4 reads them.
//! See <https://packaging.python.org/en/latest/specifications/version-specifiers/>.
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

#[derive(Clone, Copy, PartialEq)]
enum Operator {
    /// `~=`
    Compatible,
    Comparison(Relation),
}

pub(super) fn read(mut input: Input<'_>, spec: &mut Builder) -> Parsed<()> {
    loop {
        input.skip(|byte| is_space(byte) || byte == b',');
        if input.is_done() {
            return Ok(spec.end_group()?);
        }
        let operator = take_operator(&mut input)?;
        input.skip(is_space);
        let version = Layout::take(&mut input);
        let named_prerelease = spec.names_prerelease;
        read_clause(operator, &version, spec)?;
        // To packaging, leaving a pre-release out is not asking for pre-releases.
        if operator == Operator::Comparison(Relation::NotEqual) {
            spec.names_prerelease = named_prerelease;
        }
        input.skip(is_space);
        if !input.is_done() && input.peek() != b',' {
            return Err(input.error(ErrorKind::UnexpectedToken));
        }
    }
}

fn take_operator(input: &mut Input<'_>) -> Parsed<Operator> {
    let unexpected = input.error(ErrorKind::UnexpectedToken);
    if input.sees("===") {
        return Err(input.error(ErrorKind::InexactPattern));
    }
    if input.peek() == b'=' && !input.sees("==") {
        return Err(unexpected);
    }
    if input.eat_all("~=") {
        return Ok(Operator::Compatible);
    }
    Relation::take(input).map(Operator::Comparison).ok_or(unexpected)
}

fn read_clause(operator: Operator, version: &Layout<'_>, spec: &mut Builder) -> Parsed<()> {
    let at = spec.version(version.word)?;
    let has_wildcard = version.has_wildcard;
    let is_equality =
        matches!(operator, Operator::Comparison(Relation::Equal | Relation::NotEqual));
    if has_wildcard && !(is_equality && version.after_release.is_done()) {
        return Err(version.after_release.error(ErrorKind::UnexpectedToken));
    }
    if version.has_local() && !is_equality {
        return Err(version.suffixes().1.error(ErrorKind::UnexpectedToken));
    }
    let Operator::Comparison(relation) = operator else {
        let Some(fixed) = version.last_but_one() else {
            return Err(version.after_release.error(ErrorKind::IncompleteVersion));
        };
        let upper = version.next(fixed, FIRST, spec)?;
        spec.narrow_to(at, upper);
        return Ok(());
    };
    let operand = if has_wildcard {
        let lower = spec.with_suffix(at, FIRST_DEV)?;
        Interval { lower, upper: version.next(version.last(), FIRST, spec)? }
    } else {
        operand_of(relation, version, at, spec)?
    };
    Ok(spec.narrow(relation, operand)?)
}

/// The versions that count as the one `at` that cut, beside `relation`.
fn operand_of(
    relation: Relation,
    version: &Layout<'_>,
    at: Cut,
    spec: &mut Builder,
) -> Parsed<Interval> {
    let (Suffixes { pre, post, dev }, local) = version.suffixes();
    if relation == Relation::Less && pre.is_none() && dev.is_none() {
        return Ok(Interval { lower: spec.with_suffix(at, FIRST_DEV)?, upper: at });
    }
    // The first two relations do not look at the upper end.
    if matches!(relation, Relation::Less | Relation::GreaterOrEqual) || !local.is_done() {
        return Ok(Interval::only(at));
    }
    let upper = if let Some(dev) = dev {
        version.next_of(dev, b"", spec)?
    } else if let Some(post) = post {
        version.next_of(post, FIRST, spec)?
    } else if relation != Relation::Greater {
        spec.with_suffix(at, FIRST_POST)?
    } else if let Some(pre) = pre {
        version.next_of(pre, FIRST, spec)?
    } else {
        spec.above_forms_of(at, PAST_POST_RELEASES)?
    };
    Ok(Interval { lower: at, upper })
}

/// Where the parts of a clause's version stand in its text, if it is valid.
struct Layout<'a> {
    /// Without its `.*`.
    word: Input<'a>,
    has_wildcard: bool,
    after_release: Input<'a>,
}

impl<'a> Layout<'a> {
    fn take(input: &mut Input<'a>) -> Self {
        let start = *input;
        let is_in_release = |byte: &&u8| matches!(byte, b'0'..=b'9' | b'.' | b'!' | b'v' | b'V');
        input.advance(start.rest().iter().take_while(is_in_release).count());
        // The last dot may belong to what follows.
        let release_end = input.offset() - usize::from(input.since(start.offset()).ends_with(b"."));
        take_word(input, |byte| is_space(byte) || byte == b',');
        let has_wildcard = input.since(start.offset()).ends_with(b".*");
        let word = start.up_to(input.offset() - if has_wildcard { ".*".len() } else { 0 });
        Self { word, has_wildcard, after_release: word.back_at(release_end) }
    }

    /// The suffixes, and the local part after them.
    fn suffixes(&self) -> (Suffixes<'a>, Input<'a>) {
        let mut rest = self.after_release;
        (Suffixes::take(&mut rest), rest)
    }

    /// The offset of the number that ends at `end`.
    fn start_of_number(&self, end: usize) -> usize {
        let before = self.word.up_to(end).rest();
        end - before.iter().rev().take_while(|byte| byte.is_ascii_digit()).count()
    }

    /// The offset of the release's last number.
    fn last(&self) -> usize {
        self.start_of_number(self.after_release.offset())
    }

    fn last_but_one(&self) -> Option<usize> {
        let last = self.last();
        let follows_dot = self.word.up_to(last).rest().ends_with(b".");
        follows_dot.then(|| self.start_of_number(last - 1))
    }

    fn has_local(&self) -> bool {
        !self.after_release.is_done() && !self.suffixes().1.is_done()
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
