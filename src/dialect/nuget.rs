//! NuGet's intervals and floating versions, as a restore with NuGet.Versioning 6.5 reads them.
//!
//! ```text
//! range   = minimum | "[" version "]" | ( "[" | "(" ) [ minimum ] "," [ version ] ( "]" | ")" )
//! minimum = version | the start of a version, and then "*"
//! version = one to four numbers [ "-" label ] [ "+" build ]
//! ```
//!
//! `[1.2, 2)`, `1.2.*`, `1.2.3-rc.*`. A bare version is a minimum.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::Definition;
use super::bounds::{BoundPair, BoundRef};
use super::constraints::Constraints;
use super::dotted::DottedVersion;
use super::write::{Output, Written, everything_only, only_range, stable_only};
use crate::memory::{self, Fallible};
use crate::query::point::Point;
use crate::query::unwritten::Unwritten;
use crate::version::Triple;
use crate::version::identifiers::{self, Role, ends_in_number, is_identifier_byte};
use crate::version::scan::{Input, Wildcards, is_space};
use crate::{ErrorKind, Flags, ParseError, Parsed, Query, Range};

pub(super) const DEFINITION: Definition =
    Definition { name: "nuget\0", implied: None, read, write };

/// Its numbers are 32-bit.
const MOST: u64 = i32::MAX as u64;

/// A version, or what stands before the `*` of a floating one.
#[derive(Default)]
struct Operand<'a> {
    version: DottedVersion<'a>,
    float: Option<Float<'a>>,
}

struct Float<'a> {
    /// How many numbers are fixed, of four.
    fixed: usize,
    /// What a label must start with, if pre-releases match at all.
    label_start: Option<&'a [u8]>,
}

fn read(text: &[u8], flags: Flags, query: &mut Query) -> Parsed<()> {
    let (mut input, mut min, mut max) = (Input::new(text), Operand::default(), Operand::default());
    input.skip(is_space);
    let start = input;
    let is_interval = matches!(input.peek(), b'[' | b'(');
    input.advance(is_interval.into());
    let has_min =
        (!is_interval || !is_left_out(&mut input)) && min.take(&mut input, flags).map(|()| true)?;
    let has_comma = is_interval && input.eat(b',');
    let after_comma = input;
    let has_max =
        has_comma && !is_left_out(&mut input) && max.take(&mut input, flags).map(|()| true)?;
    let (takes_min, takes_max) = (start.peek() != b'(', input.peek() == b']');
    let is_exact = is_interval && !has_comma;
    if is_interval && !input.eat(b']') && !input.eat(b')') {
        return Err(input.error(ErrorKind::UnexpectedToken));
    }
    let is_bare = input.offset() - start.offset() <= "(,)".len() && !has_min;
    input.skip(is_space);
    if !input.is_done() || max.float.is_some() {
        return Err(
            if input.is_done() { after_comma } else { input }.error(ErrorKind::UnexpectedToken)
        );
    }
    if is_bare || is_exact && !(has_min && takes_min && takes_max && min.float.is_none()) {
        return Err(start.error(ErrorKind::UnexpectedToken));
    }
    let order = (has_min && has_max).then(|| compare(&min.version, &max.version, flags));
    if order == Some(Ordering::Greater) || order == Some(Ordering::Equal) && takes_min != takes_max
    {
        return Err(after_comma.error(ErrorKind::BoundsOutOfOrder));
    }
    let upper = if is_exact {
        Some(min.version.upper(true))
    } else {
        has_max.then(|| max.version.upper(takes_max))
    };
    if let Some(float) = &min.float {
        return append_float(query, (&min.version, takes_min), float, upper, flags)
            .map_err(|fault| start.error(fault.kind()));
    }
    Constraints::append(query, flags, |range| {
        if !is_exact && (min.version.has_label() || max.version.has_label()) {
            range.flags |= Flags::INCLUDE_PRERELEASE;
        }
        Ok(range.narrow((has_min.then(|| min.version.lower(takes_min)), upper))?)
    })
}

fn ends_word(input: &Input<'_>) -> bool {
    input.is_done() || matches!(input.peek(), b',' | b']' | b')') || is_space(input.peek())
}

fn is_left_out(input: &mut Input<'_>) -> bool {
    input.skip(is_space);
    ends_word(input)
}

/// In NuGet's own order, since that decides whether an interval is valid.
fn compare(min: &DottedVersion<'_>, max: &DottedVersion<'_>, flags: Flags) -> Ordering {
    let by_numbers = (min.parts.triple, min.extra).cmp(&(max.parts.triple, max.extra));
    by_numbers.then_with(|| {
        if min.parts.prerelease.eq_ignore_ascii_case(max.parts.prerelease) {
            Ordering::Equal
        } else {
            min.parts.compare(&max.parts, flags)
        }
    })
}

impl<'a> Operand<'a> {
    #[inline]
    fn take(&mut self, input: &mut Input<'a>, flags: Flags) -> Parsed<()> {
        input.skip_prefix(flags, |_| false);
        let start = *input;
        if let Err(error) = self.version.take(input, (Wildcards::None, 4), ends_word, flags) {
            *input = start;
            let word = input.until(ends_word);
            if word.last() != Some(&b'*') {
                return Err(error);
            }
            self.read_float(word, flags).map_err(|error| error.shifted(start.offset()))?;
        }
        let Triple([major, minor, patch]) = self.version.parts.triple;
        if major | minor | patch | self.version.extra > MOST {
            return Err(start.error(ErrorKind::TooLong));
        }
        input.skip(is_space);
        Ok(())
    }

    /// `word` ends in `*`.
    #[cold]
    fn read_float(&mut self, word: &'a [u8], flags: Flags) -> Parsed<()> {
        let dash = word.iter().position(|&byte| byte == b'-');
        let numbers = &word[..dash.unwrap_or(word.len())];
        let (digits, floats) = match numbers {
            [b'*'] => (&b"0"[..], true),
            [digits @ .., b'.', b'*'] => (digits, true),
            [.., b'0'..=b'9', b'*'] => return Err(ParseError::new(ErrorKind::InexactPattern, 0)),
            _ => (numbers, false),
        };
        let mut input = Input::new(digits);
        self.version.take(
            &mut input,
            (Wildcards::None, 4 - usize::from(floats)),
            Input::is_done,
            Flags::empty(),
        )?;
        let label_start = dash.map(|dash| &word[dash + 1..word.len() - 1]);
        if let Some((dash, label)) = dash.zip(label_start.filter(|label| !label.is_empty())) {
            let whole = label.strip_suffix(b".").unwrap_or(label);
            identifiers::check(whole, Role::Prerelease, flags)
                .map_err(|fault| fault.shifted(dash + 1))?;
            self.version.parts.prerelease = whole;
        } else if dash.is_some() {
            self.version.parts.prerelease = b"0";
        }
        if !self.version.parts.build.is_empty() {
            return Err(ParseError::new(ErrorKind::UnexpectedToken, 0));
        }
        let fixed = if numbers == b"*" {
            0
        } else if floats {
            self.version.parts.given
        } else {
            4
        };
        self.float = Some(Float { fixed, label_start });
        Ok(())
    }
}

/// A float matches the stable versions with its numbers, and the pre-releases of those whose label
/// starts as its own does.
#[cold]
fn append_float(
    query: &mut Query,
    (version, takes_min): (&DottedVersion<'_>, bool),
    float: &Float<'_>,
    upper: Option<BoundRef<'_>>,
    flags: Flags,
) -> Parsed<()> {
    let triple = version.parts.triple;
    let end = match float.fixed {
        0 => None,
        1 | 2 => Some(BoundRef::before(triple.bump(float.fixed - 1))),
        _ => Some(BoundRef::stable(triple, true)),
    };
    let lower = Some(version.lower(takes_min))
        .filter(|_| float.fixed > 0 || version.has_label() || !takes_min);
    let mut append = |flags, span: BoundPair<'_>| {
        Constraints::append(query, flags, |range| {
            range.narrow((lower, upper))?;
            range.narrow_as_spelled(span)?;
            let admits_all = range.admits_all();
            Ok(range.close_ends(|_| admits_all)?)
        })
    };
    let with_labels = flags | Flags::INCLUDE_PRERELEASE;
    let start = match float.label_start {
        None => return append(flags, (None, end)),
        Some([]) => return append(with_labels, (None, end)),
        Some(start) => start,
    };
    // The flags may respell the label, and what lies past it must follow from that spelling.
    let (lowest, dot) = (version.parts.to_version(flags)?, &b"."[..start.ends_with(b".").into()]);
    let start = &memory::concat(&[lowest.prerelease_bytes(), dot])?[..];
    let past =
        past_labels(start)?.filter(|_| float.fixed >= 3 && !flags.contains(Flags::SPLIT_COUNTERS));
    let past = past.ok_or(ParseError::new(ErrorKind::InexactPattern, 0))?;
    if past.len() > crate::MAX_VERSION_LENGTH {
        return Err(ParseError::new(ErrorKind::TooLong, 0));
    }
    let after_dot =
        start.strip_suffix(b".").map(|label| BoundRef { triple, label, inclusive: false });
    append(with_labels, (after_dot, Some(BoundRef { triple, label: &past, inclusive: false })))?;
    append(flags, (Some(BoundRef::stable(triple, true)), end))
}

/// The lowest label above all that begin with `start`, or nothing for the stable version. `None`
/// if they are not one span, as with `rc.1*`, which takes `rc.10` but not `rc.2`.
fn past_labels(start: &[u8]) -> Fallible<Option<Vec<u8>>> {
    if ends_in_number(start) {
        return Ok(None);
    }
    let mut label = memory::with_capacity(start.len() + 1)?;
    label.extend_from_slice(start);
    while let Some(byte) = label.pop() {
        if byte == b'.' && ends_in_number(&label) {
            return identifiers::with_last_number_raised(&label);
        }
        let raised = match byte {
            b'.' => Some(b'-'),
            _ => (byte + 1..=b'z').find(|&next| is_identifier_byte(next)),
        };
        if let Some(raised) = raised {
            label.push(raised);
            // A number would sort below every word.
            label.extend(ends_in_number(&label).then_some(b'-'));
            break;
        }
    }
    Ok(Some(label))
}

/// There is no "or", so it can say one interval, with all its pre-releases or none, or one float.
fn write(query: &Query, out: &mut Output) -> Written {
    let stable = |query: &Query, out: &mut Output| {
        write_interval(only_range(query, stable_only)?, false, out)
    };
    let all = |query: &Query, out: &mut Output| {
        write_interval(only_range(query, everything_only)?, true, out)
    };
    let from_label =
        |query: &Query, out: &mut Output| write!(out, "{}*", float_start(query, false)?);
    let after_dot =
        |query: &Query, out: &mut Output| write!(out, "{}.*", float_start(query, true)?);
    let above_label =
        |query: &Query, out: &mut Output| write!(out, "({}*, )", float_start(query, true)?);
    out.first_exact(query, &DEFINITION, &[stable, all, from_label, after_dot, above_label])
}

/// The lowest match, or the version `just_below` it.
fn float_start(query: &Query, just_below: bool) -> Result<crate::Version, Unwritten> {
    let first = query.first_from(Point::MIN);
    let start = if just_below { first.and_then(Point::predecessor) } else { first };
    Ok(start.ok_or(Unwritten::Inexpressible)?.to_version()?)
}

fn write_interval(range: Option<Range>, with_prereleases: bool, out: &mut Output) -> Written {
    let Some(range) = range else { return out.put("(0.0.0, 0.0.0)") };
    let (lower, upper) = (range.lower(), range.upper());
    if lower == upper {
        return write!(out, "[{}]", lower.juncture());
    }
    write!(out, "{}{}, ", if lower.is_inclusive() { '[' } else { '(' }, lower.juncture())?;
    let needs_label = with_prereleases && !lower.juncture().is_prerelease();
    match upper.first_past() {
        None => out.put(")"),
        Some(past) if needs_label => write!(out, "{})", past.to_version()?),
        _ if upper.is_before_triple() && !with_prereleases => {
            write!(out, "{})", upper.juncture().triple())
        }
        _ => write!(out, "{}{}", upper.juncture(), if upper.is_inclusive() { ']' } else { ')' }),
    }
}
