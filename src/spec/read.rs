//! The ways to make a spec.

use super::builder::Builder;
use super::cut::Interval;
use super::{Prereleases, Spec, brackets, comparators, composer, gem, pypi, vers};
use crate::memory::or_panic;
use crate::notation::events::{self, EventError, EventKind, Given};
use crate::version::scan::Input;
use crate::{ErrorKind, Flags, MAX_QUERY_LENGTH, ParseError, Parsed, Scheme, SchemeVersion};

impl Spec {
    /// Reads a range in the scheme's own syntax, such as PEP 440's `~=1.4` or Maven's `[1,2)`.
    pub fn parse(scheme: Scheme, text: impl AsRef<[u8]>) -> Result<Self, ParseError> {
        let mut spec = Self::nothing(scheme);
        spec.parse_again(scheme, text.as_ref())?;
        Ok(spec)
    }

    /// Reads comparators in the plain order, as GitHub's advisories have them: `>= 1.0, < 1.4.2`.
    pub fn parse_comparators(scheme: Scheme, text: impl AsRef<[u8]>) -> Result<Self, ParseError> {
        let mut spec = Builder::new(scheme);
        comparators::read(Input::new(limited(text.as_ref())?), None, &mut spec)?;
        Ok(spec.finish())
    }

    /// Reads a `vers:` range, whose type names the scheme.
    pub fn parse_vers(text: impl AsRef<[u8]>) -> Result<Self, ParseError> {
        Self::parse_vers_with(text, Flags::empty())
    }

    /// The same. With [`Flags::LOOSE`] it passes over spaces and stray bars, and takes any order.
    pub fn parse_vers_with(text: impl AsRef<[u8]>, flags: Flags) -> Result<Self, ParseError> {
        vers::read(limited(text.as_ref())?, flags.contains(Flags::LOOSE))
    }

    /// The versions that an OSV range's events, in any order, say are affected.
    ///
    /// ```
    /// use semver::{EventKind, Scheme, Spec};
    ///
    /// let events = [(EventKind::Introduced, "0"), (EventKind::Fixed, "5.3.1-4+deb9u5")];
    /// assert!(Spec::from_events(Scheme::Deb, events)?.contains("5.3.1-4+deb9u1")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_events(
        scheme: Scheme,
        events: impl IntoIterator<Item = (EventKind, impl AsRef<[u8]>)>,
    ) -> Result<Self, EventError> {
        Self::read_events(scheme, &mut events.into_iter().map(Ok))
    }

    pub(crate) fn read_events(
        scheme: Scheme,
        given: &mut dyn Iterator<Item = Given<impl AsRef<[u8]>>>,
    ) -> Result<Self, EventError> {
        let mut spec = Builder::new(scheme);
        events::read(given, &mut spec, |spec, text| spec.version(Input::new(text)))?;
        Ok(spec.finish())
    }

    /// [`Spec::parse`], into the memory that this spec has. After a failure it is of no use.
    pub(crate) fn parse_again(&mut self, scheme: Scheme, text: &[u8]) -> Parsed<()> {
        let input = Input::new(limited(text)?);
        let mut spec = Builder::new(scheme);
        spec.reuse(self);
        match scheme {
            Scheme::Pypi => pypi::read(input, &mut spec),
            Scheme::Maven | Scheme::Nuget => brackets::read(input, &mut spec),
            Scheme::Gem => gem::read(input, &mut spec),
            Scheme::Composer => composer::read(input, &mut spec),
            _ => comparators::read(input, Some(scheme), &mut spec),
        }?;
        let has_rule =
            matches!(scheme, Scheme::Pypi | Scheme::Gem | Scheme::Composer | Scheme::Nuget);
        let prereleases = if !has_rule {
            Prereleases::Unstated
        } else if spec.names_prerelease {
            Prereleases::Named
        } else {
            Prereleases::PassedOver
        };
        *self = spec.finish();
        self.prereleases = prereleases;
        Ok(())
    }
}

/// The spec of that version and those that are equal to it.
impl From<&SchemeVersion> for Spec {
    fn from(version: &SchemeVersion) -> Self {
        let mut spec = Self::empty(Some(version.scheme()));
        let cut = or_panic(spec.store.add(version.key(), version.as_ref()));
        or_panic(spec.push(Interval::only(cut)));
        spec
    }
}

fn limited(text: &[u8]) -> Parsed<&[u8]> {
    if text.len() > MAX_QUERY_LENGTH {
        return Err(ParseError::new(ErrorKind::TooLong, MAX_QUERY_LENGTH));
    }
    Ok(text)
}
