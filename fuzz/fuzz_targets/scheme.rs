#![no_main]

// Two versions, with a comma between them.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (scheme, text) = fuzz::scheme_and_text(data);
    let mut texts = text.splitn(2, |&byte| byte == b',');
    let left = texts.next().unwrap_or_default();
    support::schemes::check_versions(scheme, left, texts.next().unwrap_or(b"1"));
});
