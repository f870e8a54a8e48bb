//! The orders that are not SemVer's.

use semver::Scheme;
use support::data::{rows, shared_file};

#[test]
fn real_versions_rank_as_their_authorities_rank_them() {
    let mut surprises = Vec::new();
    for &scheme in &Scheme::ALL[1..] {
        let Some(table) = shared_file(&format!("schemes/{scheme}-versions.tsv")) else { return };
        let mut ranked = Vec::new();
        for [text, rank, origin] in rows(&table) {
            match (scheme.parse(text), rank.parse::<u32>()) {
                (Ok(version), Ok(rank)) => ranked.push((rank, version)),
                (Err(_), Err(_)) => {}
                (read, _) => surprises.push(format!("{scheme} {origin} `{text}` {rank}: {read:?}")),
            }
        }
        ranked.sort();
        for pair in ranked.windows(2) {
            if pair[0].0.cmp(&pair[1].0) != pair[0].1.cmp(&pair[1].1) {
                surprises.push(format!("{pair:?}"));
            }
        }
        let total = |len: fn(&semver::SchemeVersion) -> usize| {
            ranked.iter().map(|it| len(&it.1)).sum::<usize>()
        };
        let (keys, texts) = (total(|it| it.key().len()), total(|it| it.as_str().len()));
        assert!(keys * 10 <= texts * 12, "{scheme}: {keys} bytes of key for {texts} of text");
    }
    assert!(surprises.is_empty(), "{}", surprises.join("\n"));
}
