#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (scheme, rest) = fuzz::scheme_and_text(data);
    let (flags, text) = fuzz::flags_and_text(rest);
    support::schemes::check_range(scheme, text, flags);
});
