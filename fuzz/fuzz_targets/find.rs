#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (flags, text) = fuzz::flags_and_text(data);
    support::invariants::check_finding(text, flags);
});
