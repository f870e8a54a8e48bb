#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((choice, data)) = data.split_first() else { return };
    let separator = [",", "\n", " ", "", ", ", "||", ".", "1"][usize::from(choice % 8)];
    let (flags, text) = fuzz::flags_and_text(data);
    support::invariants::check_list(text, separator, flags);
});
