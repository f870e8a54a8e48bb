#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| support::handles::run(data));
