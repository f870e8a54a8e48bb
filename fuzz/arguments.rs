//! How a fuzz target's bytes become the arguments of a check.

use semver::{Dialect, Flags, Scheme};

/// The first byte as flags, and the rest as text.
pub fn flags_and_text(data: &[u8]) -> (Flags, &[u8]) {
    let (first, text) = data.split_first().unwrap_or((&0, data));
    (Flags::from_bits_truncate(u32::from(*first)), text)
}

pub fn check_query(data: &[u8], dialect: Dialect) {
    let (flags, text) = flags_and_text(data);
    support::invariants::check_query(text, dialect, flags);
}

/// The first byte as a scheme, and the rest as text.
pub fn scheme_and_text(data: &[u8]) -> (Scheme, &[u8]) {
    let (first, text) = data.split_first().unwrap_or((&0, data));
    (Scheme::ALL[usize::from(*first) % Scheme::ALL.len()], text)
}
