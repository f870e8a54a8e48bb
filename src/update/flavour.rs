//! Where a version's flavour starts, and which flavours are the same.
//!
//! Spelling cannot tell a board's number from a rebuild's, and another board's image is worse than a
//! missed update. So only the counters that are listed here may differ.

use super::Channel;
use super::pieces::{Piece, pieces};

/// Words that say something of a release, and so start no flavour. Digits may follow them.
#[rustfmt::skip]
const PLAIN_WORDS: [&str; 16] = [
    "final", "ga", "release", "stable", "build", "rev", "patch", "post", "sp", "update", "git", "sha",
    "p", "r", "u", "v",
];
/// The digits straight after one of these are a counter, as in `k3s1`.
const BEFORE_DIGITS: [&str; 4] = ["build", "ls", "k3s", "rke2r"];
/// The numbers that dots join to one of these are counters, as in `k0s.2`.
const BEFORE_NUMBERS: [&str; 5] = ["build", "eksbuild", "k0s", "ce", "ee"];

fn is_any_of(word: &[u8], words: &[&str]) -> bool {
    words.iter().any(|known| known.as_bytes().eq_ignore_ascii_case(word))
}

/// Where the flavour starts in what follows a version's numbers, if it has one.
pub(super) fn start_in(suffix: &[u8]) -> Option<usize> {
    let starts_flavour = |piece: &Piece<'_>| {
        let stem = piece.stem();
        // Packagers name a build from the repository so, with no commit after it.
        let is_final_git = piece.end() == suffix.len() && piece.text.eq_ignore_ascii_case(b"git");
        let is_plain = stem.is_empty()
            || Channel::of_word(stem, stem.len() < piece.text.len()).is_some()
            || is_any_of(stem, &PLAIN_WORDS)
            || piece.is_hash()
            || piece.is_time_stamp();
        is_final_git || !is_plain
    };
    // The first piece is glued to the numbers.
    pieces(suffix).skip(1).find(starts_flavour).map(|piece| piece.start)
}

/// Whether two flavours differ in nothing but their letter case and their counters.
pub(super) fn are_same(left: &[u8], right: &[u8]) -> bool {
    // A flavour starts with a word that is no counter. This saves 7% of judging image tags.
    if left.is_empty() || right.is_empty() {
        return left.len() == right.len();
    }
    left.eq_ignore_ascii_case(right) || without_counters(left).eq(without_counters(right))
}

pub(super) fn differ_in_digits_alone(left: &[u8], right: &[u8]) -> bool {
    let [left, right] = [left, right]
        .map(|text| text.iter().filter(|byte| !byte.is_ascii_digit()).map(u8::to_ascii_lowercase));
    left.eq(right)
}

/// The bytes that name a flavour, in small letters.
fn without_counters(flavour: &[u8]) -> impl Iterator<Item = u8> {
    let (mut follows_number, mut takes_numbers) = (false, false);
    let kept = pieces(flavour).filter_map(move |piece| {
        let is_joined_counter = takes_numbers && piece.separator == Some(b'.') && piece.is_number();
        let ends_in_counter = is_any_of(piece.stem(), &BEFORE_DIGITS)
            || follows_number && piece.stem().eq_ignore_ascii_case(b"r");
        takes_numbers = is_joined_counter || is_any_of(piece.text, &BEFORE_NUMBERS);
        follows_number = piece.is_number();
        if is_joined_counter || piece.is_hash() || piece.is_time_stamp() {
            return None;
        }
        Some((piece.separator, if ends_in_counter { piece.stem() } else { piece.text }))
    });
    kept.flat_map(|(separator, text)| {
        separator.into_iter().chain(text.iter().map(u8::to_ascii_lowercase))
    })
}
