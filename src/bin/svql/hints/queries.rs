//! The way out when text is no query, or a query cannot be translated.

use semver::{Dialect, ErrorKind, Flags, ParseError, Query, Range, Scheme, Spec};

use super::versions::{is_file, is_meant_as_version};
use super::{LENIENT, leniency, schemes_that};
use crate::args::Syntax;
use crate::output::{shown, warn};

/// How a query was to be read.
#[derive(Clone, Copy)]
pub struct Attempt<'a> {
    pub text: &'a [u8],
    pub syntax: Option<Syntax>,
    pub scheme: Option<Scheme>,
    pub flags: Flags,
    /// The second of two queries has options of its own.
    pub is_second: bool,
}

impl Attempt<'_> {
    fn option(self, name: &str) -> String {
        format!("--{}{name}", if self.is_second { "other-" } else { "" })
    }

    /// For text that is of another kind altogether.
    pub fn misplaced_hint(self) -> Option<String> {
        let (text, dialect) = (self.text.trim_ascii(), self.option("dialect"));
        let is_json = || {
            serde_json::from_slice(text)
                .is_ok_and(|it: serde_json::Value| it.is_object() || it[0].is_object())
        };
        let is_vers = text.get(..5).is_some_and(|it| it.eq_ignore_ascii_case(b"vers:"));
        if is_file(text) {
            Some(format!(
                "to read the query from that file, put {} before it",
                self.option("query-file")
            ))
        } else if is_vers && self.syntax != Some(Syntax::Dialect(Dialect::Vers)) {
            let needs_loose = Spec::parse_vers(text).is_err()
                && Spec::parse_vers_with(text, Flags::LOOSE).is_ok();
            Some(format!(
                "for a vers: range, use {dialect} vers{}",
                if needs_loose { ", and --loose since this one is not in order" } else { "" }
            ))
        } else if self.syntax != Some(Syntax::Osv) && is_json() {
            Some(format!("for an advisory's JSON, use {dialect} osv"))
        } else {
            None
        }
    }

    pub fn hint(self, error: ParseError) -> Option<String> {
        let Self { text, flags, .. } = self;
        if let Some(hint) = self.misplaced_hint() {
            return Some(hint);
        }
        match self.syntax {
            Some(Syntax::Dialect(Dialect::Vers))
                if error.kind() == ErrorKind::UnsupportedScheme =>
            {
                let name = text[error.offset()..].split(|&byte| byte == b'/').next()?;
                return Some(format!("the order of `{}` versions is not known", shown(name)));
            }
            Some(Syntax::Dialect(Dialect::Vers))
                if Spec::parse_vers_with(text, Flags::LOOSE).is_ok() =>
            {
                return Some(
                    "it is valid with --loose, which sorts it and passes over spaces".into(),
                );
            }
            Some(Syntax::Dialect(Dialect::Vers)) if text.contains(&b':') => return None,
            Some(Syntax::Github) => {
                let schemes = schemes_that(|scheme| Spec::parse_comparators(scheme, text).is_ok());
                return schemes
                    .map(|schemes| format!("it is valid with {schemes}"))
                    .or_else(|| self.other_readings());
            }
            _ => {}
        }
        if is_pythons(text) && Spec::parse(Scheme::Pypi, text).is_ok() {
            return Some("this is Python's syntax: use --scheme pypi".into());
        }
        let dialect = match (self.syntax, self.scheme) {
            (Some(Syntax::Dialect(dialect)), _) => dialect,
            (_, None) => Dialect::Svql,
            (_, Some(scheme)) => return self.scheme_hint(scheme),
        };
        let is_valid = |flags| Query::parse_with(text, dialect, flags).is_ok();
        let valid_with = |way: &str| format!("it is valid with {way}");
        // Loose mode comes last, since it can drop words.
        (leniency(flags, |flags| !flags.contains(Flags::LOOSE) && is_valid(flags)).map(valid_with))
            .or_else(|| self.other_readings())
            .or_else(|| self.schemes_reading().as_deref().map(valid_with))
            .or_else(|| {
                let is_no_range = Query::parse_with(text, Dialect::Npm, flags)
                    .is_err_and(|it| it.kind() == ErrorKind::NotARange);
                match is_no_range {
                    true => (error.kind() != ErrorKind::NotARange)
                        .then(|| ErrorKind::NotARange.to_string()),
                    false => leniency(flags, is_valid).map(valid_with),
                }
            })
    }

    fn schemes_reading(self) -> Option<String> {
        let has_version = self
            .text
            .split(|byte| b"<>=!~^[(, ".contains(byte))
            .find(|it| !it.is_empty())
            .is_some_and(is_meant_as_version);
        schemes_that(|scheme| has_version && Spec::parse(scheme, self.text).is_ok())
    }

    fn scheme_hint(self, scheme: Scheme) -> Option<String> {
        if Spec::parse_comparators(scheme, self.text).is_ok() {
            return Some(format!(
                "as plain comparators it is valid with {} github",
                self.option("dialect")
            ));
        }
        match scheme {
            Scheme::Semver => self.other_readings(),
            Scheme::Pypi | Scheme::Maven | Scheme::Nuget | Scheme::Gem | Scheme::Composer => None,
            _ => {
                Some(format!("a range of {scheme} versions is comparators, such as `>= 1.2, < 2`"))
            }
        }
    }

    /// What the text means in each syntax that accepts it.
    fn other_readings(self) -> Option<String> {
        let in_dialect = |&dialect: &Dialect| {
            Some((dialect.name(), Query::parse_with(self.text, dialect, self.flags).ok()?))
        };
        let has_operator = self.text.iter().any(|byte| b"<>=".contains(byte));
        let in_github = Spec::parse_comparators(Scheme::Semver, self.text)
            .ok()
            .filter(|_| has_operator)
            .and_then(|spec| as_query(&spec));
        let mut readings: Vec<(Query, Vec<&str>)> = Vec::new();
        for (name, query) in
            Dialect::ALL.iter().filter_map(in_dialect).chain(in_github.map(|it| ("github", it)))
        {
            match readings.iter_mut().find(|(known, _)| known.is_equivalent(&query)) {
                Some((_, names)) => names.push(name),
                None => readings.push((query, vec![name])),
            }
        }
        let describe = |(query, names): &(Query, Vec<&str>)| {
            format!(
                "with {} {} it means {}",
                self.option("dialect"),
                names.join(" or "),
                meaning(query)
            )
        };
        match &readings[..] {
            [] => None,
            [only] => Some(describe(only)),
            several => {
                let lines: String =
                    several.iter().map(|it| format!("\n  {}", describe(it))).collect();
                Some(format!("other dialects accept it, and they differ:{lines}"))
            }
        }
    }

    /// Warns of what `dialect` took without a fault, and may not mean.
    pub fn note_surprises(self, dialect: Dialect, query: &Query) {
        for word in dialect.dropped_words(self.text, self.flags) {
            warn(format_args!(
                "--loose drops `{}`, so the query means {}",
                shown(&self.text[word]),
                meaning(query)
            ));
        }
        if self.text.windows(2).any(|pair| pair == b"~=") {
            warn(format_args!(
                "{dialect} takes `~=` for `~`, so the query means {}; for Python's, use --scheme pypi",
                meaning(query)
            ));
        }
    }
}

fn is_pythons(text: &[u8]) -> bool {
    text.windows(2).any(|pair| pair == b"~=")
        || text.trim_ascii().starts_with(b"==") && text.ends_with(b".*")
}

/// The same intervals over SemVer's versions, if each end is one.
pub fn as_query(spec: &Spec) -> Option<Query> {
    let bound = |end: Option<(&str, bool)>, is_open: bool, open: semver::Bound| match end {
        Some((text, inclusive)) => {
            Some(semver::Bound::new(semver::Version::parse_with(text, LENIENT).ok()?, inclusive))
        }
        None => is_open.then_some(open),
    };
    let ranges = spec.intervals().map(|it| {
        let lower = bound(it.lower_version, it.lower == [0], semver::Bound::MIN)?;
        let upper = bound(it.upper_version, it.upper == [0xff], semver::Bound::MAX)?;
        Some(Range::new(lower, upper, Some(semver::Label::LOWEST)))
    });
    ranges.chain(spec.is_empty().then_some(Some(Range::NONE))).collect()
}

/// The query in SVQL, and in words if it is all or nothing.
fn meaning(query: &Query) -> String {
    let text = query.to_dialect(Dialect::Svql).unwrap_or_else(|_| query.to_string());
    let remark = match &*text {
        "* @0" => ", every version",
        "*" => ", every stable version",
        _ if query.is_empty() => ", no version",
        _ => "",
    };
    format!("`{}`{remark}", shown(text.as_bytes()))
}

/// Why `dialect` cannot say `query`.
pub fn translation_obstacle(query: &Query, dialect: Dialect) -> String {
    let with_label = |label: Option<semver::Label>| {
        let ranges = query
            .ranges()
            .iter()
            .map(|it| Range::new(it.lower().clone(), it.upper().clone(), label.clone()));
        ranges.collect::<Query>().to_dialect(dialect).is_ok()
    };
    let simplified = query.simplify();
    let is_sayable = |range: &Range| Query::from_iter([range.clone()]).to_dialect(dialect).is_ok();
    let has_or = Query::parse("1.0.0 || 3.0.0").is_ok_and(|it| it.to_dialect(dialect).is_ok());
    if with_label(Some(semver::Label::LOWEST)) {
        format!(
            "{dialect} would hold every pre-release within these bounds, and this query does not; --include-prerelease makes it do so"
        )
    } else if with_label(None) {
        format!(
            "{dialect} cannot hold the pre-releases that this query does; it can say the same bounds without them"
        )
    } else if !has_or && simplified.ranges().len() > 1 {
        format!(
            "{dialect} has no \"or\", and this query needs {} ranges",
            simplified.ranges().len()
        )
    } else if simplified.ranges().iter().all(is_sayable) {
        format!("no {dialect} text of up to 1 MiB holds all of these ranges together")
    } else {
        format!(
            "{dialect}'s rules for pre-releases and for 0.0.0 cannot give exactly these versions"
        )
    }
}
