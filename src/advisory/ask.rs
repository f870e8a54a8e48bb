//! The questions that a set answers.

use alloc::vec::Vec;

use super::coverage::Covered;
use super::identity::{Ecosystem, Purl, Subject, is_purl};
use super::judge::Judge;
use super::{Advisories, AdvisoryEntry, Cause, Finding, Judgement, Verdict};
use crate::memory::{self, Fallible};
use crate::{Scheme, Spec};

/// All that a set says of one package.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AffectedVersions {
    /// The versions that records list or that their ranges hold, by the ecosystem's order alone.
    pub spec: Spec,
    /// Why a version outside the spec need not be safe, if there is a reason.
    pub cause: Option<Cause>,
}

/// The verdict, and whether any record names the package.
pub(crate) struct Conclusion {
    pub verdict: Verdict,
    is_named: bool,
    ignored: usize,
}

pub(super) struct Grounds {
    /// What keeps any version of the package from being "not affected".
    pub doubt: Option<Cause>,
    /// The ecosystem's, if it is known.
    pub scheme: Option<Scheme>,
    pub is_named: bool,
}

impl<'a> Judgement<'a> {
    /// Keeps the findings that `judge` reports.
    pub(super) fn gather(judge: impl FnOnce(&mut dyn FnMut(Finding<'a>)) -> Conclusion) -> Self {
        let mut findings = Vec::new();
        let Conclusion { verdict, is_named, ignored } =
            judge(&mut |finding| findings.push(finding));
        Self { verdict, findings, is_named, ignored }
    }
}

impl Advisories {
    /// Whether this version of a package is affected. With no ecosystem and no version, `package`
    /// may be a package URL.
    pub fn judge(
        &self,
        ecosystem: impl AsRef<[u8]>,
        package: impl AsRef<[u8]>,
        version: impl AsRef<[u8]>,
    ) -> Judgement<'_> {
        let question = [ecosystem.as_ref(), package.as_ref(), version.as_ref()];
        Judgement::gather(|report| self.judge_each(question, report))
    }

    /// The same for a package URL, such as `pkg:deb/debian/curl@7.88.1-10?distro=debian-12`.
    pub fn judge_purl(&self, purl: impl AsRef<[u8]>) -> Judgement<'_> {
        Judgement::gather(|report| self.judge_purl_each(purl.as_ref(), report))
    }

    /// It needs no memory.
    pub(crate) fn judge_each<'a>(
        &'a self,
        question: [&[u8]; 3],
        report: &mut dyn FnMut(Finding<'a>),
    ) -> Conclusion {
        with_subject(question, |subject| self.conclude(subject, report))
            .unwrap_or_else(|cause| refuse(cause, report))
    }

    pub(crate) fn judge_purl_each<'a>(
        &'a self,
        text: &[u8],
        report: &mut dyn FnMut(Finding<'a>),
    ) -> Conclusion {
        with_subject_of_purl(text, |subject| self.conclude(subject, report))
            .unwrap_or_else(|cause| refuse(cause, report))
    }

    pub(super) fn conclude<'a>(
        &'a self,
        subject: Subject<'_>,
        report: &mut dyn FnMut(Finding<'a>),
    ) -> Conclusion {
        let grounds = self.grounds(&subject);
        let is_readable = subject.can_read_versions(&self.store, grounds.scheme);
        let floats = grounds.is_named && subject.has_floating_version();
        let doubt = grounds.doubt.or((!is_readable || floats).then_some(Cause::Version));

        let (mut is_affected, mut is_doubted, mut ignored) = (false, false, 0);
        // Neither a nameless package nor a product at no version is one that a record can mean.
        let is_meaningless =
            subject.own.name.is_empty() || subject.ecosystem.is_cve() && !is_readable;
        if !is_meaningless {
            Judge { store: &self.store, subject }.find(&mut |id, finding| {
                if self.is_ignored(id) {
                    ignored += 1;
                    return;
                }
                is_affected |= finding.verdict() == Verdict::Affected;
                is_doubted |= finding.verdict() == Verdict::Unknown;
                // No record can tell of an unreadable version, and one finding says so for all.
                if finding.verdict() == Verdict::Affected || is_readable {
                    report(finding);
                }
            });
        }
        let cause = match doubt {
            // The records that are missing may be the ones for this ecosystem.
            None | Some(Cause::Ecosystem) if self.lacks_records() && !is_affected => {
                Some(Cause::NotLoaded)
            }
            _ => doubt,
        };
        if let Some(cause) = cause {
            report(Finding::of_question(cause));
        }
        let verdict = if is_affected {
            Verdict::Affected
        } else if is_doubted || cause.is_some() {
            Verdict::Unknown
        } else {
            Verdict::NotAffected
        };
        Conclusion { verdict, is_named: grounds.is_named, ignored }
    }

    /// Coverage and identity, as far as they do not depend on the version.
    pub(super) fn grounds(&self, subject: &Subject<'_>) -> Grounds {
        let store = &self.store;
        let is_named = subject.is_named(store);
        let Covered { is_covered, scheme } = self.coverage.of(subject.ecosystem);
        let doubt = if is_covered {
            subject
                .check_release(store, is_named)
                .and_then(|()| subject.check_name(store, is_named))
                .err()
        } else {
            Some(Cause::Ecosystem)
        };
        Grounds { doubt, scheme, is_named }
    }

    /// The affected versions of a package as a spec, such as to subtract from a manifest's range.
    pub fn affected_versions(
        &self,
        ecosystem: impl AsRef<[u8]>,
        package: impl AsRef<[u8]>,
    ) -> AffectedVersions {
        memory::or_panic(self.try_affected_versions(ecosystem.as_ref(), package.as_ref()))
    }

    pub(crate) fn try_affected_versions(
        &self,
        ecosystem: &[u8],
        package: &[u8],
    ) -> Fallible<AffectedVersions> {
        let Some(ecosystem) = &Ecosystem::new(ecosystem) else {
            return Ok(AffectedVersions { spec: Spec::empty(None), cause: Some(Cause::Ecosystem) });
        };
        let subject = Subject::new(ecosystem, package, b"");
        let judge = Judge { store: &self.store, subject };
        let mut indexes = judge.all_entries()?;
        indexes.retain(|&index| !self.is_ignored(self.store.entries[index as usize].id));
        let entries = indexes.iter().map(|&index| AdvisoryEntry::at(&self.store, index));

        let grounds = self.grounds(&subject);
        let mut cause = grounds.doubt.or(self.lacks_records().then_some(Cause::NotLoaded));
        let scheme = grounds.scheme.or_else(|| entries.clone().find_map(|entry| entry.scheme()));
        let mut spec = Spec::empty(scheme);
        for entry in entries {
            if judge.is_of_unasked_build(entry.entry) {
                cause = cause.or(Some(Cause::Unstated));
                continue;
            }
            spec.append(&entry.try_affected()?)?;
            cause = cause.or(entry.problem().map(|problem| problem.cause()));
        }
        spec.merge();
        // Where no order is known, the listed texts are all that there is.
        if scheme.is_none() && !indexes.is_empty() {
            cause = cause.or(Some(Cause::Record));
        }
        Ok(AffectedVersions { spec, cause })
    }
}

/// Gives `ask` what a question is about. With no ecosystem and no version, the package may be a URL.
pub(super) fn with_subject<T>(
    [ecosystem, package, version]: [&[u8]; 3],
    ask: impl FnOnce(Subject<'_>) -> T,
) -> Result<T, Cause> {
    if ecosystem.is_empty() && version.is_empty() && is_purl(package) {
        return with_subject_of_purl(package, ask);
    }
    let ecosystem = Ecosystem::new(ecosystem).ok_or(Cause::Ecosystem)?;
    Ok(ask(Subject::new(&ecosystem, package, version)))
}

// Apart, so that other questions do not need its buffers on the stack.
#[inline(never)]
fn with_subject_of_purl<T>(text: &[u8], ask: impl FnOnce(Subject<'_>) -> T) -> Result<T, Cause> {
    let mut purl = Purl::EMPTY;
    purl.read(text)?;
    let ecosystem = Ecosystem::new(purl.ecosystem.as_bytes()).ok_or(Cause::Ecosystem)?;
    Ok(ask(purl.subject(&ecosystem)))
}

pub(super) fn refuse<'a>(cause: Cause, report: &mut dyn FnMut(Finding<'a>)) -> Conclusion {
    report(Finding::of_question(cause));
    Conclusion { verdict: Verdict::Unknown, is_named: false, ignored: 0 }
}
