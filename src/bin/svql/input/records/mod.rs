//! Records: `load` hands them to the library, and `package` makes a query of them.

mod folder;
mod load;
pub mod package;
mod parts;
mod zip;

use semver::Advisories;

pub use load::{Gap, Loader, starts_with_records};

const MORE_PAGES: &str =
    "this answer has more pages; ask for them with its next_page_token, and give them all";

const NOT_UNDERSTOOD: &str = "some objects are no whole OSV or CVE records, as those of the OSV API's batches and of NVD are not";

/// What the set itself knows to be missing.
pub fn lacks(set: &Advisories) -> impl Iterator<Item = &'static str> {
    let counts = set.counts();
    let lacks =
        [(counts.promises_more_pages, MORE_PAGES), (counts.not_understood > 0, NOT_UNDERSTOOD)];
    lacks.into_iter().filter(|(is_so, _)| *is_so).map(|(_, message)| message)
}
