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
use crate::scheme::key::KeyWriter;
use crate::scheme::pypi::{
    FIRST_DEV, FIRST_POST, PAST_POST_RELEASES, Structure, Suffix, SuffixKind, take_version,
};
use crate::version::scan::{Input, is_space};
use crate::{ErrorKind, MAX_VERSION_LENGTH, ParseError, Parsed, Scheme};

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
        read_clause(operator, &mut input, spec)?;
        input.skip(is_space);
        if !input.is_done() && input.peek() != b',' {
            return Err(input.error(ErrorKind::UnexpectedToken));
        }
    }
}

fn take_operator(input: &mut Input<'_>) -> Parsed<Operator> {
    let (operator, len) = match input.rest() {
        [b'=', b'=', b'=', ..] => return Err(input.error(ErrorKind::InexactPattern)),
        [b'~', b'=', ..] => (Operator::Compatible, 2),
        [b'=', b'=', ..] => (Operator::Comparison(Relation::Equal), 2),
        [b'!', b'=', ..] => (Operator::Comparison(Relation::NotEqual), 2),
        [b'<', b'=', ..] => (Operator::Comparison(Relation::LessOrEqual), 2),
        [b'>', b'=', ..] => (Operator::Comparison(Relation::GreaterOrEqual), 2),
        [b'<', ..] => (Operator::Comparison(Relation::Less), 1),
        [b'>', ..] => (Operator::Comparison(Relation::Greater), 1),
        _ => return Err(input.error(ErrorKind::UnexpectedToken)),
    };
    input.advance(len);
    Ok(operator)
}

fn ends_word(byte: u8) -> bool {
    is_space(byte) || byte == b','
}

fn read_clause(operator: Operator, input: &mut Input<'_>, spec: &mut Builder) -> Parsed<()> {
    let start = *input;
    let mut structure = Structure::default();
    let key_start = spec.store().start_cut(|room| {
        *input = start;
        let mut key = KeyWriter::new(room);
        take_version(input, &mut key, &mut structure).map_err(|_| fault_in_word(start))?;
        Ok(key.len())
    })?;
    let word = start.up_to(input.offset());
    let has_wildcard = input.eat_all(".*");
    if !(input.is_done() || ends_word(input.peek())) || word.rest().len() > MAX_VERSION_LENGTH {
        return Err(fault_in_word(start));
    }
    let at = spec.store().finish_cut(key_start, word.rest())?;
    let version = Operand { word, at, structure: &structure };

    let is_exclusion = operator == Operator::Comparison(Relation::NotEqual);
    let is_equality = is_exclusion || operator == Operator::Comparison(Relation::Equal);
    if has_wildcard && !(is_equality && version.is_only_release()) {
        return Err(ParseError::new(ErrorKind::UnexpectedToken, structure.release_end));
    }
    if version.has_local() && !is_equality {
        return Err(ParseError::new(ErrorKind::UnexpectedToken, structure.suffixes_end));
    }
    // To packaging, leaving a pre-release out is not asking for pre-releases.
    if structure.is_prerelease && !is_exclusion {
        spec.names_prerelease = true;
    }

    let (relation, operand) = match operator {
        Operator::Compatible => (Relation::Equal, version.compatible_releases(spec)?),
        Operator::Comparison(relation) if has_wildcard => (relation, version.series(spec)?),
        Operator::Comparison(relation) => (relation, version.forms(relation, spec)?),
    };
    Ok(spec.narrow(relation, operand)?)
}

/// Names the fault of a word that is not a version, nor a release and `.*`.
#[cold]
fn fault_in_word(mut input: Input<'_>) -> ParseError {
    let word = take_word(&mut input, ends_word);
    let version = word.rest().strip_suffix(b".*").unwrap_or(word.rest());
    if let Err(fault) = Scheme::Pypi.check(version) {
        return fault.shifted(word.offset());
    }
    // The `.*` stands after a suffix or a local part, and those are what does not belong.
    let is_in_release = |byte: &&u8| matches!(byte, b'0'..=b'9' | b'.' | b'!' | b'v' | b'V');
    let release = &version[..version.iter().take_while(is_in_release).count()];
    word.error(ErrorKind::UnexpectedToken)
        .shifted(release.strip_suffix(b".").unwrap_or(release).len())
}

/// The version in a clause.
struct Operand<'a> {
    /// Without its `.*`.
    word: Input<'a>,
    at: Cut,
    structure: &'a Structure,
}

impl Operand<'_> {
    fn is_only_release(&self) -> bool {
        self.word.back_at(self.structure.release_end).is_done()
    }

    fn has_local(&self) -> bool {
        !self.word.back_at(self.structure.suffixes_end).is_done()
    }

    /// What `~=` holds: only the last number of the release may rise.
    fn compatible_releases(&self, spec: &mut Builder) -> Parsed<Interval> {
        let last = self.start_of_number(self.structure.release_end);
        if !self.word.up_to(last).rest().ends_with(b".") {
            return Err(ParseError::new(ErrorKind::IncompleteVersion, self.structure.release_end));
        }
        let last_but_one = self.start_of_number(last - 1);
        Ok(Interval { lower: self.at, upper: self.raised(last_but_one, FIRST, spec)? })
    }

    /// What it holds with `.*` after it.
    fn series(&self, spec: &mut Builder) -> Parsed<Interval> {
        let lower = spec.with_suffix(self.at, FIRST_DEV)?;
        let last = self.start_of_number(self.structure.release_end);
        Ok(Interval { lower, upper: self.raised(last, FIRST, spec)? })
    }

    /// The versions that count as this one beside `relation`.
    fn forms(&self, relation: Relation, spec: &mut Builder) -> Parsed<Interval> {
        let at = self.at;
        if relation == Relation::Less && !self.structure.is_prerelease {
            return Ok(Interval { lower: spec.with_suffix(at, FIRST_DEV)?, upper: at });
        }
        // These two relations do not look at the upper end.
        if matches!(relation, Relation::Less | Relation::GreaterOrEqual) || self.has_local() {
            return Ok(Interval::only(at));
        }
        let upper = match self.structure.last_suffix {
            Some(Suffix { kind: SuffixKind::Dev, number_start }) => {
                self.raised(number_start, b"", spec)?
            }
            Some(Suffix { kind: SuffixKind::Post, number_start }) => {
                self.raised(number_start, FIRST, spec)?
            }
            _ if relation != Relation::Greater => spec.with_suffix(at, FIRST_POST)?,
            Some(pre) => self.raised(pre.number_start, FIRST, spec)?,
            None => spec.above_forms_of(at, PAST_POST_RELEASES)?,
        };
        Ok(Interval { lower: at, upper })
    }

    /// The offset of the number that ends at `end`.
    fn start_of_number(&self, end: usize) -> usize {
        let before = self.word.up_to(end).rest();
        end - before.iter().rev().take_while(|byte| byte.is_ascii_digit()).count()
    }

    /// The cut at the text up to the number at `offset`, that number plus one, and `ending`.
    fn raised(&self, offset: usize, ending: &[u8], spec: &mut Builder) -> Parsed<Cut> {
        let digits = self.word.back_at(offset).digits().digits;
        spec.raised([self.word.up_to(offset).rest(), digits, ending], self.word)
    }
}
