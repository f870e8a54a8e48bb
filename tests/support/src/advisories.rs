//! What must hold for any text that is given as records.

use semver::{Advisories, ErrorKind, Judgement, Verdict};

pub fn verdict_name(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::NotAffected => "not-affected",
        Verdict::Affected => "affected",
        Verdict::Unknown => "unknown",
    }
}

/// The records whose finding has this verdict, sorted and between spaces.
pub fn ids(judgement: &Judgement<'_>, verdict: Verdict) -> String {
    let findings = judgement.findings.iter().filter(|finding| finding.verdict() == verdict);
    let mut ids: Vec<_> = findings.filter_map(|finding| finding.id).collect();
    ids.sort_unstable();
    ids.join(" ")
}

/// A failure leaves nothing safe, and an entry's own bounds are judged as its spec says.
pub fn check_records(json: &[u8]) {
    let shown = json.escape_ascii();
    let mut set = Advisories::new();
    let outcome = set.add(json);
    if let Err(fault) = outcome {
        assert!(
            fault.error.offset() <= json.len() && fault.error.kind() != ErrorKind::OutOfMemory,
            "{shown}"
        );
    }
    assert!(set.judge_purl(json).verdict != Verdict::NotAffected || outcome.is_ok());
    for entry in set.entries().filter(|entry| !entry.is_withdrawn()) {
        let affected = entry.affected();
        let bounds = affected
            .intervals()
            .flat_map(|interval| [interval.lower_version, interval.upper_version]);
        let listed = entry.listed_texts().map(|text| (text, true));
        for (version, is_within) in bounds.flatten().chain(listed).chain([("1.5", false)]) {
            let judgement = set.judge(entry.ecosystem(), entry.package(), version);
            // A CVE item's own order may differ from the generic one of its spec.
            let is_sure = is_within && !entry.applies_to("CVE");
            let may_be_safe = outcome.is_ok() && !is_sure;
            assert!(judgement.verdict != Verdict::NotAffected || may_be_safe, "{shown}: {version}");
            assert_eq!(
                judgement.verdict == Verdict::NotAffected,
                judgement.findings.is_empty(),
                "{shown}"
            );
        }
        set.affected_versions(entry.ecosystem(), entry.package());
    }
}
