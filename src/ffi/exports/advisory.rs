//! Whether a package is affected.

use alloc::boxed::Box;
use alloc::string::String;

use super::prelude::*;

use crate::codegen::terminated;
use crate::{Advisories, Cause, ErrorKind, Finding, LoadedRecords, ParseError, Verdict, memory};

/// The most bytes of JSON in one record.
pub const SEMVER_MAX_RECORD_LENGTH: usize = 268435456;
/// The most bytes of JSON that are added at once.
pub const SEMVER_MAX_RECORDS_LENGTH: u64 = 17179869184;
/// The most arrays and objects that may stand within each other in that JSON.
pub const SEMVER_MAX_RECORD_NESTING: usize = 128;

const _: () = assert!(
    SEMVER_MAX_RECORD_LENGTH == crate::MAX_RECORD_LENGTH
        && SEMVER_MAX_RECORDS_LENGTH == crate::MAX_RECORDS_LENGTH
        && SEMVER_MAX_RECORD_NESTING == crate::MAX_RECORD_NESTING
);

/// A set of OSV and CVE records.
pub type HSemverAdvisories = *mut SemverAdvisoriesObject;

pub struct SemverAdvisoriesObject(Advisories);

/// Whether a package is affected. Take only the first for safe.
#[repr(u8)]
pub enum SemverVerdict {
    SEMVER_VERDICT_NOT_AFFECTED = 0,
    SEMVER_VERDICT_AFFECTED = 1,
    SEMVER_VERDICT_UNKNOWN = 2,
}

/// Why a verdict is unknown.
#[repr(u8)]
pub enum SemverCause {
    SEMVER_CAUSE_NONE = 0,
    /// The set does not cover this ecosystem and release, or the release is needed and missing.
    SEMVER_CAUSE_ECOSYSTEM = 1,
    /// The name cannot be one that records use, such as a binary Debian package's.
    SEMVER_CAUSE_PACKAGE = 2,
    /// The version cannot be read, or floats, as "1.+" does.
    SEMVER_CAUSE_VERSION = 3,
    /// A part of the record cannot be read, or contradicts another.
    SEMVER_CAUSE_RECORD = 4,
    /// The answer depends on an epoch that only the version or only the record has.
    SEMVER_CAUSE_EPOCH = 5,
    /// The record does not say.
    SEMVER_CAUSE_UNSTATED = 6,
    /// Some records could not be loaded, or a promised page of them has not been added.
    SEMVER_CAUSE_NOT_LOADED = 7,
}

/// One record that affects a version or cannot tell. Its strings live as long as the set is unchanged.
#[repr(C)]
pub struct SemverFinding {
    /// The record's. NULL if the cause lies in the question or in the whole set.
    pub id: *const c_char,
    /// The record's lowest fix above the version that it does not affect again, or NULL.
    pub fixed: *const c_char,
    pub verdict: RawVerdict,
    pub cause: RawCause,
}

/// What a set has read.
#[repr(C)]
pub struct SemverAdvisoryCounts {
    /// All records, each as often as it was added.
    pub records: usize,
    /// Those that were passed over as withdrawn or rejected.
    pub withdrawn: usize,
    /// The entries that were passed over since they name no package.
    pub entries_without_package: usize,
    /// Whether an answer of the OSV API had a `next_page_token`, and its page has not been added.
    /// Until it is, the set does not say "not affected".
    pub promises_more_pages: BOOL,
}

/// How many records a set has for one ecosystem and release.
#[repr(C)]
pub struct SemverLoadedRecords {
    /// Such as "Debian:12". NULL stands for the records that name no package. It lives as long as
    /// the set is unchanged.
    pub ecosystem: *const c_char,
    pub records: usize,
}

/// Returns a new set with no records. The caller owns it and frees it with
/// `semver_advisories_dispose`.
#[unsafe(no_mangle)]
pub extern "C" fn semver_advisories_create() -> HSemverAdvisories {
    guard_new(|| Some(SemverAdvisoriesObject(Advisories::new())))
}

/// Frees a set, and the strings of its findings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_advisories_dispose(advisories: HSemverAdvisories) {
    guard_void(|| (!advisories.is_null()).then(|| drop(unsafe { Box::from_raw(advisories) })));
}

/// Adds an OSV or CVE record, an array of records, an answer of the OSV API, or any number of those
/// in a row. It keeps no pointer into `json`. Empty text gives `INVALID_JSON`, and other JSON gives
/// `NOT_A_RECORD`. After any failure the set keeps all that could be read, but never again says
/// "not affected".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_advisories_add(
    advisories: HSemverAdvisories,
    json: *const c_char,
    length: usize,
    error_offset: *mut usize,
) -> QueryCode {
    unsafe { add(advisories, (json, length), [ptr::null(); 2], error_offset) }
}

/// Like `semver_advisories_add`, and names the package for OSV entries that have none, as curl's
/// do.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_advisories_add_for(
    advisories: HSemverAdvisories,
    json: *const c_char,
    length: usize,
    ecosystem: *const c_char,
    package: *const c_char,
    error_offset: *mut usize,
) -> QueryCode {
    unsafe { add(advisories, (json, length), [ecosystem, package], error_offset) }
}

/// Notes that some records could not be had, such as a file that would not open. The set then
/// never again says "not affected".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_advisories_mark_incomplete(advisories: HSemverAdvisories) {
    guard_void(|| unsafe { advisories.as_mut() }.map(|object| object.0.mark_incomplete()));
}

/// Vouches that the records of an ecosystem, with or without a release, are all there. The set then
/// says "not affected" in it, even if it has no record for it or names it only in passing. A NULL
/// or empty name gives `INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_advisories_cover(
    advisories: HSemverAdvisories,
    ecosystem: *const c_char,
) -> QueryCode {
    guard_code(|| unsafe {
        let ecosystem = copy_of_name(ecosystem)?;
        given(advisories.as_mut())?.0.cover(&ecosystem)
    })
}

/// Makes the records with exactly this id give no finding, whether they are added before or after.
/// A NULL or empty id gives `INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_advisories_ignore(
    advisories: HSemverAdvisories,
    id: *const c_char,
) -> QueryCode {
    guard_code(|| unsafe {
        let id = copy_of_name(id)?;
        given(advisories.as_mut())?.0.ignore(&id)
    })
}

/// Returns for how many ecosystems and releases the set has records, and stores the counts of as
/// many as fit in `capacity`. "Not affected" speaks only for these records, so show them beside it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_advisories_get_loaded(
    advisories: HSemverAdvisories,
    loaded: *mut SemverLoadedRecords,
    capacity: usize,
) -> usize {
    guard(0, || unsafe {
        let set = &advisories.as_ref()?.0;
        let room = if loaded.is_null() { 0 } else { capacity };
        for (index, LoadedRecords { ecosystem, records }) in set.loaded().take(room).enumerate() {
            loaded.add(index).write(SemverLoadedRecords { ecosystem: for_c(ecosystem), records });
        }
        Some(set.loaded().count())
    })
}

/// Gives what the set has read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_advisories_get_counts(
    advisories: HSemverAdvisories,
    counts: *mut SemverAdvisoryCounts,
) {
    let read = unsafe { advisories.as_ref() }.map(|object| object.0.counts()).unwrap_or_default();
    let given = SemverAdvisoryCounts {
        records: read.records,
        withdrawn: read.withdrawn,
        entries_without_package: read.entries_without_package,
        promises_more_pages: read.promises_more_pages.into(),
    };
    unsafe { set_out(counts, given) };
}

/// Returns whether this version of a package is affected. `ecosystem` is OSV's name with any
/// release, such as "Debian:12", or "CVE" for a product. For most distributions, `package` and
/// `version` must be those of the SOURCE package, and for Go those of the module. If `ecosystem`
/// and `version` are empty, `package` may be a package URL.
///
/// Each record that affects the version or cannot tell gives one finding. `findings` gets as many
/// as fit in `capacity`, and `count` gets the number of all. A NULL set or text gives "unknown". It
/// never fails for lack of memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_advisories_judge(
    advisories: HSemverAdvisories,
    ecosystem: *const c_char,
    package: *const c_char,
    version: *const c_char,
    findings: *mut SemverFinding,
    capacity: usize,
    count: *mut usize,
) -> RawVerdict {
    unsafe {
        judge(advisories, (findings, capacity), count, &|set, report| {
            let ecosystem = unlimited(ecosystem).ok_or(Cause::Ecosystem)?;
            let package = unlimited(package).ok_or(Cause::Package)?;
            let version = unlimited(version).ok_or(Cause::Version)?;
            Ok(set.judge_each([ecosystem, package, version], report).verdict)
        })
    }
}

/// Like `semver_advisories_judge`, for a package URL such as "pkg:npm/left-pad@1.3.0".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_advisories_judge_purl(
    advisories: HSemverAdvisories,
    purl: *const c_char,
    findings: *mut SemverFinding,
    capacity: usize,
    count: *mut usize,
) -> RawVerdict {
    unsafe {
        judge(advisories, (findings, capacity), count, &|set, report| {
            Ok(set.judge_purl_each(unlimited(purl).ok_or(Cause::Package)?, report).verdict)
        })
    }
}

/// Returns the version to upgrade to: the lowest fix above `version`, in any of the package's
/// records, that is itself not affected. NULL if there is none, or nothing gives grounds to call one
/// so. The text lives as long as the set is unchanged. The arguments are those of
/// `semver_advisories_judge`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_advisories_lowest_safe(
    advisories: HSemverAdvisories,
    ecosystem: *const c_char,
    package: *const c_char,
    version: *const c_char,
) -> *const c_char {
    for_c(guard(None, || unsafe {
        let set = &advisories.as_ref()?.0;
        Some(set.lowest_safe(unlimited(ecosystem)?, unlimited(package)?, unlimited(version)?))
    }))
}

/// Returns a new spec, which the caller owns, of the versions of a package that records list or
/// that their ranges hold, by its ecosystem's order alone. `cause` gets why a version outside the
/// spec need not be safe, or `SEMVER_CAUSE_NONE`. With NULL for a result it gets
/// `SEMVER_CAUSE_NOT_LOADED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn semver_advisories_affected_versions(
    advisories: HSemverAdvisories,
    ecosystem: *const c_char,
    package: *const c_char,
    cause: *mut RawCause,
) -> HSemverSpec {
    let mut found = None;
    let spec = guard_new(|| unsafe {
        let affected = advisories
            .as_ref()?
            .0
            .try_affected_versions(unlimited(ecosystem)?, unlimited(package)?)
            .ok()?;
        found = affected.cause;
        Some(SemverSpecObject(Some(affected.spec)))
    });
    unsafe {
        set_out(cause, raw_cause(if spec.is_null() { Some(Cause::NotLoaded) } else { found }))
    };
    spec
}

/// Returns a plain sentence for a cause. The text is static and never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn semver_cause_message(cause: RawCause) -> *const c_char {
    cause_texts(cause).1.as_ptr().cast()
}

/// Returns one word for a cause, such as "epoch". The text is static and never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn semver_cause_name(cause: RawCause) -> *const c_char {
    cause_texts(cause).0.as_ptr().cast()
}

fn cause_texts(cause: RawCause) -> (&'static str, &'static str) {
    match choose(&Cause::ALL, cause.wrapping_sub(1)) {
        Ok(cause) => cause.terminated_texts(),
        Err(_) if cause == 0 => ("none\0", terminated!("nothing stands in the way of a verdict")),
        Err(_) => ("unknown\0", terminated!("unknown cause")),
    }
}

/// For a string of the set, which keeps a terminator after each.
fn for_c(text: Option<&str>) -> *const c_char {
    text.map_or(ptr::null(), |text| text.as_ptr().cast())
}

/// A copy, since the name may be one that the set gave out, and the set is about to change.
unsafe fn copy_of_name(name: *const c_char) -> Result<String, ErrorKind> {
    let name = given(core::str::from_utf8(given(unsafe { unlimited(name) })?).ok())?;
    Ok(memory::format(format_args!("{name}"))?)
}

fn raw_cause(cause: Option<Cause>) -> RawCause {
    cause.map_or(0, |cause| cause as u8)
}

unsafe fn add(
    advisories: HSemverAdvisories,
    (json, length): (*const c_char, usize),
    default_package: [*const c_char; 2],
    error_offset: *mut usize,
) -> u8 {
    let invalid = ParseError::new(ErrorKind::InvalidArgument, 0);
    let result = guard(Err(invalid), || unsafe {
        let set = &mut advisories.as_mut()?.0;
        let [ecosystem, package] =
            default_package.map(|name| core::str::from_utf8(unlimited(name).unwrap_or_default()));
        Some(match (sized(json, length), ecosystem, package) {
            (Ok(json), Ok(ecosystem), Ok(package)) => {
                set.add_for(json, ecosystem, package).map_err(|fault| fault.error)
            }
            (json, ..) => {
                set.mark_incomplete();
                Err(json.err().map_or(invalid, |kind| ParseError::new(kind, 0)))
            }
        })
    });
    unsafe { report(result.map(|()| SUCCESS), error_offset) }
}

/// It fails for an argument that is NULL.
type Ask<'f, 'a> =
    &'f dyn Fn(&'a Advisories, &mut dyn FnMut(Finding<'a>)) -> Result<Verdict, Cause>;

unsafe fn judge(
    advisories: HSemverAdvisories,
    (findings, capacity): (*mut SemverFinding, usize),
    count: *mut usize,
    ask: Ask<'_, '_>,
) -> RawVerdict {
    let mut found = 0;
    let mut report = |finding: Finding<'_>| {
        if found < capacity && !findings.is_null() {
            let (verdict, cause) = (finding.verdict() as u8, raw_cause(finding.cause));
            unsafe {
                findings.add(found).write(SemverFinding {
                    id: for_c(finding.id),
                    fixed: for_c(finding.fixed),
                    verdict,
                    cause,
                })
            };
        }
        found += 1;
    };
    let answer =
        guard(Err(Cause::NotLoaded), || Some(ask(&unsafe { advisories.as_ref() }?.0, &mut report)));
    let verdict = answer.unwrap_or_else(|cause| {
        report(Finding::of_question(cause));
        Verdict::Unknown
    });
    unsafe { set_out(count, found) };
    verdict as u8
}
