//! What must hold for any bytes at all. The fuzz targets and the seeded tests both check these.

use semver::{
    Dialect, ErrorKind, Flags, MAX_NUMBER, MAX_VERSION_LENGTH, Order, ParseError, Query, Version,
    VersionList,
};

use crate::c_api::{AS_GIVEN, ASCENDING, CQuery, CVersion, CVersions, DESCENDING};
use crate::grid::{assert_same_versions, grid};

/// Beyond this many ranges the grid is too large to enumerate.
const MOST_ENUMERATED_RANGES: usize = 6;

fn is_space(byte: &u8) -> bool {
    b" \t\n\x0b\x0c\r".contains(byte)
}

fn trim(text: &[u8]) -> &[u8] {
    let start = text.iter().take_while(|byte| is_space(byte)).count();
    let trailing = text[start..].iter().rev().take_while(|byte| is_space(byte)).count();
    &text[start..text.len() - trailing]
}

/// Leading whitespace changes no result. It also takes a lone comparator to its dialect's reader.
fn spaced(text: &[u8]) -> Vec<u8> {
    [b"  ", text].concat()
}

fn outcome<T: ToString>(result: &Result<T, ParseError>) -> Result<String, ErrorKind> {
    result.as_ref().map(T::to_string).map_err(ParseError::kind)
}

pub fn check_version(text: &[u8], flags: Flags) {
    let shown = text.escape_ascii();
    let result = Version::parse_with(text, flags);
    assert_eq!(Version::check(text, flags).err(), result.as_ref().err().copied(), "{shown}");
    let (handle, code, offset) = CVersion::parse_with(text, flags);
    match &result {
        Ok(version) => {
            assert_eq!((handle.text(), handle.result(), offset), (version.to_string(), 0, 0));
            assert!(code <= 2, "{shown}");
            check_round_trip(version);
            let loose = Version::parse_with(text, Flags::LOOSE | flags);
            assert!(flags.contains(Flags::FIND) || outcome(&loose) == outcome(&result), "{shown}");
        }
        Err(error) => {
            assert_eq!((code, handle.result(), offset), (error.kind() as u8, code, error.offset()));
            assert!(offset <= text.len() && handle.text().contains('?'), "{shown}");
        }
    }
    if text.len() + 2 > MAX_VERSION_LENGTH {
        return;
    }
    assert_eq!(outcome(&Version::parse_with(spaced(text), flags)), outcome(&result), "{shown}");
    if flags.is_empty() {
        let peer = str::from_utf8(trim(text)).ok().and_then(|text| text.parse().ok());
        let fits = |v: &semver_crate::Version| v.major.max(v.minor).max(v.patch) <= MAX_NUMBER;
        assert_eq!(outcome(&result).ok(), peer.filter(fits).map(|v| v.to_string()), "{shown}");
        if !text.contains(&0) {
            let (classic, classic_code) = CVersion::parse(text);
            assert_eq!((classic.text(), classic_code), (handle.text(), code), "{shown}");
            assert_eq!(CVersion::check(text), code, "{shown}");
        }
    }
}

fn check_round_trip(version: &Version) {
    let text = version.to_string();
    if text.len() <= MAX_VERSION_LENGTH {
        let again = crate::version(&text);
        assert!(again.cmp_with_build(version).is_eq() && again.sort_key() == version.sort_key());
    }
}

pub fn check_finding(text: &[u8], flags: Flags) {
    let shown = text.escape_ascii();
    let result = Version::find(text, flags);
    let parsed = Version::parse_with(text, flags | Flags::FIND);
    assert_eq!(outcome(&parsed), outcome(&result.clone().map(|found| found.0)), "{shown}");
    match result {
        Ok((version, place)) => {
            check_round_trip(&version);
            assert!(text[place].first().is_some_and(u8::is_ascii_digit), "{shown}");
            if let Ok(strict) = Version::parse_with(text, flags & Flags::SPLIT_COUNTERS) {
                assert_eq!(version.to_string(), strict.to_string(), "{shown}");
            }
        }
        Err(error) => assert!(error.offset() <= text.len(), "{shown}"),
    }
}

pub fn check_coercion(text: &[u8], keep_prerelease: bool) {
    let shown = text.escape_ascii();
    match Version::coerce(text, keep_prerelease) {
        Ok(found) => {
            check_round_trip(&found);
            assert!(keep_prerelease || found.prerelease().is_empty() && found.build().is_empty());
            assert_eq!(outcome(&Version::coerce(found.to_string(), true)), Ok(found.to_string()));
            if let (true, Ok(strict)) = (keep_prerelease, Version::parse(text)) {
                assert_eq!(found.to_string(), strict.to_string(), "{shown}");
            }
        }
        Err(error) => assert!(error.offset() <= text.len() && Version::parse(text).is_err()),
    }
}

fn split_plainly<'a>(text: &'a [u8], separator: &str) -> Vec<&'a [u8]> {
    let ends_at_empty = separator.is_empty();
    let separator = if ends_at_empty { b"\0" } else { separator.as_bytes() };
    let (mut entries, mut rest) = (Vec::new(), text);
    if !ends_at_empty {
        rest = rest.strip_prefix("\u{feff}".as_bytes()).unwrap_or(rest);
    }
    while let Some(at) = rest.windows(separator.len()).position(|window| window == separator) {
        entries.push(&rest[..at]);
        rest = &rest[at + separator.len()..];
    }
    entries.push(rest);
    if ends_at_empty {
        entries = entries.into_iter().take_while(|entry| !entry.is_empty()).collect();
        if let Some(first) = entries.first_mut() {
            *first = first.strip_prefix("\u{feff}".as_bytes()).unwrap_or(first);
        }
    }
    entries.into_iter().map(trim).filter(|entry| !entry.is_empty()).collect()
}

pub fn check_list(text: &[u8], separator: &str, flags: Flags) {
    let shown = text.escape_ascii();
    let parse = |entry: &[u8]| {
        (Version::parse_with(spaced(entry), flags).or_else(|_| Version::parse_with(entry, flags)))
            .map_err(|_| CVersion::parse_with(entry, flags).0.text())
    };
    let entries: Vec<_> = split_plainly(text, separator).into_iter().map(parse).collect();
    let list = VersionList::parse(text, separator, flags);
    assert_eq!(list.is_ok(), entries.iter().all(Result::is_ok), "{shown}");
    assert!(list.as_ref().err().is_none_or(|error| error.offset() <= text.len()), "{shown}");

    for (code, order) in [
        (AS_GIVEN, None),
        (ASCENDING, Some(Order::Ascending)),
        (DESCENDING, Some(Order::Descending)),
    ] {
        let mut expected = entries.clone();
        expected.sort_by(|a, b| match (a, b, order) {
            (_, _, None) => std::cmp::Ordering::Equal,
            (Ok(a), Ok(b), Some(Order::Ascending)) => a.cmp(b),
            (Ok(a), Ok(b), _) => b.cmp(a),
            _ => a.is_err().cmp(&b.is_err()),
        });
        let expected: Vec<_> = expected
            .into_iter()
            .map(|entry| entry.map_or_else(|text| text, |v| v.to_string()))
            .collect();
        assert_eq!(CVersions::parse(text, separator, code, flags).texts(), expected, "{shown}");
        if let Ok(mut list) = list.clone() {
            order.into_iter().for_each(|order| list.sort(order));
            assert_eq!(list.iter().map(Version::to_string).collect::<Vec<_>>(), expected);
        }
    }
}

pub fn check_query(text: &[u8], dialect: Dialect, flags: Flags) {
    let shown = format!("{dialect} {flags:?} `{}`", text.escape_ascii());
    let result = Query::parse_with(text, dialect, flags);
    let plain = Query::parse_with(spaced(text), dialect, flags);
    assert_eq!(outcome(&plain), outcome(&result), "{shown}");
    let (handle, code, offset) = CQuery::parse_with(text, dialect, flags);
    let query = match result {
        Ok(query) => query,
        Err(error) => {
            assert_eq!((code, offset), (error.kind() as u8, error.offset()), "{shown}");
            assert!(offset <= text.len(), "{shown}");
            assert!(dialect == Dialect::Svql || handle.text() == "<0.0.0-0", "{shown}");
            return;
        }
    };
    assert_eq!((code, offset, handle.text()), (0, 0, query.to_string()), "{shown}");
    if dialect == Dialect::Svql && flags.is_empty() && !text.contains(&0) {
        assert_eq!(CQuery::parse(text).0.text(), query.to_string(), "{shown}");
    }
    if query.ranges().len() <= MOST_ENUMERATED_RANGES {
        check_printing(&query);
    }
}

/// The query string, the simplified query and every translation match the same versions.
pub fn check_printing(query: &Query) {
    assert_same_versions(query, &crate::query(&query.to_string()), "the query string");
    let simplified = query.simplify();
    assert_same_versions(query, &simplified, "simplified");
    assert!(simplified.ranges().len() <= query.ranges().len().max(1), "{query}: {simplified}");
    let has_label = query.ranges().iter().any(|range| range.min_prerelease().is_some());
    for &dialect in Dialect::ALL {
        match query.to_dialect(dialect) {
            Ok(text) => {
                let translated = crate::query_in(dialect, &text);
                if translated.ranges().len() <= 4 * MOST_ENUMERATED_RANGES {
                    assert_same_versions(query, &translated, (dialect, &text));
                } else {
                    let agree = |v: &Version| query.matches(v) == translated.matches(v);
                    assert!(grid(&[query], &[]).iter().all(agree), "{query} in {dialect}");
                    assert!(query.is_equivalent(&translated), "{query} in {dialect}");
                }
            }
            Err(_) => {
                let must_exist = dialect == Dialect::Svql
                    || !has_label
                        && matches!(dialect, Dialect::Npm | Dialect::Dotnet | Dialect::Helm);
                assert!(!must_exist, "`{query}` has no {dialect} form");
            }
        }
    }
}
