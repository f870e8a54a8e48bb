//! Sets of versions of a scheme.

use semver::{Scheme, Spec};
use support::data::{rows, shared_file};

#[test]
fn real_ranges_hold_what_their_authorities_say() {
    let mut surprises = Vec::new();
    for scheme in [Scheme::Pypi, Scheme::Maven, Scheme::Gem, Scheme::Composer, Scheme::Nuget] {
        let Some(table) = shared_file(&format!("schemes/{scheme}-ranges.tsv")) else { return };
        for [text, valid, inside, outside, origin] in rows(&table) {
            let wrong = match (Spec::parse(scheme, text), valid == "yes") {
                (Ok(spec), true) => {
                    let answers = [(inside, true), (outside, false)].into_iter();
                    let answers = answers
                        .flat_map(|(all, is_in)| all.split_whitespace().map(move |it| (it, is_in)));
                    let wrong = answers.filter(|&(it, is_in)| spec.contains(it) != Ok(is_in));
                    wrong.map(|it| it.0).collect::<Vec<_>>().join(" ")
                }
                (Ok(_), false) => "accepted".into(),
                (Err(error), true) => format!("{:?}", error.kind()),
                (Err(_), false) => String::new(),
            };
            if !wrong.is_empty() {
                surprises.push(format!("{scheme} {origin} `{text}`: {wrong}"));
            }
        }
    }
    assert!(surprises.is_empty(), "{}", surprises.join("\n"));
}
