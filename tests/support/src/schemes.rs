//! Seeded versions and ranges of each scheme, rich in oddities, and what must hold for any text.

use fastrand::Rng;
use semver::{Flags, Scheme, Spec};

use crate::generate::pick;

const NUMBERS: &str = "0 0 0 1 1 1 2 2 3 9 10 00 01 010 149 150 256 2147483647 2147483648 \
    9999999999999999999 18446744073709551616 000000000000000000001";

/// What may stand between the numbers of a scheme's versions.
fn pieces(scheme: Scheme) -> &'static str {
    match scheme {
        Scheme::Semver | Scheme::Pub | Scheme::Bitnami => "- - . + -rc -a .a -0",
        Scheme::Generic => ". _ - ~ + a b m RC dev Final p z",
        Scheme::Pypi => ". - _ ! + a b c rc .RC pre preview alpha .post post r rev .dev dev +x .x",
        Scheme::Maven => {
            ". . - - _ a b m RC cr alpha -beta -SNAPSHOT .Final -ga release sp -sp x .y"
        }
        Scheme::Gem => ". . - - .a a .b .A .rc pre .pre .0 .0",
        Scheme::Composer => {
            ". - _ -a b -beta RC -rc -p pl -patch -stable -dev dev .x .x-dev +b @dev"
        }
        Scheme::Nuget => ". . - - -- + -a -A .a .b .-",
        Scheme::Deb => ". . - - : ~ ~~ + a b A z +b ~rc",
        Scheme::Rpm | Scheme::Alpm => ". . .. - : ~ ^ _ + a b A .a rc",
        _ => ". . a b _alpha _rc _p _p _git _cvs ~ab -r -r",
    }
}

fn word(rng: &mut Rng, words: &'static str) -> &'static str {
    pick(rng, &words.split_whitespace().collect::<Vec<_>>())
}

/// Text that is often a version of `scheme`, and often near others.
pub fn version_text(rng: &mut Rng, scheme: Scheme) -> String {
    let mut text = word(rng, "0 1 1 1 1.0 1.0 1.1 1.0.0 1.2.3 2 0.0.1 0.1").to_owned();
    for _ in 0..pick(rng, &[0, 0, 1, 1, 1, 2, 2, 3, 5]) {
        text += word(rng, pieces(scheme));
        match rng.u8(..10) {
            0..6 => text += word(rng, "0 1 2"),
            6 => text += word(rng, NUMBERS),
            _ => {}
        }
    }
    text
}

pub fn version(rng: &mut Rng, scheme: Scheme) -> String {
    std::iter::repeat_with(|| version_text(rng, scheme))
        .find(|it| scheme.check(it).is_ok())
        .expect("it never ends")
}

/// Text that is often a range in the scheme's own syntax.
pub fn range_text(rng: &mut Rng, scheme: Scheme) -> String {
    if matches!(scheme, Scheme::Maven | Scheme::Nuget) {
        let [min, max] =
            [(); 2].map(|()| if rng.u8(..5) > 0 { version(rng, scheme) } else { String::new() });
        let inner = if rng.u8(..6) > 0 { format!("{min},{max}") } else { min };
        return format!("{}{inner}{}", word(rng, "[ ("), word(rng, "] )"));
    }
    let (extra, joiners): (_, &[_]) = match scheme {
        Scheme::Pypi => ("== == ~= ~=", &[","]),
        Scheme::Gem => ("= ~> ~>", &[", "]),
        Scheme::Composer => ("= ^ ^ ~ ~ <>", &[",", " ", " || ", " - "]),
        Scheme::Deb => ("= << >>", &[", ", " || "]),
        Scheme::Apk => ("= ~ >~ <~", &[" ", " || "]),
        Scheme::Semver | Scheme::Pub | Scheme::Bitnami | Scheme::Generic => {
            ("= ^ ~", &[", ", " ", " || "])
        }
        _ => ("= ==", &[", ", " ", " || "]),
    };
    let mut text = String::new();
    for clause in 0..rng.u8(1..4) {
        text += if clause > 0 { pick(rng, joiners) } else { "" };
        let operators = if rng.bool() { extra } else { "< <= > >= !=" };
        if scheme != Scheme::Composer || rng.u8(..3) > 0 {
            text += word(rng, operators);
        }
        text += &version(rng, scheme);
        if matches!(scheme, Scheme::Pypi | Scheme::Composer | Scheme::Semver | Scheme::Generic)
            && rng.u8(..8) == 0
        {
            text += ".*";
        }
    }
    text
}

pub fn spec(rng: &mut Rng, scheme: Scheme) -> Spec {
    let mut specs = std::iter::repeat_with(|| Spec::parse(scheme, range_text(rng, scheme)));
    specs.find_map(Result::ok).expect("it never ends")
}

/// Every way to read two texts agrees with their keys.
pub fn check_versions(scheme: Scheme, left: &[u8], right: &[u8]) {
    let shown = format!("{scheme} `{}` `{}`", left.escape_ascii(), right.escape_ascii());
    let keys = [left, right].map(|text| {
        let key = scheme.key(text);
        assert_eq!(scheme.check(text), key.clone().map(drop), "{shown}");
        assert_eq!(scheme.parse(text).and_then(|it| scheme.key(it.as_str())), key, "{shown}");
        key.inspect_err(|fault| assert!(fault.offset() <= text.len(), "{shown}"))
    });
    match keys {
        [Ok(ours), Ok(theirs)] => {
            assert_eq!(scheme.compare(left, right), Ok(ours.cmp(&theirs)), "{shown}");
            assert!(ours[0] != 0xff && (ours == theirs || !theirs.starts_with(&ours)), "{shown}");
        }
        [Err(fault), _] | [_, Err(fault)] => assert_eq!(scheme.compare(left, right), Err(fault)),
    }
}

/// Whatever reads `text` gives rising intervals, which its `vers:` text gives again.
pub fn check_range(scheme: Scheme, text: &[u8], flags: Flags) {
    let shown = format!("{scheme} `{}`", text.escape_ascii());
    let prefixed = [b"vers:", scheme.name().as_bytes(), b"/", text].concat();
    for (read, len) in [
        (Spec::parse(scheme, text), text.len()),
        (Spec::parse_comparators(scheme, text), text.len()),
        (Spec::parse_vers_with(&prefixed, flags), prefixed.len()),
    ] {
        match read {
            Ok(spec) => check_spec(&spec, &shown),
            Err(fault) => assert!(fault.offset() <= len, "{shown}"),
        }
    }
}

pub fn check_spec(spec: &Spec, shown: &str) {
    let cuts: Vec<_> = spec.intervals().flat_map(|it| [it.lower, it.upper]).collect();
    assert!(cuts.is_sorted_by(|a, b| a < b), "{shown}");
    for (text, is_within) in
        spec.intervals().flat_map(|it| [it.lower_version, it.upper_version]).flatten()
    {
        assert_eq!(spec.contains(text), Ok(is_within), "{shown}: {text}");
    }
    if let (Some(text), Some(scheme)) = (spec.to_text(), spec.scheme()) {
        assert_eq!(
            Spec::parse(scheme, &text).unwrap().is_equivalent(spec),
            Ok(true),
            "{shown}: {text}"
        );
    }
    if let Some(vers) = spec.to_vers() {
        let again =
            Spec::parse_vers(&vers).unwrap_or_else(|fault| panic!("{shown}: {vers}: {fault}"));
        assert_eq!(again.is_equivalent(spec), Ok(true), "{shown}: {vers}");
    }
}
