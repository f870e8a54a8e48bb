//! A query or a spec as a set of versions, so that each command on sets is written once.

use std::fmt::Display;

use semver::{Conflict, Dialect, Query, Scheme, Spec};

use crate::args::Target;
use crate::context::Context;
use crate::hints::translation;
use crate::output::{Failure, hex};

/// Whether a set holds a version, and one of them if one can be named.
pub enum Content {
    Nothing,
    Something(Option<String>),
}

pub trait Set: Sized {
    /// The names of the keys of an interval.
    const COLUMNS: &[&str];

    fn content(&self) -> Content;
    /// What it holds and `other` does not.
    fn content_outside(&self, other: &Self) -> Result<Content, Failure>;
    fn intersection(&self, other: &Self) -> Result<Self, Failure>;
    fn union(&self, other: &Self) -> Result<Self, Failure>;
    /// `None` if no set of this kind is exactly that.
    fn difference(&self, other: &Self) -> Result<Option<Self>, Failure>;
    fn simplified(&self) -> Self;
    fn intervals(&self) -> Vec<Vec<String>>;
    fn conflict(&self, other: &Self) -> Result<Option<Conflict>, Failure>;
    /// In its usual syntax, or in `target`. The error says why that cannot be.
    fn to_text_in(&self, target: Option<Target>, context: &Context) -> Result<String, String>;
}

fn content_of(version: Option<impl Display>) -> Content {
    version.map_or(Content::Nothing, |version| Content::Something(Some(version.to_string())))
}

impl Set for Query {
    const COLUMNS: &[&str] = &["from", "to", "min_label"];

    fn content(&self) -> Content {
        content_of(self.lowest_version())
    }

    fn content_outside(&self, other: &Self) -> Result<Content, Failure> {
        Ok(content_of(self.counterexample(other)))
    }

    fn intersection(&self, other: &Self) -> Result<Self, Failure> {
        Ok(self.intersection(other))
    }

    fn union(&self, other: &Self) -> Result<Self, Failure> {
        Ok(self.union(other))
    }

    fn difference(&self, other: &Self) -> Result<Option<Self>, Failure> {
        Ok(self.difference(other))
    }

    fn simplified(&self) -> Self {
        self.simplify()
    }

    fn intervals(&self) -> Vec<Vec<String>> {
        self.key_intervals()
            .iter()
            .map(|keys| vec![hex(&keys.from), hex(&keys.to), hex(&keys.min_label)])
            .collect()
    }

    fn conflict(&self, other: &Self) -> Result<Option<Conflict>, Failure> {
        Ok(self.conflict(other))
    }

    fn to_text_in(&self, target: Option<Target>, context: &Context) -> Result<String, String> {
        let Some(target) = target else { return Ok(self.to_string()) };
        if let Some(dialect) = target.dialect {
            return self.to_dialect(dialect).map_err(|_| translation::obstacle(self, dialect));
        }
        let spec = self.to_spec();
        if !spec.to_query().is_some_and(|wider| wider.is_equivalent(self)) {
            return Err("a spec holds every pre-release within its bounds, and this query does not; --include-prerelease makes it do so".into());
        }
        spec.to_text_in(Some(target), context)
    }
}

impl Set for Spec {
    const COLUMNS: &[&str] = &["from", "to"];

    fn content(&self) -> Content {
        if self.is_empty() {
            return Content::Nothing;
        }
        for interval in self.intervals() {
            if let (Some((version, true)), _) | (_, Some((version, true))) =
                (interval.lower_version, interval.upper_version)
            {
                return Content::Something(Some(version.into()));
            }
        }
        Content::Something(None)
    }

    fn content_outside(&self, other: &Self) -> Result<Content, Failure> {
        Ok(self.difference(other).map_err(Failure::new)?.content())
    }

    fn intersection(&self, other: &Self) -> Result<Self, Failure> {
        self.intersection(other).map_err(Failure::new)
    }

    fn union(&self, other: &Self) -> Result<Self, Failure> {
        self.union(other).map_err(Failure::new)
    }

    fn difference(&self, other: &Self) -> Result<Option<Self>, Failure> {
        self.difference(other).map(Some).map_err(Failure::new)
    }

    fn simplified(&self) -> Self {
        self.clone()
    }

    fn intervals(&self) -> Vec<Vec<String>> {
        self.intervals().map(|keys| vec![hex(keys.lower), hex(keys.upper)]).collect()
    }

    fn conflict(&self, other: &Self) -> Result<Option<Conflict>, Failure> {
        self.conflict(other).map_err(Failure::new)
    }

    fn to_text_in(&self, target: Option<Target>, context: &Context) -> Result<String, String> {
        let Some(target) = target else {
            return as_vers(self, context)
                .or_else(|obstacle| in_own_syntax(self, context).or(Err(obstacle)));
        };
        if target.dialect == Some(Dialect::Vers) {
            return as_vers(self, context);
        }
        match (target.dialect, self.to_query()) {
            (Some(_), Some(query)) => query.to_text_in(Some(target), context),
            _ if self.scheme().is_none() || target.scheme == self.scheme() => {
                in_own_syntax(self, context)
            }
            _ => Err(format!(
                "this is a range of {} versions, which that syntax is not for",
                self.scheme().unwrap_or(Scheme::Semver)
            )),
        }
    }
}

fn as_vers(spec: &Spec, context: &Context) -> Result<String, String> {
    let Some(text) = spec.to_vers() else {
        let is_version = |end: Option<_>, key: &[u8]| end.is_some() || matches!(key, [0] | [0xff]);
        let are_versions = spec.intervals().all(|keys| {
            is_version(keys.lower_version, keys.lower) && is_version(keys.upper_version, keys.upper)
        });
        return Err(String::from(if are_versions {
            "no vers text of up to 1 MiB holds all of these ranges"
        } else {
            "vers cannot say this, since one of its ends stands between versions; `match`, `intersects` and `subset` still answer"
        }));
    };
    if !spec.admits_prereleases() && !spec.is_empty() {
        context.warn("a vers range holds every pre-release within its bounds, as `match --include-prerelease` does");
    }
    Ok(text)
}

fn in_own_syntax(spec: &Spec, context: &Context) -> Result<String, String> {
    let (Some(scheme), Some(text)) = (spec.scheme(), spec.to_text()) else {
        return Err("the scheme's own syntax cannot say exactly these versions".into());
    };
    let admits_prereleases =
        Spec::parse(scheme, &text).is_ok_and(|again| again.admits_prereleases());
    if admits_prereleases != spec.admits_prereleases() && !spec.is_empty() {
        let does = if admits_prereleases { "takes" } else { "passes over" };
        context.warn(format_args!(
            "with this text, a package manager {does} the pre-releases within its bounds"
        ));
    }
    Ok(text)
}
