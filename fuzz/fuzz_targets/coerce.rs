#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    support::invariants::check_coercion(data, false);
    support::invariants::check_coercion(data, true);
});
