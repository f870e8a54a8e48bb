//! The standard range syntax of the .NET `Semver` package.

use std::fmt::{self, Write};

use super::Syntax;
use super::constraints::Constraints;
use super::pattern::{Numbers, Operator, Pattern, Wildcards};
use super::write::{Output, Spelling, ranges_for};
use crate::query::level::Level;
use crate::span::Span;
use crate::version::identifiers::{Role, is_numeric, split, with_last_number_raised};
use crate::version::parse::{self, Fields};
use crate::{Bound, ErrorKind, Flags, ParseError, Query, Version, memory};

pub(super) const SYNTAX: Syntax = Syntax { name: "dotnet", read, write };

fn read(text: Span<'_>, flags: Flags, query: &mut Query) -> Result<(), ParseError> {
    for alternative in text.split("||") {
        let mut set = ComparisonSet { constraints: Constraints::default(), flags };
        let mut rest = alternative.trim_by(is_blank);
        loop {
            let operator = Operator::take(&mut rest);
            rest.take_while(is_blank);
            set.add(
                operator,
                rest.take_while(|byte| !is_blank(byte) && !Operator::starts_with(byte)),
            )?;
            rest.take_while(is_blank);
            if rest.is_empty() {
                break;
            }
        }
        set.constraints.append_to(query, set.flags, alternative)?;
    }
    Ok(())
}

fn is_blank(byte: u8) -> bool {
    byte == b' '
}

struct ComparisonSet {
    constraints: Constraints,
    /// Gains `INCLUDE_PRERELEASE` from a wildcard in a label.
    flags: Flags,
}

impl ComparisonSet {
    fn add(&mut self, operator: Option<Operator>, word: Span<'_>) -> Result<(), ParseError> {
        let flags = self.flags;
        let mut fields = Fields::split(parse::without_prefix(word, flags), flags);
        let mut numbers = Numbers::read(fields.core, Wildcards::TrailingStar, flags)?;
        if !numbers.has_wildcard() {
            if numbers.given < 3 && !flags.allows(Flags::ALLOW_PARTIAL) {
                return Err(fields.core.end().error(ErrorKind::TooFewParts));
            }
            numbers.given = 3;
        }
        let has_label_wildcard = take_label_wildcard(&mut fields.prerelease);
        if let Some(label) = fields.prerelease.filter(|_| numbers.has_wildcard()) {
            return Err(label.error(ErrorKind::UnexpectedToken));
        }
        let pattern = Pattern::labelled(numbers, fields, flags)?;
        if let Some(build) = fields.build.filter(|_| !flags.contains(Flags::LOOSE)) {
            return Err(ParseError::new(ErrorKind::UnexpectedToken, build.offset - 1));
        }
        if operator.is_some() && (numbers.has_wildcard() || has_label_wildcard) {
            let before_star = word.split_once("*").0;
            return Err(before_star.end().error(ErrorKind::UnexpectedToken));
        }
        if has_label_wildcard {
            self.flags |= Flags::INCLUDE_PRERELEASE;
            return self.add_label_wildcard(&pattern).map_err(|kind| word.error(kind));
        }
        if pattern.given > 0 {
            self.constraints.add(operator.unwrap_or(Operator::Equal), &pattern);
        }
        Ok(())
    }

    /// `pattern` is what came before the `-*` or `.*`.
    fn add_label_wildcard(&mut self, pattern: &Pattern) -> Result<(), ErrorKind> {
        if pattern.floor.is_prerelease() {
            let label = label_after(pattern.floor.prerelease_bytes());
            parse::check_label(&label, Role::Prerelease)?;
            let end = Version::assemble(pattern.floor.triple(), &label, b"")?;
            self.constraints.raise_lower(pattern.bound(false));
            self.constraints.drop_upper(Bound::at(end, false));
        } else if pattern.given > 0 {
            self.constraints.raise_lower(pattern.prerelease_bound(true));
            self.constraints.drop_upper(Bound::before(pattern.ceiling(Operator::Equal)));
        }
        Ok(())
    }
}

/// Removes a last identifier `*` from `label`.
fn take_label_wildcard(label: &mut Option<Span<'_>>) -> bool {
    match *label {
        Some(text) if text.bytes == b"*" => *label = None,
        Some(mut text) if text.bytes.ends_with(b".*") => *label = Some(text.take(text.len() - 2)),
        _ => return false,
    }
    true
}

/// The lowest label above all those that start with the identifiers of `label`.
fn label_after(label: &[u8]) -> Vec<u8> {
    let ends_in_number = split(label).next_back().is_some_and(is_numeric);
    let raised = with_last_number_raised(label).filter(|_| ends_in_number);
    raised.unwrap_or_else(|| memory::concat(&[label, b"-"]))
}

fn write(query: &Query, out: &mut Output) -> fmt::Result {
    const WITH_PRERELEASES: Spelling = Spelling { exact: "", and: " ", implied_lower: Bound::MIN };
    let ranges = ranges_for(query, |level| [Level::Stable, Level::EVERYTHING].contains(level))?;
    out.join(&ranges, " || ", |out, range| {
        if range.min_prerelease().is_none() {
            return Spelling::SPACED.write(out, range);
        }
        out.write_str("*-*")?;
        if (range.lower(), range.upper()) == (&Bound::MIN, &Bound::MAX) {
            return Ok(());
        }
        out.write_str(" ")?;
        WITH_PRERELEASES.write(out, range)
    })
}
