//! What must hold for the updates from any version among any texts.

use semver::{Offer, Release, Scheme, UpdatePolicy, Updater, UpdaterOptions};

fn updater_for(
    scheme: Scheme,
    current: &[u8],
    policy: UpdatePolicy<'_>,
    pattern: Option<&str>,
) -> Option<Updater> {
    let mut options = UpdaterOptions::default();
    options.same_precision = policy.same_precision;
    options.find = policy.find;
    options.split_counters = policy.split_counters && scheme == Scheme::Semver;
    let mut updater = Updater::default();
    updater.set_channel(policy.least_stable);
    updater.set_within(policy.within).unwrap();
    updater.set_flavour(pattern.filter(|_| scheme.has_flavours())).ok()?;
    updater.set_current(scheme, current, options).ok().map(|()| updater)
}

pub fn check_updates(
    scheme: Scheme,
    current: &[u8],
    texts: &[Vec<u8>],
    policy: UpdatePolicy<'_>,
    pattern: Option<&str>,
) {
    let shown = format!("{scheme} `{}` {pattern:?}", current.escape_ascii());
    let short_form = scheme.updates(current, texts, policy);
    let from = |current: &[u8]| updater_for(scheme, current, policy, pattern);
    let Some(updater) = from(current) else {
        return assert!(short_form.is_err() || pattern.is_some(), "{shown}");
    };
    let offers: Vec<_> = texts.iter().map(|text| updater.judge(text)).collect();
    let count = |wanted: &[Offer]| offers.iter().filter(|offer| wanted.contains(offer)).count();

    let updates = updater.updates(texts);
    assert!(pattern.is_some() || short_form == Ok(updates), "{shown}");
    assert_eq!(updates.invalid, count(&[Offer::Invalid]), "{shown}");
    assert_eq!(updates.other_flavour, count(&[Offer::OtherFlavour, Offer::Stray]), "{shown}");
    assert_eq!(updates.less_stable, count(&[Offer::LessStable]), "{shown}");
    let winners =
        [Offer::Patch, Offer::Minor, Offer::Major].map(|size| updater.highest(texts, size));
    assert_eq!([updates.patch, updates.minor, updates.major], winners, "{shown}");
    assert_eq!(
        updater.best(texts).is_some(),
        offers.iter().any(|offer| offer.is_update()),
        "{shown}"
    );
    assert!(updater.best(texts).is_none() || winners.contains(&updater.best(texts)), "{shown}");

    for (text, &offer) in texts.iter().zip(&offers).filter(|(_, offer)| offer.is_update()) {
        let shown = format!("{shown} `{}`", text.escape_ascii());
        assert!(
            !from(text).unwrap().judge(current).is_update(),
            "each is the other's update: {shown}"
        );
        let winner = &texts[updater.highest(texts, offer).unwrap()];
        assert!(!from(winner).unwrap().judge(text).is_update(), "it is above the winner: {shown}");
        if pattern.is_none() && !policy.find && !policy.split_counters {
            let size = [Release::Patch, Release::Minor, Release::Major][offer as usize - 2];
            assert_eq!(scheme.step(current, text), Ok(Some(size)), "{shown}");
            assert!(scheme.channel(text).unwrap() <= policy.least_stable, "{shown}");
        }
    }

    // Two texts tie if, of the two alone, the first wins in either order.
    let reversed: Vec<_> = texts.iter().rev().collect();
    for &offer in Offer::ALL {
        let ours = updater.highest(texts, offer).map(|place| &texts[place]);
        let theirs = updater.highest(&reversed, offer).map(|place| reversed[place]);
        assert_eq!(ours.is_some(), theirs.is_some(), "{shown}");
        if let (Some(ours), Some(theirs)) = (ours, theirs) {
            let firsts = [[ours, theirs], [theirs, ours]].map(|pair| updater.highest(pair, offer));
            assert_eq!(firsts, [Some(0); 2], "the order counts: {shown} {offer:?}");
        }
    }
    for (reason, place) in updater.passed_over(texts) {
        assert_eq!(offers[place], reason, "{shown}");
    }
}
