//! The query string: SVQL that spells out every bound. Users store it, so it never changes meaning.

use core::fmt;

use super::{Bound, Query, Range};

impl Bound {
    /// The bound as a comparator. `side` is `>` for a lower bound and `<` for an upper one.
    pub(crate) fn comparator(&self, side: char) -> impl fmt::Display {
        Comparator(side, self)
    }
}

struct Comparator<'a>(char, &'a Bound);

impl fmt::Display for Comparator<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(side, bound) = self;
        write!(f, "{side}{}{}", if bound.is_inclusive() { "=" } else { "" }, bound.juncture())
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (lower, upper) = (self.lower(), self.upper());
        if self.bounds_cross() {
            return f.write_str("<0.0.0-0");
        }
        if lower == upper {
            write!(f, "{}", lower.juncture())?;
        } else if *upper != Bound::MAX {
            write!(f, "{} {}", lower.comparator('>'), upper.comparator('<'))?;
        } else if *lower != Bound::MIN {
            write!(f, "{}", lower.comparator('>'))?;
        } else {
            f.write_str("*")?;
        }
        self.min_prerelease().map_or(Ok(()), |label| write!(f, " @{label}"))
    }
}

impl fmt::Display for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, range) in self.effective_ranges().iter().enumerate() {
            write!(f, "{}{range}", if index == 0 { "" } else { " || " })?;
        }
        Ok(())
    }
}

impl fmt::Debug for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Query({self})")
    }
}
