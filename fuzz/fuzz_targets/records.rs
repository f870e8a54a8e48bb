#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| support::advisories::check_records(data));
