//! What the dialects share when they write a query.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::Definition;
use super::operator::Operator;
use crate::memory::OutOfMemory;
use crate::query::cover::{Vocabulary, cover};
use crate::query::point::{Level, Point};
use crate::query::unwritten::Unwritten;
use crate::version::parts::Parts;
use crate::{Bound, ErrorKind, Flags, MAX_QUERY_LENGTH, Query, Range};

pub(super) type Written = Result<(), Unwritten>;
type Draft = fn(&Query, &mut Output) -> Written;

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
        mut write: impl FnMut(&mut Self, &Range) -> Written,
    ) -> Written {
        if ranges.iter().all(Range::bounds_cross) {
            return self.put("<0.0.0-0");
        }
        for (index, range) in ranges.iter().enumerate() {
            self.put(if index == 0 { "" } else { separator })?;
            write(self, range)?;
        }
        Ok(())
    }

    /// Keeps the first of `drafts` that `syntax` reads back as the versions of `query`. It is for
    /// syntaxes whose pre-release rule leaves no simpler test of what they can say.
    pub fn first_exact(
        &mut self,
        query: &Query,
        dialect: &Definition,
        drafts: &[Draft],
    ) -> Written {
        for draft in drafts {
            self.0.clear();
            if Unwritten::as_option(draft(query, self))?.is_some() {
                let mut read_back = Query::new();
                match (dialect.read)(self.0.as_bytes(), Flags::empty(), &mut read_back) {
                    Ok(()) if read_back.try_is_equivalent(query)? => return Ok(()),
                    Err(error) if error.kind() == ErrorKind::OutOfMemory => Err(OutOfMemory)?,
                    _ => {}
                }
            }
        }
        Err(Unwritten::Inexpressible)
    }

    pub fn put(&mut self, text: &str) -> Written {
        if self.0.len() + text.len() > MAX_QUERY_LENGTH {
            return Err(Unwritten::Inexpressible);
        }
        self.0.try_reserve(text.len()).map_err(OutOfMemory::from)?;
        self.0.push_str(text);
        Ok(())
    }

    /// What `write!` calls. Unlike `fmt`'s own, it can say why it failed.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Written {
        struct Adapter<'a>(&'a mut Output, Written);

        impl fmt::Write for Adapter<'_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.1 = self.0.put(text);
                self.1.as_ref().map_err(|_| fmt::Error).copied()
            }
        }
        let mut adapter = Adapter(self, Ok(()));
        fmt::write(&mut adapter, arguments).or(adapter.1)
    }
}

/// The ranges of `query` for a syntax with the given vocabulary.
pub(super) fn ranges_for(query: &Query, can_span: Vocabulary) -> Result<Vec<Range>, Unwritten> {
    cover(&query.normal_form()?, can_span)
}

/// The same for a syntax with no "or". `None` matches nothing.
pub(super) fn only_range(query: &Query, can_span: Vocabulary) -> Result<Option<Range>, Unwritten> {
    let mut ranges = ranges_for(query, can_span)?;
    if ranges.len() > 1 { Err(Unwritten::Inexpressible) } else { Ok(ranges.pop()) }
}

/// The vocabulary of a syntax that admits pre-releases only through its bounds.
pub(super) fn stable_only(level: Level<'_>) -> bool {
    level == Level::Stable
}

/// The vocabulary of a syntax that admits every pre-release within the bounds.
pub(super) fn everything_only(level: Level<'_>) -> bool {
    level == Level::EVERYTHING
}

/// The vocabulary of a syntax in which each range admits all its pre-releases or none.
pub(super) fn all_or_none(level: Level<'_>) -> bool {
    stable_only(level) || everything_only(level)
}

/// The only version between two ranges, if there is just one.
pub(super) fn lone_gap<'a>(below: &'a Range, above: &Range) -> Option<Point<'a>> {
    below.upper().first_past().filter(|gap| gap.successor() == above.lower().first_within())
}

/// How a syntax spells the bounds of one range.
pub(super) struct Spelling {
    /// Before an exact version.
    pub exact: &'static str,
    /// Between two comparators.
    pub and: &'static str,
    /// Whether the lower bound that goes without saying is MIN, and not `>=0.0.0`.
    pub starts_at_min: bool,
}

impl Spelling {
    pub const SPACED: Self = Self { exact: "", and: " ", starts_at_min: false };

    /// Writes the bounds, but not the minimum label.
    pub fn write(&self, out: &mut Output, range: &Range) -> Written {
        let (lower, upper) = (range.lower(), range.upper());
        let is_stable_only = range.min_prerelease().is_none();
        if lower == upper {
            return write!(out, "{}{}", self.exact, lower.juncture());
        }
        if let Some(operator) = shorthand(range) {
            return write!(out, "{operator}{}", lower.juncture());
        }
        if *upper == Bound::MAX {
            return if is_stable_only && *lower == Bound::ZERO {
                out.put("*")
            } else {
                write!(out, "{}", lower.comparator('>'))
            };
        }
        if *lower != if self.starts_at_min { Bound::MIN } else { Bound::ZERO } {
            write!(out, "{}{}", lower.comparator('>'), self.and)?;
        }
        if is_stable_only && upper.is_before_triple() {
            write!(out, "<{}", upper.juncture().triple())
        } else {
            write!(out, "{}", upper.comparator('<'))
        }
    }
}

/// The operator that gives both of the range's bounds, if one does.
fn shorthand(range: &Range) -> Option<char> {
    let floor = Parts::full(range.lower().juncture().triple(), b"");
    [('^', Operator::Caret), ('~', Operator::Tilde)]
        .into_iter()
        .filter(|(_, operator)| {
            range.lower().is_inclusive() && ends_at(range, operator.fixed_place(&floor))
        })
        // A written `^0.0.0-0` admits pre-releases in some dialects and not in others.
        .find_map(|(operator, _)| (*range.lower() != Bound::MIN).then_some(operator))
}

/// Whether the range ends where its lower bound's number at `place` goes up, with no carry.
pub(super) fn ends_at(range: &Range, place: usize) -> bool {
    let (first, upper) = (range.lower().juncture().triple(), range.upper());
    upper.is_before_triple() && first.raise(place) == Some(upper.juncture().triple())
}
