#![no_main]

use semver::{Channel, UpdatePolicy};

// A byte for the policy, then the current version and the others, between commas. The last of them
// may serve as the pattern too.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (scheme, rest) = fuzz::scheme_and_text(data);
    let Some((&choice, text)) = rest.split_first() else { return };
    let mut policy = UpdatePolicy::new(Channel::ALL[usize::from(choice) % Channel::ALL.len()]);
    policy.same_precision = choice & 128 != 0;
    policy.find = choice & 64 != 0;
    policy.split_counters = choice & 32 != 0;
    let texts: Vec<_> = text.split(|&byte| byte == b',').take(32).map(<[u8]>::to_vec).collect();
    let last = texts.last().filter(|_| choice & 16 != 0);
    let pattern = last.and_then(|last| std::str::from_utf8(last).ok());
    support::updates::check_updates(scheme, &texts[0], &texts[1..], policy, pattern);
});
