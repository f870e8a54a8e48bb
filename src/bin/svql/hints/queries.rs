//! The way out when text is no query.

use semver::{Dialect, ErrorKind, Flags, ParseError, Query, Scheme, Spec, is_vers};

use super::schemes_that;
use super::versions::{is_file, is_meant_as_version};
use super::way::Way;
use crate::args::{LENIENCIES, QueryFormat};
use crate::context::Context;
use crate::output::{quoted_for_shell, shown};

/// How a query was to be read.
#[derive(Clone, Copy)]
pub struct Attempt<'a> {
    pub text: &'a [u8],
    pub syntax: Option<QueryFormat>,
    /// The second of two queries has options of its own.
    pub is_second: bool,
    pub context: &'a Context,
}

impl Attempt<'_> {
    fn option(self, name: &str) -> String {
        format!("--{}{name}", if self.is_second { "other-" } else { "" })
    }

    fn flags(self) -> Flags {
        self.context.options.flags()
    }

    fn works_in(self, format: QueryFormat) -> bool {
        let mut way = Way::default();
        way.formats[usize::from(self.is_second)] = Some(format);
        way.suits_all(self.context)
    }

    fn works_under(self, scheme: Scheme) -> bool {
        Way::under(scheme).suits_all(self.context)
    }

    /// For text that is of another kind altogether.
    pub fn misplaced_hint(self) -> Option<String> {
        let (text, dialect) = (self.text.trim_ascii(), self.option("dialect"));
        let is_json = || {
            serde_json::from_slice(text)
                .is_ok_and(|json: serde_json::Value| json.is_object() || json[0].is_object())
        };
        if is_file(text) {
            Some(format!(
                "to read the query from that file, put {} before it",
                self.option("query-file")
            ))
        } else if is_vers(text) && self.syntax != Some(QueryFormat::Dialect(Dialect::Vers)) {
            let needs_loose = Spec::parse_vers(text).is_err()
                && Spec::parse_vers_with(text, Flags::LOOSE).is_ok();
            let loose =
                if needs_loose { ", and --loose since this one is not in order" } else { "" };
            Some(format!("for a vers: range, use {dialect} vers{loose}"))
        } else if self.syntax != Some(QueryFormat::Osv) && is_json() {
            Some(format!("for an advisory's JSON, use {dialect} osv"))
        } else {
            None
        }
    }

    pub fn hint(self, error: ParseError) -> Option<String> {
        let text = self.text;
        if let Some(hint) = self.misplaced_hint() {
            return Some(hint);
        }
        if self.syntax == Some(QueryFormat::Dialect(Dialect::Vers)) && is_vers(text) {
            return self.vers_hint(error);
        }
        if self.syntax == Some(QueryFormat::Github) {
            let schemes = schemes_that(|scheme| {
                Spec::parse_comparators(scheme, text).is_ok() && self.works_under(scheme)
            });
            return schemes
                .map(|schemes| format!("it is valid with {schemes}"))
                .or_else(|| self.other_readings());
        }
        if is_pythons(text) && Spec::parse(Scheme::Pypi, text).is_ok() {
            let way = if self.works_under(Scheme::Pypi) { ": use --scheme pypi" } else { "" };
            return Some(format!("this is Python's syntax{way}"));
        }
        match (self.syntax, self.context.options.scheme()) {
            (Some(QueryFormat::Dialect(dialect)), _) => self.dialect_hint(dialect, error),
            (_, Some(scheme)) => self.scheme_hint(scheme),
            (_, None) => self.dialect_hint(Dialect::Svql, error),
        }
    }

    fn vers_hint(self, error: ParseError) -> Option<String> {
        if error.kind() == ErrorKind::UnsupportedScheme {
            let name = self.text[error.offset()..].split(|&byte| byte == b'/').next()?;
            return Some(format!("the order of `{}` versions is not known", shown(name)));
        }
        let hint = "it is valid with --loose, which sorts it and passes over spaces";
        Way::with(Flags::LOOSE).suits_all(self.context).then(|| hint.into())
    }

    fn dialect_hint(self, dialect: Dialect, error: ParseError) -> Option<String> {
        let with_leniency = |&(leniency, name): &(Flags, &str)| {
            let is_valid = Query::parse_with(self.text, dialect, self.flags() | leniency).is_ok();
            (is_valid && Way::with(leniency).suits_all(self.context))
                .then(|| format!("it is valid with {name}"))
        };
        let [milder @ .., loose] = &LENIENCIES;
        let mild_way = milder.iter().find_map(with_leniency);
        // The few dialects that take a fourth number only round it.
        let has_four_numbers =
            self.text.split(|byte| !byte.is_ascii_digit() && *byte != b'.').any(|word| {
                word.split(|&byte| byte == b'.').filter(|number| !number.is_empty()).count() > 3
            });
        let other_way = || match self.other_schemes() {
            Some(schemes) if has_four_numbers => Some(schemes),
            schemes => self.other_readings().or(schemes),
        };
        if let Some(hint) = mild_way.or_else(other_way) {
            return Some(hint);
        }
        let as_npm = Query::parse_with(self.text, Dialect::Npm, self.flags());
        if as_npm.is_err_and(|fault| fault.kind() == ErrorKind::NotARange) {
            return (error.kind() != ErrorKind::NotARange)
                .then(|| ErrorKind::NotARange.to_string());
        }
        // Loose mode comes last, since it can drop words.
        with_leniency(loose)
    }

    fn other_schemes(self) -> Option<String> {
        let first_word =
            self.text.split(|byte| b"<>=!~^[(, ".contains(byte)).find(|word| !word.is_empty())?;
        let reads = |scheme| Spec::parse(scheme, self.text).is_ok() && self.works_under(scheme);
        let schemes = schemes_that(|scheme| is_meant_as_version(first_word) && reads(scheme))?;
        Some(format!("it is valid with {schemes}"))
    }

    fn scheme_hint(self, scheme: Scheme) -> Option<String> {
        if Spec::parse_comparators(scheme, self.text).is_ok() && self.works_in(QueryFormat::Github)
        {
            return Some(format!(
                "as plain comparators it is valid with {} github",
                self.option("dialect")
            ));
        }
        if scheme == Scheme::Semver {
            return self.other_readings();
        }
        if let Some(own) = self.shorthand_spelled_out(scheme) {
            return Some(format!(
                "{scheme} has no such shorthand; for what it means to Poetry and npm, write {own}"
            ));
        }
        let has_own_syntax = matches!(
            scheme,
            Scheme::Pypi | Scheme::Maven | Scheme::Nuget | Scheme::Gem | Scheme::Composer
        );
        (!has_own_syntax)
            .then(|| format!("a range of {scheme} versions is comparators, such as `>= 1.2, < 2`"))
    }

    /// `^2.1` or `~2.1` in the syntax of a scheme that has neither.
    fn shorthand_spelled_out(self, scheme: Scheme) -> Option<String> {
        if !matches!(self.text.trim_ascii(), [b'^' | b'~', b'0'..=b'9', ..]) {
            return None;
        }
        let spec = Spec::parse(Scheme::Semver, self.text).ok()?;
        if spec.intervals().len() != 1 {
            return None;
        }
        let only = spec.intervals().next()?;
        let ((lower, true), (upper, false)) = (only.lower_version?, only.upper_version?) else {
            return None;
        };
        let upper = upper.trim_end_matches("-0").trim_end_matches(".0");
        let spellings = [format!(">={lower},<{upper}"), format!("[{lower},{upper})")];
        let valid = spellings.iter().find(|text| Spec::parse(scheme, text).is_ok())?;
        Some(quoted_for_shell(valid.as_bytes()))
    }

    /// What the text means in each syntax that accepts it.
    fn other_readings(self) -> Option<String> {
        let mut accepted = Vec::new();
        for &dialect in Dialect::ALL {
            if let Ok(query) = Query::parse_with(self.text, dialect, self.flags()) {
                accepted.push((QueryFormat::Dialect(dialect), dialect.name(), query));
            }
        }
        if self.text.iter().any(|byte| b"<>=".contains(byte)) {
            let spec = Spec::parse_comparators(Scheme::Semver, self.text).ok();
            if let Some(query) = spec.and_then(|spec| spec.to_query()) {
                accepted.push((QueryFormat::Github, "github", query));
            }
        }
        let mut readings: Vec<(Query, Vec<&str>)> = Vec::new();
        for (_, name, query) in accepted.into_iter().filter(|(format, ..)| self.works_in(*format)) {
            match readings.iter_mut().find(|(known, _)| known.is_equivalent(&query)) {
                Some((_, names)) => names.push(name),
                None => readings.push((query, vec![name])),
            }
        }
        let describe = |(query, names): &(Query, Vec<&str>)| {
            let (option, names) = (self.option("dialect"), names.join(" or "));
            format!("with {option} {names} it means {}", meaning(query))
        };
        match &readings[..] {
            [] => None,
            [only] => Some(describe(only)),
            several => {
                let lines: String =
                    several.iter().map(|reading| format!("\n  {}", describe(reading))).collect();
                Some(format!("other dialects accept it, and they differ:{lines}"))
            }
        }
    }

    /// Warns of what the dialect took without a fault, and may not mean.
    pub fn note_surprises(self, query: &Query) {
        let dialect = match self.syntax {
            None => Dialect::Svql,
            Some(QueryFormat::Dialect(dialect)) if dialect != Dialect::Vers => dialect,
            Some(_) => return,
        };
        for word in dialect.dropped_words(self.text, self.flags()) {
            let word = shown(&self.text[word]);
            self.context.warn(format_args!(
                "--loose drops `{word}`, so the query means {}",
                meaning(query)
            ));
        }
        if self.text.windows(2).any(|pair| pair == b"~=") {
            self.context.warn(format_args!(
                "{dialect} takes `~=` for `~`, so the query means {}; for Python's, use --scheme pypi",
                meaning(query)
            ));
        }
        if let Some(scheme) =
            self.context.options.scheme().filter(|&scheme| scheme != Scheme::Semver)
        {
            self.context.warn(format_args!(
                "the {dialect} dialect orders versions as SemVer does; leave it out for the order of {scheme}"
            ));
        }
    }
}

fn is_pythons(text: &[u8]) -> bool {
    text.windows(2).any(|pair| pair == b"~=")
        || text.trim_ascii().starts_with(b"==") && text.ends_with(b".*")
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
