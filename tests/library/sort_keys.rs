//! Sort keys. Users store them, so the golden values here never change.

use semver::{Query, Version};
use support::grid::grid;
use support::{for_seeds, generate, query, version};

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

#[test]
fn the_format_is_pinned() {
    let long_number = format!("0.0.0-{}", "7".repeat(300));
    for (text, numbers, label) in [
        ("0.0.0", "00 00 00", "03"),
        ("0.0.0-0", "00 00 00", "01 0001 30 00"),
        ("1.2.3+build", "0101 0102 0103", "03"),
        ("255.256.65536", "01ff 020100 03010000", "03"),
        ("1.2.3-rc.10", "0101 0102 0103", "02 7263 01 0002 3130 00"),
        ("1.0.0-0a.-", "0101 00 00", "02 3061 02 2d 00"),
        (&Version::MAX.to_string(), &"071fffffffffffff".repeat(3), "03"),
        (&long_number, "00 00 00", &format!("01 012c {} 00", "37".repeat(300))),
    ] {
        assert_eq!(
            hex(&version(text).sort_key()),
            format!("{numbers}{label}").replace(' ', ""),
            "{text}"
        );
        assert_eq!(hex(&version(text).label_key()), label.replace(' ', ""), "{text}");
    }
}

#[test]
fn keys_order_like_versions() {
    for_seeds(30_000, |rng| {
        let [a, b] = [(); 2].map(|()| generate::version(rng));
        assert_eq!(a.sort_key().cmp(&b.sort_key()), a.cmp(&b), "{a} {b}");
        assert_eq!(a.sort_key().starts_with(&b.sort_key()), a == b, "{a} {b}");
    });
}

#[test]
fn intervals_hold_exactly_the_matches() {
    for_seeds(1000, |rng| {
        let query: Query = generate::query(rng, 3);
        let intervals = query.key_intervals();
        assert!(
            intervals.is_sorted_by(|a, b| a.to <= b.from)
                && intervals.iter().all(|i| i.from < i.to)
        );
        for v in grid(&[&query], &[&Version::MAX]) {
            let (key, label) = (v.sort_key(), v.label_key());
            let holders =
                intervals.iter().filter(|i| i.from <= key && key < i.to && label >= i.min_label);
            assert_eq!(holders.count(), usize::from(query.matches(&v)), "{query} on {v}");
        }
    });
    assert_eq!(query(">1.2.3 <1.2.4").key_intervals(), []);
}
