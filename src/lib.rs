//! Versions, version ranges and exact set operations on them.
//!
//! [`Version`] and [`Query`] are for SemVer, in the range syntax of any [`Dialect`]. [`Scheme`] and
//! [`Spec`] are for every other order, such as Debian's or Python's.
//!
//! ```
//! use semver::{Dialect, Flags, Order, Query, VersionList};
//!
//! let mut releases = VersionList::parse("1.2.0, 1.4.1, 1.5.0-rc.1, 2.0.0", ",", Flags::empty())?;
//! releases.sort(Order::Ascending);
//!
//! let wanted: Query = "^1.2 @rc".parse()?;
//! assert_eq!(releases.max_satisfying(&wanted).unwrap().to_string(), "1.5.0-rc.1");
//!
//! let advisory = Query::parse_with(">=1.3.0, <1.4.2", Dialect::Cargo, Flags::empty())?;
//! assert!(advisory.is_subset(&wanted));
//! # Ok::<(), semver::ParseError>(())
//! ```

#![deny(unsafe_code)]
#![cfg_attr(not(test), no_std)]

extern crate alloc;
#[cfg(not(semver_small))]
extern crate std;

// CMake asks for this, since flags from outside can overrule any profile.
#[cfg(all(semver_must_unwind, panic = "abort"))]
compile_error!(
    "libsemver's C functions must catch panics: take `-C panic=abort` out of the Rust flags"
);

mod advisory;
mod codegen;
mod conversion;
mod dialect;
mod error;
#[allow(unsafe_code)]
#[doc(hidden)]
pub mod ffi;
mod flags;
mod list;
mod memory;
mod notation;
#[allow(unsafe_code)]
mod platform;
mod query;
mod scheme;
#[cfg(feature = "serde")]
mod serialize;
mod sorting;
mod spec;
mod update;
mod version;

pub use advisory::{
    Advisories, AdvisoryCounts, AdvisoryEntry, AffectedVersions, Cause, Finding, Judgement,
    LoadedRecords, MAX_FAULTY_RECORDS, MAX_RECORD_LENGTH, MAX_RECORD_NESTING, MAX_RECORDS_LENGTH,
    PackageUrl, Problem, RecordsError, Verdict, is_distribution, is_purl, package_key,
};
pub use dialect::{Dialect, Inexpressible, UnknownDialect};
pub(crate) use error::Parsed;
pub use error::{ErrorKind, ParseError};
pub use flags::Flags;
pub use list::{Entry, MAX_LIST_LENGTH, VersionList};
pub use notation::events::{EventError, EventKind};
pub use notation::vers::is_vers;
pub use query::{
    Bound, Explanation, KeyInterval, MAX_QUERY_LENGTH, Position, Query, Range, Reason,
};
pub use scheme::{Scheme, SchemeVersion, UnknownScheme, starts_like_version};
pub use sorting::Order;
pub use spec::{Conflict, ConflictKind, SchemeMismatch, Spec, SpecExplanation, SpecInterval};
pub use update::{
    Channel, Offer, PassedOver, UnknownChannel, UpdatePolicy, Updater, UpdaterOptions, Updates,
    VersionParts,
};
pub use version::{
    Identifier, IncrementError, Label, MAX_NUMBER, MAX_VERSION_LENGTH, PrereleaseBase, Release,
    Version,
};
