//! The questions that a set answers.

use alloc::vec::Vec;

use super::judge::Question;
use super::names::Ecosystem;
use super::purl::{Purl, is_purl};
use super::{Advisories, AdvisoryEntry, Cause, Finding, Judgement, Verdict};
use crate::Spec;
use crate::memory::{self, Fallible};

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
        let mut findings = Vec::new();
        let question = [ecosystem.as_ref(), package.as_ref(), version.as_ref()];
        let Conclusion { verdict, is_named } =
            self.judge_each(question, &mut |finding| findings.push(finding));
        Judgement { verdict, findings, is_named }
    }

    /// The same for a package URL, such as `pkg:deb/debian/curl@7.88.1-10?distro=debian-12`.
    pub fn judge_purl(&self, purl: impl AsRef<[u8]>) -> Judgement<'_> {
        let mut findings = Vec::new();
        let Conclusion { verdict, is_named } =
            self.judge_purl_each(purl.as_ref(), &mut |finding| findings.push(finding));
        Judgement { verdict, findings, is_named }
    }

    /// It allocates nothing.
    pub(crate) fn judge_each<'a>(
        &'a self,
        [ecosystem, package, version]: [&[u8]; 3],
        report: &mut dyn FnMut(Finding<'a>),
    ) -> Conclusion {
        if ecosystem.is_empty() && version.is_empty() && is_purl(package) {
            return self.judge_purl_each(package, report);
        }
        self.judge_names(ecosystem, &[package], version, report)
    }

    #[inline(never)]
    pub(crate) fn judge_purl_each<'a>(
        &'a self,
        text: &[u8],
        report: &mut dyn FnMut(Finding<'a>),
    ) -> Conclusion {
        let mut purl = Purl::EMPTY;
        if let Err(cause) = purl.read(text) {
            return refuse(cause, report);
        }
        let names = [purl.name.as_bytes(), purl.source_name.as_bytes()];
        let name_count = if names[1].is_empty() { 1 } else { 2 };
        self.judge_names(
            purl.ecosystem.as_bytes(),
            &names[..name_count],
            purl.version.as_bytes(),
            report,
        )
    }

    fn judge_names<'a>(
        &'a self,
        ecosystem: &[u8],
        names: &[&[u8]],
        version: &[u8],
        report: &mut dyn FnMut(Finding<'a>),
    ) -> Conclusion {
        let Some(ecosystem) = &Ecosystem::new(ecosystem) else {
            return refuse(Cause::Ecosystem, report);
        };
        let question = Question::new(&self.store, ecosystem, names);
        let version = version.trim_ascii();
        let fault = question.check_with(version).err();
        let (mut is_affected, mut is_doubted) = (false, false);
        // Neither a nameless package nor a product at no version is one that a record can mean.
        let is_meaningless =
            names[0].trim_ascii().is_empty() || ecosystem.is_cve() && fault == Some(Cause::Version);
        if !is_meaningless {
            question.judge(version, &mut |finding| {
                is_affected |= finding.verdict() == Verdict::Affected;
                is_doubted |= finding.verdict() == Verdict::Unknown;
                // A faulty question leaves every record unable to tell, and one finding says so for all.
                if finding.verdict() == Verdict::Affected || fault.is_none() {
                    report(finding);
                }
            });
        }
        let cause = match fault {
            // The records that are missing may be the ones for this ecosystem.
            None | Some(Cause::Ecosystem) if self.lacks_records() && !is_affected => {
                Some(Cause::NotLoaded)
            }
            _ => fault,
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
        Conclusion { verdict, is_named: question.is_named }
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
        let names = [package];
        let question = Question::new(&self.store, ecosystem, &names);
        let indexes = question.all_entries()?;
        let entries = indexes.iter().map(|&index| AdvisoryEntry::at(&self.store, index));

        let (known_scheme, mut cause) = match question.check() {
            Ok(scheme) => (scheme, self.lacks_records().then_some(Cause::NotLoaded)),
            Err(cause) => (None, Some(cause)),
        };
        let scheme = known_scheme.or_else(|| entries.clone().find_map(|entry| entry.scheme()));
        let mut spec = Spec::empty(scheme);
        for entry in entries {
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

fn refuse<'a>(cause: Cause, report: &mut dyn FnMut(Finding<'a>)) -> Conclusion {
    report(Finding::of_question(cause));
    Conclusion { verdict: Verdict::Unknown, is_named: false }
}
