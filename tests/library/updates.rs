//! What a version says of itself, and which update is taken.

use semver::{
    Channel, ErrorKind, Offer, PassedOver, Release, Scheme, Spec, UpdatePolicy, Updater,
    UpdaterOptions,
};
use support::data::{project_file, rows, shared_file};
use support::for_seeds;
use support::generate::{damaged, pick};
use support::schemes::{spec, version, version_text};
use support::updates::check_updates;

#[test]
fn real_image_tags_give_the_expected_updates() {
    let (Some(tags), Some(expected)) =
        (shared_file("updates/image-tags.tsv"), shared_file("updates/expected.tsv"))
    else {
        return;
    };
    let tags = rows::<2>(&tags);
    for [image, current, flavour, channel, same_precision, patch, minor, major] in rows(&expected) {
        let texts: Vec<_> = tags.iter().filter(|row| row[0] == image).map(|row| row[1]).collect();
        let parts = Scheme::Generic.parts(current).unwrap();
        assert_eq!(parts.flavour(), flavour, "{current}");
        let mut policy = UpdatePolicy::new(channel.parse().unwrap_or(parts.channel()));
        policy.same_precision = same_precision == "1";
        let updates = Scheme::Generic.updates(current, &texts, policy).unwrap();
        let chosen = [updates.patch, updates.minor, updates.major]
            .map(|place| place.map_or("", |place| texts[place]));
        assert_eq!(chosen, [patch, minor, major], "{image} {current} {channel}");
    }
}

#[test]
fn each_version_has_the_parts_that_the_table_gives() {
    for [scheme, text, epoch, numbers, flavour, channel] in
        rows(&project_file("tests/cases/parts.tsv"))
    {
        let parts = scheme.parse::<Scheme>().unwrap().parts(text).unwrap();
        let own_numbers = Vec::from_iter(parts.numbers()).join(" ");
        assert_eq!(
            [parts.epoch(), &own_numbers, parts.flavour(), parts.channel().name()],
            [epoch, numbers, flavour, channel],
            "{text}"
        );
    }
    assert!(Scheme::Deb.parts("latest").is_err());
    assert_eq!(Scheme::Pypi.channel("1.0b1").unwrap().to_string(), "beta");
    assert!("weekly".parse::<Channel>().unwrap_err().to_string().contains("nightly"));
}

#[test]
fn an_update_keeps_its_flavour_and_its_channel() {
    for (current, channel, wrong, passed_over) in [
        ("1.2.3+esp32", Channel::Stable, "1.2.4+esp8266", PassedOver::OtherFlavour(0)),
        ("1.2.3-alpine", Channel::Stable, "2.0.0-bookworm", PassedOver::OtherFlavour(0)),
        ("1.2.3-beta.1", Channel::Beta, "1.3.0-nightly.20240101", PassedOver::LessStable(0)),
    ] {
        let policy = UpdatePolicy::new(channel);
        let updates = Scheme::Semver.updates(current, [wrong], policy).unwrap();
        assert_eq!([updates.patch, updates.minor, updates.major], [None; 3], "{current}");
        assert_eq!(Scheme::Semver.passed_over(current, [wrong], policy), Ok(Some(passed_over)));
    }
    // What is below the update, or equal to it, would not have won.
    let texts = ["1.1.0-rc", "1.1.0+arm", "1.1.0", "latest", "0.9.0+arm"];
    assert_eq!(
        Scheme::Semver.passed_over("1.0.0", texts, UpdatePolicy::new(Channel::Stable)),
        Ok(None)
    );
}

#[test]
fn a_bad_current_version_or_a_spec_of_another_scheme_is_an_error() {
    let mut policy = UpdatePolicy::new(Channel::Stable);
    assert!(Scheme::Pypi.updates("latest", ["1"], policy).is_err());
    let within = Spec::parse(Scheme::Deb, "1").unwrap();
    policy.within = Some(&within);
    assert_eq!(
        Scheme::Pypi.updates("1", ["2"], policy).unwrap_err().kind(),
        ErrorKind::InvalidArgument
    );
}

#[test]
fn a_step_is_named_by_the_first_number_that_differs() {
    for (scheme, from, to, step) in [
        (Scheme::Deb, "1.2-1", "1:1.2-1", Some(Release::Major)),
        (Scheme::Deb, "1:1.2-1", "1.2-1", Some(Release::Major)),
        (Scheme::Deb, "0:01.2-1", "1.2-2", Some(Release::Patch)),
        (Scheme::Generic, "1_8", "1", Some(Release::Minor)),
        (Scheme::Semver, "2.1.0+12", "2.1.0+9", Some(Release::Patch)),
        (Scheme::Generic, "1.2.e959000", "1.2.567b8ea", None),
        (Scheme::Generic, "1.0-alpine", "v1-slim", None),
        (Scheme::Pypi, "99999999999999999999998", "99999999999999999999999", Some(Release::Major)),
    ] {
        assert_eq!(scheme.step(from, to), Ok(step), "{from} {to}");
    }
}

#[test]
fn the_choice_follows_from_each_offer_in_any_order() {
    for_seeds(3000, |rng| {
        let scheme = pick(rng, Scheme::ALL);
        // Keys that start alike for long take another way through the comparison.
        let start = if rng.u8(..8) == 0 { "1.".repeat(70) } else { String::new() };
        let endings = [
            "",
            "",
            "",
            "-alpine",
            "-Alpine",
            "+esp32",
            "-beta",
            "+9",
            "+12",
            "+k3s1",
            "+k3s2",
            "+rc1.ee.0",
            "+ee.0",
            ".1370b23",
            "-rc9",
            "-rc10",
        ];
        let current = version(rng, scheme) + pick(rng, &endings);
        let mut texts: Vec<_> = (0..16)
            .map(|_| {
                format!("{start}{}{}", version_text(rng, scheme), pick(rng, &endings)).into_bytes()
            })
            .collect();
        let text = version(rng, scheme) + "-alpine";
        texts.push(damaged(rng, &text));
        // Equal versions are where the flavours' numbers decide.
        let twin = version(rng, scheme);
        let current = if rng.bool() { current } else { twin.clone() + pick(rng, &endings) };
        texts.extend((0..6).map(|_| (twin.clone() + pick(rng, &endings)).into_bytes()));
        let within = spec(rng, scheme);
        let mut policy = UpdatePolicy::new(pick(rng, Channel::ALL));
        policy.within = rng.bool().then_some(&within);
        policy.same_precision = rng.u8(..4) == 0;
        policy.find = rng.u8(..4) == 0;
        policy.split_counters = rng.bool();
        let pattern =
            (rng.u8(..4) == 0).then(|| pick(rng, &["*", "k3s*", "*e*", "1*", "alpine", ""]));
        check_updates(scheme, current.as_bytes(), &texts, policy, pattern);
    });
}

#[test]
fn a_version_with_no_numbers_has_no_flavour() {
    for text in ["-*", "-jre", "latest-jre"] {
        assert_eq!(Scheme::Maven.parts(text).unwrap().flavour(), "");
        let updates = Scheme::Maven.updates(text, ["1.0"], UpdatePolicy::new(Channel::Stable));
        assert_eq!(updates.unwrap().major, Some(0), "{text}");
    }
}

#[test]
fn every_step_of_real_histories_is_right() {
    let Some(table) = shared_file("updates/histories.tsv") else { return };
    for [project, scheme, pattern, current, offered, is] in rows(&table) {
        let scheme: Scheme = scheme.parse().unwrap();
        let numbers = |text| Vec::from_iter(scheme.parts(text).unwrap().numbers());
        let mut updater = Updater::new(scheme, current).unwrap();
        updater.set_channel(Channel::Stable);
        updater.set_flavour(Some(pattern).filter(|pattern| !pattern.is_empty())).unwrap();
        let actual = match updater.judge(offered) {
            offer if offer.is_update() => "update",
            Offer::LessStable => "pre-release",
            Offer::OtherFlavour => "other-flavour",
            // A pre-release or another flavour of the same numbers is not newer, and that comes first.
            Offer::NotNewer if is != "update" && numbers(offered) == numbers(current) => is,
            Offer::NotNewer => "older",
            offer => panic!("{project} {current} {offered}: {offer}"),
        };
        assert_eq!(actual, is, "{project} {current} {offered}");
    }
}

#[test]
fn each_offer_gets_the_reason_that_the_table_gives() {
    for [scheme, setting, current, offered, offer] in rows(&project_file("tests/cases/offers.tsv"))
    {
        let scheme = scheme.parse().unwrap();
        let mut options = UpdaterOptions::default();
        options.find = setting == "find";
        options.split_counters = setting == "split";
        options.stable_only = setting == "stable-only";
        options.same_precision = setting == "same-precision";
        let mut updater = Updater::default();
        updater.set_current(scheme, current, options).unwrap();
        match setting.split_once('=') {
            Some(("channel", name)) => updater.set_channel(name.parse().unwrap()),
            Some(("within", range)) => {
                updater.set_within(Some(&Spec::parse(scheme, range).unwrap())).unwrap()
            }
            Some((_, pattern)) => updater.set_flavour(Some(pattern)).unwrap(),
            None => {}
        }
        assert_eq!(format!("{:?}", updater.judge(offered)), offer, "{setting} {current} {offered}");
    }
}

#[test]
fn a_pattern_of_many_stars_does_not_backtrack() {
    let mut updater = Updater::new(Scheme::Semver, "1.0.0").unwrap();
    updater.set_flavour(Some(&format!("*b{}", "*a".repeat(400)))).unwrap();
    assert_eq!(updater.judge(format!("1.1.0+x{}", ".a".repeat(500))), Offer::OtherFlavour);
}
