#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| fuzz::check_query(
    data,
    semver::Dialect::TerraformProvider
));
