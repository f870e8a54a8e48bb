//! The constants and small enums of the C API, and their checked conversions.

use core::ffi::{c_char, c_int};

use crate::{Dialect, ErrorKind, EventKind, Flags, Order, PrereleaseBase, Release, Scheme};

pub type BOOL = c_int;

/// The largest major, minor or patch number: 2^53 - 1.
pub const SEMVER_MAX_NUMBER: u64 = 9007199254740991;
/// What a major, minor or patch number reads when it is unset or faulty.
pub const SEMVER_UNSET_NUMBER: u64 = 0xDEADDEADDEADDEAD;
/// The most bytes in a version or a label, without the terminator.
pub const SEMVER_MAX_VERSION_LENGTH: usize = 1024;
/// The most bytes in a query, without the terminator.
pub const SEMVER_MAX_QUERY_LENGTH: usize = 1048576;
/// The most entries in an array.
pub const SEMVER_MAX_VERSIONS_COUNT: usize = 50000000;

/// Options for parsing, combined with `|`. 0 is strict.
pub type SemverFlags = u32;
/// Accepts `v1.2.3` and `V1.2.3`.
pub const SEMVER_ALLOW_V: SemverFlags = 1;
/// Reads `01.2.3-rc.01` as `1.2.3-rc.1`.
pub const SEMVER_ALLOW_LEADING_ZEROS: SemverFlags = 2;
/// Reads the version `1.2` as `1.2.0`.
pub const SEMVER_ALLOW_PARTIAL: SemverFlags = 4;
/// The three above, `=1.2.3` and `1.2.3beta`. In a query, the dialect's loose mode.
pub const SEMVER_LOOSE: SemverFlags = 8;
/// Every pre-release within a query's bounds matches. A version ignores it.
pub const SEMVER_INCLUDE_PRERELEASE: SemverFlags = 16;
/// Takes a version from inside other text, as `semver_version_find` does. A query ignores it.
pub const SEMVER_FIND: SemverFlags = 32;
/// Cuts each identifier of a label or of build metadata into its runs of letters and of digits, so
/// that `rc9` is `rc.9`, below `rc10`. It applies to a query's labels too.
pub const SEMVER_SPLIT_COUNTERS: SemverFlags = 64;
/// Each element of a new array remembers its entry, for `semver_versions_original_text`.
pub const SEMVER_KEEP_TEXT: SemverFlags = 128;
/// A query may be longer than `SEMVER_MAX_QUERY_LENGTH`: for a query string that you stored.
pub const SEMVER_ALLOW_LONG: SemverFlags = 256;
/// Only for updates: one has as many numbers as the current version, so 3.12 leads to 3.13 and not
/// to 3.13.1.
pub const SEMVER_SAME_PRECISION: SemverFlags = 512;
/// Only for choosing by a spec, and for updates: no pre-release is chosen.
pub const SEMVER_STABLE_ONLY: SemverFlags = 1024;

// cbindgen needs literals, so the core's values are repeated above.
const _: () = assert!(
    SEMVER_MAX_NUMBER == crate::MAX_NUMBER
        && SEMVER_MAX_VERSION_LENGTH == crate::MAX_VERSION_LENGTH
        && SEMVER_MAX_QUERY_LENGTH == crate::MAX_QUERY_LENGTH
        && SEMVER_MAX_VERSIONS_COUNT == crate::MAX_LIST_LENGTH
);

/// The order of an array. Sorting is stable, and invalid entries come last in both directions.
#[repr(u8)]
pub enum SemverOrder {
    SEMVER_ORDER_AS_GIVEN = 0,
    SEMVER_ORDER_DESC = 1,
    SEMVER_ORDER_ASC = 2,
}

/// A syntax for queries.
#[repr(u8)]
pub enum SemverDialect {
    SEMVER_DIALECT_SVQL = 0,
    SEMVER_DIALECT_NPM = 1,
    SEMVER_DIALECT_CARGO = 2,
    SEMVER_DIALECT_DOTNET = 3,
    SEMVER_DIALECT_COMMA_LIST = 4,
    SEMVER_DIALECT_HELM = 5,
    SEMVER_DIALECT_TERRAFORM = 6,
    SEMVER_DIALECT_NUGET = 7,
    SEMVER_DIALECT_CONAN = 8,
    /// Only for types in SemVer's order. `semver_spec_parse_vers` reads all.
    SEMVER_DIALECT_VERS = 9,
    SEMVER_DIALECT_TERRAFORM_PROVIDER = 10,
}

/// One ecosystem's way to write and order versions.
#[repr(u8)]
pub enum SemverScheme {
    SEMVER_SCHEME_SEMVER = 0,
    SEMVER_SCHEME_GENERIC = 1,
    SEMVER_SCHEME_PYPI = 2,
    SEMVER_SCHEME_MAVEN = 3,
    SEMVER_SCHEME_GEM = 4,
    SEMVER_SCHEME_COMPOSER = 5,
    SEMVER_SCHEME_NUGET = 6,
    SEMVER_SCHEME_DEB = 7,
    SEMVER_SCHEME_RPM = 8,
    SEMVER_SCHEME_APK = 9,
    SEMVER_SCHEME_ALPM = 10,
    SEMVER_SCHEME_PUB = 11,
    SEMVER_SCHEME_BITNAMI = 12,
}

/// What an event of an OSV range does.
#[repr(u8)]
pub enum SemverEventKind {
    /// Starts an affected interval at its version. `0` is the very first version.
    SEMVER_EVENT_INTRODUCED = 0,
    /// Ends an interval just before its version.
    SEMVER_EVENT_FIXED = 1,
    /// Ends an interval just after its version.
    SEMVER_EVENT_LAST_AFFECTED = 2,
    /// If there are limits, an affected version is below one of them. `*` is above every version.
    SEMVER_EVENT_LIMIT = 3,
}

/// One entry of an OSV range's `events`.
#[repr(C)]
pub struct SemverEvent {
    pub kind: RawEventKind,
    pub version: *const c_char,
}

/// A kind of release. The examples increment `1.2.3`.
#[repr(u8)]
pub enum SemverRelease {
    /// No difference. It is not a valid argument.
    SEMVER_RELEASE_NONE = 0,
    /// `2.0.0`
    SEMVER_RELEASE_MAJOR = 1,
    /// `1.3.0`
    SEMVER_RELEASE_MINOR = 2,
    /// `1.2.4`
    SEMVER_RELEASE_PATCH = 3,
    /// `2.0.0-0`
    SEMVER_RELEASE_PREMAJOR = 4,
    /// `1.3.0-0`
    SEMVER_RELEASE_PREMINOR = 5,
    /// `1.2.4-0`
    SEMVER_RELEASE_PREPATCH = 6,
    /// `1.2.4-0`, and from there `1.2.4-1`.
    SEMVER_RELEASE_PRERELEASE = 7,
    /// Drops a pre-release label.
    SEMVER_RELEASE_STABLE = 8,
}

/// Where a new pre-release counter starts: `rc.0`, `rc.1`, or `rc` with no counter.
#[repr(u8)]
pub enum SemverPrereleaseBase {
    SEMVER_PRERELEASE_BASE_ZERO = 0,
    SEMVER_PRERELEASE_BASE_ONE = 1,
    SEMVER_PRERELEASE_BASE_OMITTED = 2,
}

/// Where a version stands against all the versions that a query matches.
#[repr(u8)]
pub enum SemverPosition {
    /// The query matches nothing, or an argument is NULL or invalid.
    SEMVER_POSITION_NONE = 0,
    /// It matches.
    SEMVER_POSITION_INSIDE = 1,
    /// It is lower than every match.
    SEMVER_POSITION_BELOW = 2,
    /// It does not match, but a lower and a higher version do.
    SEMVER_POSITION_BETWEEN = 3,
    /// It is higher than every match.
    SEMVER_POSITION_ABOVE = 4,
}

/// Why a version does or does not match.
#[repr(u8)]
pub enum SemverReason {
    /// No match: an argument is NULL or the version is invalid.
    SEMVER_REASON_INVALID_ARGUMENT = 0,
    /// Match: a stable version within the bounds.
    SEMVER_REASON_WITHIN_BOUNDS = 1,
    /// Match: a pre-release within the bounds, at or above the minimum label.
    SEMVER_REASON_ADMITTED_BY_LABEL = 2,
    /// Match: a pre-release within the bounds, with the numbers of a pre-release bound.
    SEMVER_REASON_ADMITTED_BY_BOUND = 3,
    /// No match: it fails the lower bound.
    SEMVER_REASON_BELOW_LOWER_BOUND = 4,
    /// No match: it fails the upper bound.
    SEMVER_REASON_ABOVE_UPPER_BOUND = 5,
    /// No match: a pre-release within the bounds of a range with no minimum label.
    SEMVER_REASON_PRERELEASE_NOT_ADMITTED = 6,
    /// No match: a pre-release within the bounds, below the minimum label.
    SEMVER_REASON_LABEL_BELOW_MINIMUM = 7,
    /// No match: every range is none.
    SEMVER_REASON_EMPTY_RANGE = 8,
}

// Unchecked integers from C. `cbindgen.toml` renames each to the type that C passes.
pub type RawBool = u8;
pub type RawOrder = u8;
pub type RawDialect = u8;
pub type RawScheme = u8;
pub type RawEventKind = u8;
pub type RawRelease = u8;
pub type RawPrereleaseBase = u8;
pub type RawChannel = u8;
pub type RawOffer = u8;
pub type RawCause = u8;
pub type RawVerdict = u8;
pub type RawConflict = u8;
// Results that count from 1 in the order of the core's enums, with 0 for none.
pub type RawPosition = u8;
pub type RawReason = u8;

pub(super) fn flags_from(bits: SemverFlags) -> Result<Flags, ErrorKind> {
    const OF_VERSIONS_AND_QUERIES: Flags = Flags::all().difference(Flags::STABLE_ONLY);
    choice_flags_from(bits)
        .ok()
        .filter(|&flags| OF_VERSIONS_AND_QUERIES.contains(flags))
        .ok_or(ErrorKind::InvalidArgument)
}

/// For the functions that choose among a scheme's versions.
pub(super) fn choice_flags_from(bits: SemverFlags) -> Result<Flags, ErrorKind> {
    Flags::from_bits(bits).ok_or(ErrorKind::InvalidArgument)
}

pub(super) fn choose<T: Copy>(by_value: &[T], value: u8) -> Result<T, ErrorKind> {
    by_value.get(usize::from(value)).copied().ok_or(ErrorKind::InvalidArgument)
}

pub(super) fn order_from(value: RawOrder) -> Result<Option<Order>, ErrorKind> {
    choose(&[None, Some(Order::Descending), Some(Order::Ascending)], value)
}

pub(super) fn dialect_from(value: RawDialect) -> Result<Dialect, ErrorKind> {
    choose(Dialect::ALL, value)
}

pub(super) fn scheme_from(value: RawScheme) -> Result<Scheme, ErrorKind> {
    choose(Scheme::ALL, value)
}

pub(super) fn event_kind_from(value: RawEventKind) -> Result<EventKind, ErrorKind> {
    use EventKind::*;
    choose(&[Introduced, Fixed, LastAffected, Limit], value)
}

pub(super) fn base_from(value: RawPrereleaseBase) -> Result<PrereleaseBase, ErrorKind> {
    choose(&[PrereleaseBase::Zero, PrereleaseBase::One, PrereleaseBase::Omitted], value)
}

pub(super) fn release_from(value: RawRelease) -> Result<Release, ErrorKind> {
    use Release::*;
    let by_value = [Major, Minor, Patch, Premajor, Preminor, Prepatch, Prerelease, Stable];
    choose(&by_value, value.wrapping_sub(1))
}
