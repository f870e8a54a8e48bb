//! Terraform's two syntaxes: that of modules, as hashicorp/go-version 1.9 reads it, and that of
//! providers, as apparentlymart/go-versions 1.0.3 does.
//!
//! ```text
//! range      = comparator { "," comparator }
//! comparator = [ "=" | "!=" | ">" | ">=" | "<" | "<=" | "~>" ] version
//! ```
//!
//! `>= 1.2, != 1.4.0, ~> 1.3`. Missing numbers are zeros. The two differ in where `~>` ends and in
//! which pre-releases match, and a provider's version has no `v` and at most three numbers.

use super::Definition;
use super::bounds::{BoundRef, TakeBounds};
use super::constraints::Constraints;
use super::dotted::DottedVersion;
use super::exclusions::Exclusions;
use super::operator::Operator;
use super::words::ends_item;
use super::write::{Output, Written, everything_only, lone_gap, ranges_for, stable_only};
use crate::query::point::Point;
use crate::query::unwritten::Unwritten;
use crate::version::Triple;
use crate::version::parts::Parts;
use crate::version::scan::{Input, Wildcards, is_space};
use crate::version::triple::MINOR;
use crate::{Bound, ErrorKind, Flags, Parsed, Query, Range};

pub(super) const DEFINITION: Definition = Definition {
    name: "terraform\0",
    implied: None,
    read: read::<false>,
    write: |query, out| {
        out.first_exact(query, &DEFINITION, &[write_span, write_exclusions, write_from_zero])
    },
};

pub(super) const PROVIDER_DEFINITION: Definition = Definition {
    name: "terraform-provider\0",
    implied: None,
    read: read::<true>,
    write: |query, out| out.first_exact(query, &PROVIDER_DEFINITION, &[write_span]),
};

/// What the versions are of.
#[derive(Clone, Copy, PartialEq)]
enum Subject {
    Module,
    Provider,
}

/// The pre-releases that match, if they are within the bounds.
#[derive(Clone, Copy, PartialEq)]
enum Admitted {
    All,
    Of(Triple),
    None,
}

impl Admitted {
    /// A module's pre-release must have the numbers of a labelled version in every comparator but
    /// `=` and `!=`. A provider's must be named by a `=`, which leaves no other within the bounds.
    fn after(self, operator: Operator, version: &DottedVersion<'_>, subject: Subject) -> Self {
        let named = Self::Of(version.parts.triple);
        match (subject, operator) {
            (Subject::Provider, Operator::Equal) => named,
            (Subject::Provider, _) | (Subject::Module, Operator::Equal) => self,
            _ if !version.has_label() || version.extra_count > 0 => Self::None,
            _ if self == Self::All || self == named => named,
            _ => Self::None,
        }
    }
}

/// It is generic so that neither syntax pays for the other's rules.
fn read<const IS_PROVIDER: bool>(text: &[u8], flags: Flags, query: &mut Query) -> Parsed<()> {
    let subject = if IS_PROVIDER { Subject::Provider } else { Subject::Module };
    // Both read `rc.01`, and a module's syntax also `1.0beta`.
    let (flags, mut admitted) = match subject {
        Subject::Module => (flags | Flags::LOOSE, Admitted::All),
        Subject::Provider => (flags | Flags::ALLOW_LEADING_ZEROS, Admitted::None),
    };
    let mut excluded = Exclusions::default();
    Constraints::append(query, flags, |range| {
        let (mut input, mut version) = (Input::new(text), DottedVersion::default());
        loop {
            match take_comparator(&mut input, &mut version, subject, flags)? {
                None => excluded.add(version.bounds(Operator::Equal), flags)?,
                Some(operator) => {
                    range.narrow(version.bounds(operator))?;
                    if operator == Operator::Tilde {
                        range.narrow((None, pessimistic_end(&version, subject, flags)))?;
                    }
                    admitted = admitted.after(operator, &version, subject);
                }
            }
            if !input.eat(b',') {
                break;
            }
        }
        // To a provider, 0.0.0 means that no version was given.
        if subject == Subject::Provider && !range.admits_all() {
            let names_zero = admitted == Admitted::Of(Triple::ZERO);
            if !(names_zero && range.range.lower.juncture.is_prerelease()) {
                range.lower(BoundRef::stable(Triple::ZERO, false))?;
            }
        }
        if admitted == Admitted::All && !range.has_lower {
            range.flags |= Flags::INCLUDE_PRERELEASE;
        }
        let admits_all = range.admits_all() || admitted == Admitted::All;
        Ok(range.close_ends(|triple| admits_all || admitted == Admitted::Of(triple))?)
    })?;
    Ok(excluded.cut_from(query, 0)?)
}

/// `~>` is given as a tilde, and `!=` as no operator. It stops at the next comma or the end.
#[inline]
fn take_comparator<'a>(
    input: &mut Input<'a>,
    version: &mut DottedVersion<'a>,
    subject: Subject,
    flags: Flags,
) -> Parsed<Option<Operator>> {
    input.skip(is_space);
    let unexpected = input.error(ErrorKind::UnexpectedToken);
    let operator = match Operator::take(input) {
        Some(Operator::Tilde) if input.eat(b'>') => Some(Operator::Tilde),
        Some(Operator::Tilde | Operator::Caret) => return Err(unexpected),
        None if input.eat_all("!=") => None,
        operator => operator.or(Some(Operator::Equal)),
    };
    let most_numbers = if subject == Subject::Module {
        input.skip(is_space);
        input.eat(b'v');
        usize::MAX
    } else {
        input.eat(b' ');
        if is_space(input.peek()) {
            return Err(input.error(ErrorKind::UnexpectedToken));
        }
        input.skip_prefix(flags, |_| false);
        3
    };
    let ends_word = |input: &Input<'_>| ends_item(input) || is_space(input.peek());
    version.take(input, (Wildcards::None, most_numbers), ends_word, flags)?;
    input.skip(is_space);
    if ends_item(input) { Ok(operator) } else { Err(input.error(ErrorKind::UnexpectedToken)) }
}

/// `~>` lets only the last number written rise. For a module, it takes no stable version if it has
/// a label, and none with three numbers if it has four. For a provider, `~> 3` is `~> 3.0`.
fn pessimistic_end<'a>(
    version: &DottedVersion<'a>,
    subject: Subject,
    flags: Flags,
) -> Option<BoundRef<'a>> {
    let Parts { triple, given, .. } = version.parts;
    let next = || triple.bump(given.saturating_sub(2));
    match subject {
        Subject::Provider if flags.contains(Flags::INCLUDE_PRERELEASE) => {
            Some(BoundRef::before(next()))
        }
        // A pre-release of the next version is within it, if a `=` names one.
        Subject::Provider => next().map(|next| BoundRef::stable(next, false)),
        Subject::Module if version.extra_count > 0 => Some(BoundRef::NONE),
        Subject::Module if version.has_label() => Some(BoundRef::stable(triple, false)),
        Subject::Module => (given > 1).then(|| BoundRef::before(next())),
    }
}

/// There is no "or", so it can say one span without some single versions.
fn write_span(query: &Query, out: &mut Output) -> Written {
    let ranges = ranges_for(query, stable_only)?;
    let Some((first, last)) = ranges.first().zip(ranges.last()) else { return out.put("< 0.0.0") };
    let (lower, upper) = (first.lower(), last.upper());
    let (start, end) = (lower.juncture(), upper.juncture());
    let has_lower = *lower != Bound::ZERO || *upper == Bound::MAX;
    let [above, below] =
        [(lower, ">", ">="), (upper, "<", "<=")].map(|(bound, exclusive, inclusive)| {
            if bound.is_inclusive() { inclusive } else { exclusive }
        });
    if lower == upper {
        return write!(out, "{start}");
    } else if start.is_prerelease()
        && !end.is_prerelease()
        && start.triple() == end.triple()
        && !upper.is_inclusive()
    {
        write!(
            out,
            "~> {}",
            lower.first_within().map_or(Ok(start.try_clone()?), Point::to_version)?
        )?;
    } else {
        if has_lower {
            write!(out, "{above} {start}{}", if *upper == Bound::MAX { "" } else { ", " })?;
        }
        if upper.is_before_triple() {
            write!(out, "< {}", end.triple())?;
        } else if *upper != Bound::MAX {
            write!(out, "{below} {end}")?;
        }
    }
    write_gaps(&ranges, ", ", out)
}

fn write_exclusions(query: &Query, out: &mut Output) -> Written {
    let ranges = ranges_for(query, everything_only)?;
    let (start, separator) = match &ranges[..] {
        [first, ..] if *first.lower() != Bound::MIN => ("!= 0.0.0-0", ", "),
        // No version with three numbers is this one.
        [_] => ("!= 0.0.0.1", ""),
        _ => ("", ""),
    };
    out.put(start)?;
    write_gaps(&ranges, separator, out)
}

/// A lower bound would shut out the pre-releases that the upper one names, so `!=` stands for it.
fn write_from_zero(query: &Query, out: &mut Output) -> Written {
    let ranges = ranges_for(query, stable_only)?;
    let (first, last) = ranges.first().zip(ranges.last()).ok_or(Unwritten::Inexpressible)?;
    write!(out, "{}", last.upper().comparator('<'))?;
    let below_zero = Range::new(Bound::MIN, Bound::at(crate::Version::ZERO, false), None);
    write_gaps(&[below_zero, first.try_clone()?], ", ", out)?;
    write_gaps(&ranges, ", ", out)
}

/// Excludes the one version of each gap, or else its stable versions.
fn write_gaps(ranges: &[Range], mut separator: &str, out: &mut Output) -> Written {
    let mut exclude = |point: Point<'_>| {
        write!(out, "{}!= {}", core::mem::replace(&mut separator, ", "), point.to_version()?)
    };
    for (below, above) in ranges.iter().zip(ranges.iter().skip(1)) {
        if let Some(point) = lone_gap(below, above) {
            exclude(point)?;
        } else if let Some((from, to)) =
            below.upper().first_past().zip(above.lower().first_within())
        {
            if from.triple.truncate(MINOR) != to.triple.truncate(MINOR) {
                return Err(Unwritten::Inexpressible);
            }
            let triples = core::iter::successors(Some(from.triple), |triple| triple.next());
            triples
                .take_while(|&triple| triple < to.triple)
                .map(Point::stable)
                .try_for_each(&mut exclude)?;
        }
    }
    Ok(())
}
