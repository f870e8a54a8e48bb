#![no_main]

use semver::{Channel, UpdatePolicy};

// A byte for the policy, then the current version and the others, between commas.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (scheme, rest) = fuzz::scheme_and_text(data);
    let Some((&choice, text)) = rest.split_first() else { return };
    let mut policy = UpdatePolicy::new(Channel::ALL[usize::from(choice) % Channel::ALL.len()]);
    policy.same_precision = choice >= 128;
    let texts: Vec<_> = text.split(|&byte| byte == b',').map(<[u8]>::to_vec).collect();
    support::updates::check_updates(scheme, &texts[0], &texts[1..], policy);
});
