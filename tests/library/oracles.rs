//! Agreement with node-semver and the `semver` crate, both run as black boxes.

use std::io::Write;
use std::process::{Command, Stdio};

use semver::{Dialect, Flags, PrereleaseBase, Query, Release, Version};
use serde_json::{Value, json};
use support::data::{shared_file, skip};
use support::grid::grid;
use support::{for_seeds, generate};

/// Every version that the generated ranges can tell apart.
fn dense_grid() -> Vec<Version> {
    let labels = ["", "0", "0.0", "1", "2", "a", "a.0", "a.1", "b", "c", "rc.10", "z"];
    let triples = (0..64).map(|index| [index / 16, index / 4 % 4, index % 4]);
    triples
        .flat_map(|[a, b, c]| labels.map(|label| Version::new(a, b, c, label, "").unwrap()))
        .collect()
}

fn check_cargo(text: &str, candidates: impl FnOnce(&Query) -> Vec<Version>) {
    let ours = Query::parse_with(text, Dialect::Cargo, Flags::empty());
    let theirs = semver_crate::VersionReq::parse(text);
    assert_eq!(ours.is_ok(), theirs.is_ok(), "{text:?}: {ours:?} against {theirs:?}");
    let (Ok(ours), Ok(theirs)) = (ours, theirs) else { return };
    for version in candidates(&ours) {
        let mut peer =
            semver_crate::Version::new(version.major(), version.minor(), version.patch());
        peer.pre = version.prerelease().parse().unwrap();
        assert_eq!(ours.matches(&version), theirs.matches(&peer), "{text:?} on {version}");
    }
}

#[test]
fn real_cargo_requirements_agree_with_the_crate() {
    let Some(requirements) = shared_file("corpus/cargo-requirements.txt") else { return };
    assert_eq!(requirements.lines().count(), 913);
    for text in requirements.lines() {
        // The numbers as written give gaps that do not depend on our reading of them.
        let written: Vec<_> =
            text.split(',').filter_map(|part| Version::coerce(part, true).ok()).collect();
        check_cargo(text, |ours| [grid(&[ours], &Vec::from_iter(&written)), dense_grid()].concat());
    }
}

#[test]
fn random_cargo_requirements_agree_with_the_crate() {
    let versions = dense_grid();
    for_seeds(4000, |rng| {
        let text = generate::query_text(rng, Dialect::Cargo);
        let text = if rng.u8(..4) == 0 { generate::damaged(rng, &text) } else { text.into() };
        check_cargo(&String::from_utf8_lossy(&text), |_| versions.clone());
    });
}

/// Maps `cases` through a JavaScript function that can use `semver` and `common`.
fn ask_node(function: &str, common: Value, cases: &[Value]) -> Option<Vec<Value>> {
    let Some(package) = std::env::var_os("SEMVER_NODE_SEMVER") else {
        skip("SEMVER_NODE_SEMVER, the folder of node-semver 7.8.6,");
        return None;
    };
    let script = format!(
        "const semver = require(process.argv[1]);
         const [common, cases] = JSON.parse(require('fs').readFileSync(0, 'utf8'));
         console.log(JSON.stringify(cases.map({function})));"
    );
    let mut command = Command::new("node");
    command.arg("-e").arg(script).arg(package).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut node = command.spawn().unwrap();
    node.stdin.take().unwrap().write_all(json!([common, cases]).to_string().as_bytes()).unwrap();
    let answers: Vec<Value> =
        serde_json::from_slice(&node.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(answers.len(), cases.len());
    Some(answers)
}

#[test]
fn random_npm_ranges_agree_with_node_semver() {
    let versions = dense_grid();
    let mut cases = Vec::new();
    for_seeds(4000, |rng| {
        cases.push(json!([
            generate::query_text(rng, Dialect::Npm),
            rng.u8(..3) == 0,
            rng.u8(..3) == 0
        ]));
    });
    let function = "([text, loose, includePrerelease]) => {
        const options = { loose, includePrerelease };
        if (semver.validRange(text, options) === null) return null;
        const range = new semver.Range(text, options);
        const versions = common[+loose * 2 + +includePrerelease + 1] ??=
            common[0].map(text => new semver.SemVer(text, options));
        return versions.map(version => +range.test(version)).join('');
    }";
    let texts: Vec<_> = versions.iter().map(Version::to_string).collect();
    let Some(answers) = ask_node(function, json!([texts]), &cases) else { return };
    for (case, answer) in cases.iter().zip(answers) {
        let mut flags = Flags::empty();
        flags.set(Flags::LOOSE, case[1] == true);
        flags.set(Flags::INCLUDE_PRERELEASE, case[2] == true);
        let ours = Query::parse_with(case[0].as_str().unwrap(), Dialect::Npm, flags);
        assert_eq!(ours.is_ok(), answer.is_string(), "{case}: {ours:?}");
        for (version, bit) in versions.iter().zip(answer.as_str().unwrap_or("").bytes()) {
            assert_eq!(ours.as_ref().unwrap().matches(version), bit == b'1', "{case} on {version}");
        }
    }
}

#[test]
fn release_arithmetic_agrees_with_node_semver() {
    use Release::*;
    let name = |kind: Release| {
        if kind == Stable { "release".into() } else { format!("{kind:?}").to_lowercase() }
    };
    let versions: Vec<_> =
        dense_grid().into_iter().filter(|v| v.major().max(v.minor()).max(v.patch()) < 2).collect();
    let (mut cases, mut ours) = (Vec::new(), Vec::new());
    for_seeds(6000, |rng| {
        let [version, other] = [(); 2].map(|()| generate::pick(rng, &versions));
        let kind = generate::pick(
            rng,
            &[Major, Minor, Patch, Premajor, Preminor, Prepatch, Prerelease, Prerelease, Stable],
        );
        let identifier =
            generate::pick(rng, &[None, Some("a"), Some("rc"), Some("1"), Some("a.0")]);
        let bases = [
            (PrereleaseBase::Zero, json!("0")),
            (PrereleaseBase::One, json!("1")),
            (PrereleaseBase::Omitted, json!(false)),
        ];
        let (base, base_argument) = generate::pick(rng, &bases);
        cases.push(json!([
            version.to_string(),
            other.to_string(),
            name(kind),
            identifier,
            base_argument
        ]));
        let next =
            version.increment(kind, identifier.map(|name| name.parse().unwrap()).as_ref(), base);
        ours.push(json!([next.ok().map(|next| next.to_string()), version.diff(&other).map(name)]));
    });
    let function = "([version, other, kind, identifier, base]) =>
        [semver.inc(version, kind, {}, identifier ?? undefined, base), semver.diff(version, other)]";
    let Some(answers) = ask_node(function, Value::Null, &cases) else { return };
    for ((case, ours), theirs) in cases.iter().zip(ours).zip(answers) {
        assert_eq!(ours, theirs, "{case}");
    }
}
