//! The ways in which a rule can look at the version that is asked about.

use crate::Scheme;
use crate::version::scan::Input;

/// The key of every version, in a view that has no order.
const ANY_KEY: &[u8] = &[1];

/// How a version becomes a key. Where a view has no key for it, its rules do not apply.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum View {
    Key(Scheme),
    /// Its key, if it has an epoch above 0.
    WithEpoch(Scheme),
    /// Its key, if it has none.
    WithoutEpoch(Scheme),
    /// The key that it would have without its epoch, if it has one.
    EpochDropped(Scheme),
    /// The key of the version that it is a rebuild of, if it is one.
    Rebuilt(Scheme),
    /// Its `generic` key, if this scheme cannot read it.
    GenericInPlaceOf(Scheme),
    /// One key for all that this scheme cannot read.
    UnreadableIn(Scheme),
    /// One key for all that neither this scheme nor `generic` can read.
    UnreadableEvenAsGeneric(Scheme),
    /// Its text.
    Text,
    /// One key for all.
    Any,
}

impl View {
    /// What stands for this view if a CVE item's `semver` is read as `generic`.
    pub fn with_generic_for_semver(self) -> Option<Self> {
        match self {
            Self::Key(Scheme::Semver) => None,
            Self::GenericInPlaceOf(Scheme::Semver) => Some(Self::Key(Scheme::Generic)),
            Self::UnreadableIn(Scheme::Semver) => Some(Self::Any),
            other => Some(other),
        }
    }

    /// A version with a hyphen is read both ways, so a search must find the entries of both.
    pub fn for_search(self, version: &[u8]) -> Self {
        match self.with_generic_for_semver() {
            Some(other) if other != self && version.contains(&b'-') => other,
            _ => self,
        }
    }

    /// Shows `visit` the key of `version`, if there is one.
    pub fn with_key(self, version: &[u8], visit: &mut dyn FnMut(&[u8])) {
        let (scheme, text) = match self {
            Self::Any => return visit(ANY_KEY),
            Self::Text => return visit(version),
            Self::UnreadableIn(scheme) if scheme.check(version).is_err() => return visit(ANY_KEY),
            Self::UnreadableEvenAsGeneric(scheme) if Scheme::Generic.check(version).is_err() => {
                return Self::UnreadableIn(scheme).with_key(version, visit);
            }
            Self::UnreadableIn(_) | Self::UnreadableEvenAsGeneric(_) => return,
            Self::Key(scheme) => (scheme, Some(version)),
            Self::WithEpoch(scheme) => (scheme, after_epoch(version).and(Some(version))),
            Self::WithoutEpoch(scheme) => {
                (scheme, after_epoch(version).is_none().then_some(version))
            }
            Self::EpochDropped(scheme) => (scheme, after_epoch(version)),
            Self::Rebuilt(scheme) => (scheme, before_rebuild(version, scheme)),
            Self::GenericInPlaceOf(scheme) => {
                (Scheme::Generic, scheme.check(version).is_err().then_some(version))
            }
        };
        if let Some(text) = text {
            _ = scheme.with_key(text, |key, _| visit(key));
        }
    }
}

/// The rest of a version that has an epoch above 0.
pub(crate) fn after_epoch(version: &[u8]) -> Option<&[u8]> {
    let mut input = Input::new(version.trim_ascii());
    let epoch = input.epoch(b':')?;
    (!epoch.is_zero()).then(|| input.rest())
}

/// What stands between a version and the number of its rebuild, in a scheme that has rebuilds.
pub(crate) fn rebuild_mark(scheme: Scheme) -> Option<&'static [u8]> {
    match scheme {
        Scheme::Deb => Some(b"+b"),
        Scheme::Bitnami => Some(b"-"),
        _ => None,
    }
}

pub(crate) fn before_rebuild(version: &[u8], scheme: Scheme) -> Option<&[u8]> {
    let digit_count = version.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
    if digit_count == 0 {
        return None;
    }
    version[..version.len() - digit_count].strip_suffix(rebuild_mark(scheme)?)
}
