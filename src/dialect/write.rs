//! What the dialects share when they write a query.

use std::fmt::{self, Write};

use crate::query::cover::{Vocabulary, cover};
use crate::query::level::Level;
use crate::version::triple::MINOR;
use crate::{Bound, MAX_NUMBER, MAX_QUERY_LENGTH, Query, Range, Version, memory};

/// Text that refuses to grow past what the parsers accept.
#[derive(Default)]
pub(super) struct Output(String);

impl Output {
    pub fn into_text(self) -> String {
        self.0
    }

    /// Writes each of `ranges`, with `separator` between them. No range at all matches nothing.
    pub fn join(
        &mut self,
        ranges: &[Range],
        separator: &str,
        mut write: impl FnMut(&mut Self, &Range) -> fmt::Result,
    ) -> fmt::Result {
        if ranges.iter().all(Range::bounds_cross) {
            return self.write_str("<0.0.0-0");
        }
        for (index, range) in ranges.iter().enumerate() {
            self.write_str(if index == 0 { "" } else { separator })?;
            write(self, range)?;
        }
        Ok(())
    }
}

impl Write for Output {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.0.len() + text.len() > MAX_QUERY_LENGTH {
            return Err(fmt::Error);
        }
        memory::or_unwind(self.0.try_reserve(text.len()).map_err(|_| memory::OutOfMemory));
        self.0.write_str(text)
    }
}

/// The ranges of `query` for a syntax with the given vocabulary.
pub(super) fn ranges_for(query: &Query, can_span: Vocabulary) -> Result<Vec<Range>, fmt::Error> {
    cover(&query.normal_form(), can_span).ok_or(fmt::Error)
}

/// The vocabulary of a syntax that admits pre-releases only through its bounds.
pub(super) fn stable_only(level: &Level) -> bool {
    *level == Level::Stable
}

/// How a syntax spells the bounds of one range.
pub(super) struct Spelling {
    /// Before an exact version.
    pub exact: &'static str,
    /// Between two comparators.
    pub and: &'static str,
    /// The lower bound that goes without saying.
    pub implied_lower: Bound,
}

impl Spelling {
    pub const FROM_ZERO: Bound = Bound::at(Version::ZERO, true);
    pub const SPACED: Self = Self { exact: "", and: " ", implied_lower: Self::FROM_ZERO };

    /// Writes the bounds, but not the minimum label.
    pub fn write(&self, out: &mut Output, range: &Range) -> fmt::Result {
        let (lower, upper) = (range.lower(), range.upper());
        let is_stable_only = range.min_prerelease().is_none();
        if lower == upper {
            return write!(out, "{}{}", self.exact, lower.juncture());
        }
        if let Some(operator) = shorthand(range) {
            return write!(out, "{operator}{}", lower.juncture());
        }
        if *upper == Bound::MAX {
            return match is_stable_only && *lower == Self::FROM_ZERO {
                true => out.write_str("*"),
                false => write!(out, "{}", lower.comparator('>')),
            };
        }
        if *lower != self.implied_lower {
            write!(out, "{}{}", lower.comparator('>'), self.and)?;
        }
        let triple = upper.juncture().triple();
        match is_stable_only && *upper == Bound::before(Some(triple)) {
            true => write!(out, "<{triple}"),
            false => write!(out, "{}", upper.comparator('<')),
        }
    }
}

/// The operator that gives both of the range's bounds, if one does.
fn shorthand(range: &Range) -> Option<char> {
    let triple = range.lower().juncture().triple();
    [('^', triple.caret_place(3)), ('~', MINOR)]
        .into_iter()
        .filter(|&(_, place)| range.lower().is_inclusive() && ends_at(range, place))
        // A written `^0.0.0-0` admits pre-releases in some dialects and not in others.
        .find_map(|(operator, _)| (*range.lower() != Bound::MIN).then_some(operator))
}

/// Whether the range ends where its lower bound's number at `place` goes up, with no carry.
pub(super) fn ends_at(range: &Range, place: usize) -> bool {
    let triple = range.lower().juncture().triple();
    triple.0[place] < MAX_NUMBER && *range.upper() == Bound::before(triple.bump(place))
}
