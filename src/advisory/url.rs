//! A package URL that an SBOM can complete with what it says beside it.

use super::identity::{Ecosystem, Purl, Subject};
use super::{Advisories, Cause, Judgement};

/// A package URL as [`Advisories::judge_purl`] reads it. Its parts are decoded.
///
/// ```
/// use semver::PackageUrl;
///
/// let mut url = PackageUrl::parse("pkg:deb/debian/libssl3")?;
/// url.fill_version("3.0.9-1")?;
/// url.fill_source("openssl", "")?;
/// assert!(url.fill_release("Debian:12"));
/// assert_eq!((url.ecosystem(), url.version()), (&b"Debian:12"[..], &b"3.0.9-1"[..]));
/// # Ok::<(), semver::Cause>(())
/// ```
#[derive(Clone)]
pub struct PackageUrl(Purl);

impl PackageUrl {
    /// The error is the cause that a verdict on `text` would have.
    pub fn parse(text: impl AsRef<[u8]>) -> Result<Self, Cause> {
        let mut purl = Purl::EMPTY;
        purl.read(text.as_ref())?;
        Ok(Self(purl))
    }

    /// As OSV names it, with any release after a colon.
    pub fn ecosystem(&self) -> &[u8] {
        self.0.ecosystem.as_bytes()
    }

    /// With its namespace, unless that is the distribution.
    pub fn name(&self) -> &[u8] {
        self.0.name()
    }

    /// Empty if it has none.
    pub fn version(&self) -> &[u8] {
        self.0.version.as_bytes()
    }

    /// Whether it says which source package it was built from.
    pub fn has_source(&self) -> bool {
        !self.0.source_name.is_empty()
    }

    /// Whether it is of an ecosystem that the library knows, unlike `pkg:generic` and `pkg:oci`.
    pub fn is_mapped(&self) -> bool {
        Ecosystem::new(self.ecosystem()).is_some_and(|own| own.spellings.is_known())
    }

    /// Gives it this version, if it has none. It fails if that is too long.
    pub fn fill_version(&mut self, version: impl AsRef<[u8]>) -> Result<(), Cause> {
        if !self.version().is_empty() {
            return Ok(());
        }
        self.0.version.push(version.as_ref()).ok_or(Cause::Version)
    }

    /// Gives a distribution's package this source, if it names none. An empty `version` is the
    /// package's own. It fails if either is too long.
    pub fn fill_source(
        &mut self,
        name: impl AsRef<[u8]>,
        version: impl AsRef<[u8]>,
    ) -> Result<(), Cause> {
        if name.as_ref().is_empty() || self.has_source() || !is_distribution(self.ecosystem()) {
            return Ok(());
        }
        self.0.source_name.push(name.as_ref()).ok_or(Cause::Package)?;
        self.0.source_version.push(version.as_ref()).ok_or(Cause::Version)
    }

    /// Gives it the release of `ecosystem`, if it has none and is of the same distribution. Returns
    /// whether it took it.
    pub fn fill_release(&mut self, ecosystem: impl AsRef<[u8]>) -> bool {
        let (Some(own), Some(given)) =
            (Ecosystem::new(self.ecosystem()), Ecosystem::new(ecosystem.as_ref()))
        else {
            return false;
        };
        let is_same_distribution =
            own.spellings.is_distribution() && own.family() == given.family();
        if !is_same_distribution || own.has_release() || !given.has_release() {
            return false;
        }
        let mut filled = self.0.ecosystem.clone();
        let fits = filled.push(&given.as_bytes()[given.family().len()..]).is_some();
        if fits {
            self.0.ecosystem = filled;
        }
        fits
    }

    fn with_subject<T>(&self, ask: impl FnOnce(Subject<'_>) -> T) -> Result<T, Cause> {
        let ecosystem = Ecosystem::new(self.ecosystem()).ok_or(Cause::Ecosystem)?;
        Ok(ask(self.0.subject(&ecosystem)))
    }
}

/// Whether `ecosystem` is a distribution that the library knows, whose records name source packages.
pub fn is_distribution(ecosystem: impl AsRef<[u8]>) -> bool {
    Ecosystem::new(ecosystem.as_ref()).is_some_and(|named| named.spellings.is_distribution())
}

impl Advisories {
    /// [`Advisories::judge_purl`] for a URL that has been read, and perhaps completed.
    pub fn judge_package_url(&self, url: &PackageUrl) -> Judgement<'_> {
        Judgement::gather(|report| {
            url.with_subject(|subject| self.conclude(subject, report))
                .unwrap_or_else(|cause| super::ask::refuse(cause, report))
        })
    }

    /// [`Advisories::lowest_safe`] for such a URL.
    pub fn lowest_safe_for_package_url(&self, url: &PackageUrl) -> Option<&str> {
        url.with_subject(|subject| self.lowest_safe_for(subject)).ok()?
    }
}
