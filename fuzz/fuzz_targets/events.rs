#![no_main]

use semver::EventKind::{Fixed, Introduced, LastAffected, Limit};

// Each line is an event, whose first byte chooses its kind.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (flags, text) = fuzz::flags_and_text(data);
    let lines = text.split(|&byte| byte == b'\n').filter_map(<[u8]>::split_first).take(8);
    let kinds = [Introduced, Fixed, LastAffected, Limit];
    let events = lines.map(|(kind, version)| (kinds[usize::from(kind % 4)], version));
    if let Ok(spec) = semver::Spec::from_events(fuzz::scheme_and_text(data).0, events.clone()) {
        support::schemes::check_spec(&spec, "events");
    }
    if let Ok(query) = semver::Query::from_events(events, flags) {
        support::invariants::check_printing(&query);
    }
});
