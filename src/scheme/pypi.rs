//! Python's order, PEP 440, as packaging 26.4 has it, in any letter case and spelling:
//! `[N!]N(.N)*[{a|b|rc}N][.postN][.devN][+local]`.
//! See <https://packaging.python.org/en/latest/specifications/version-specifiers/>.
//!
//! Zeros at the end of the release do not count.
//!
//! `1.dev0` < `1a1.dev0` < `1a1` < `1rc1` < `1` = `1.0` < `1+local` < `1.post0.dev0` < `1.post0` < `1.0.1`

use super::Stability;
use super::key::{HIGH, KeyWriter, Number, ZERO};
use crate::Parsed;
use crate::version::scan::Input;

/// What can come after a number, lowest first. One more number of the release is above all.
#[derive(Clone, Copy)]
enum Token {
    Dev,
    Alpha,
    Beta,
    Candidate,
    End,
    Local,
    Post,
    LocalWord,
}

const EPOCH: u8 = HIGH;
/// In place of the end of a key, this is above all post-releases of that version.
pub(crate) const PAST_POST_RELEASES: u8 = Token::Post as u8 + 1;
const SEPARATORS: &[u8] = b".-_";
/// A longer spelling comes before any that it starts with.
const PRE: [(&str, Token); 8] = [
    ("alpha", Token::Alpha),
    ("a", Token::Alpha),
    ("beta", Token::Beta),
    ("b", Token::Beta),
    ("rc", Token::Candidate),
    ("c", Token::Candidate),
    ("preview", Token::Candidate),
    ("pre", Token::Candidate),
];
const POST: [(&str, Token); 3] = [("post", Token::Post), ("rev", Token::Post), ("r", Token::Post)];
const DEV: [(&str, Token); 1] = [("dev", Token::Dev)];

/// A suffix, and what it puts in place of the end of a key.
#[derive(Clone, Copy)]
pub(crate) struct KnownSuffix {
    pub text: &'static [u8],
    pub key_ending: &'static [u8],
}

/// This makes the lowest version that starts like another.
pub(crate) const FIRST_DEV: KnownSuffix =
    KnownSuffix { text: b".dev0", key_ending: &[Token::Dev as u8, ZERO, Token::End as u8] };
/// This makes the lowest version above another and its local forms.
pub(crate) const FIRST_POST: KnownSuffix = KnownSuffix {
    text: b".post0.dev0",
    key_ending: &[Token::Post as u8, ZERO, Token::Dev as u8, ZERO, Token::End as u8],
};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum SuffixKind {
    Pre,
    Post,
    Dev,
}

/// A word after the release, and its number, which may be missing.
#[derive(Clone, Copy)]
pub(crate) struct Suffix {
    pub kind: SuffixKind,
    /// The offset at which the number starts, or would.
    pub number_start: usize,
}

/// Where the parts of a version stand in its text, which a specifier needs beside the key.
#[derive(Default)]
pub(crate) struct Structure {
    pub release_end: usize,
    pub last_suffix: Option<Suffix>,
    /// Where the local part starts, or else the version ends.
    pub suffixes_end: usize,
    pub is_prerelease: bool,
}

pub(super) fn write_key(mut input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    let mut structure = Structure::default();
    take_version(&mut input, key, &mut structure)?;
    input.finish()?;
    Ok(Stability::prerelease_if(structure.is_prerelease))
}

/// Moves past the version that is next, writes its key, and fills a new `structure`.
#[inline]
pub(crate) fn take_version(
    input: &mut Input<'_>,
    key: &mut KeyWriter<'_>,
    structure: &mut Structure,
) -> Parsed<()> {
    input.eat_any(b"vV");
    let start = input.offset();
    input.release(is_dot, key)?;
    // Few versions have an epoch, so it is looked for only once its sign has been seen.
    if input.peek() == b'!' {
        *input = write_again_with_epoch(input.back_at(start), key)?;
    }
    structure.release_end = input.offset();
    structure.suffixes_end = input.offset();
    if !matches!(input.peek(), 0 | b',') {
        let end = write_after_release(*input, key, structure)?;
        *input = input.back_at(end);
    }
    key.mark(Token::End as u8);
    Ok(())
}

fn is_dot(byte: u8) -> bool {
    byte == b'.'
}

/// Gives what follows the release.
#[cold]
fn write_again_with_epoch<'a>(mut input: Input<'a>, key: &mut KeyWriter<'_>) -> Parsed<Input<'a>> {
    key.truncate(0);
    key.epoch(EPOCH, input.epoch(b'!'));
    input.release(is_dot, key)?;
    Ok(input)
}

/// Writes any suffixes and the local part, notes them in `structure`, and gives the offset of their end.
#[inline(never)]
fn write_after_release(
    mut input: Input<'_>,
    key: &mut KeyWriter<'_>,
    structure: &mut Structure,
) -> Parsed<usize> {
    for kind in [SuffixKind::Pre, SuffixKind::Post, SuffixKind::Dev] {
        if matches!(input.peek(), 0 | b'+' | b',') {
            break;
        }
        let Some(token) = take_suffix_word(&mut input, kind) else { continue };
        structure.last_suffix = Some(Suffix { kind, number_start: input.offset() });
        structure.is_prerelease |= kind != SuffixKind::Post;
        key.mark(token as u8);
        key.number(input.digits());
    }
    structure.suffixes_end = input.offset();
    if input.eat(b'+') {
        write_local(&mut input, key)?;
    }
    Ok(input.offset())
}

/// Moves up to the number of a suffix of this kind, if one is next.
fn take_suffix_word(input: &mut Input<'_>, kind: SuffixKind) -> Option<Token> {
    // PEP 440 reads `1.0-1` as `1.0.post1`.
    if kind == SuffixKind::Post && input.eat_before_digit(b"-") {
        return Some(Token::Post);
    }
    let words: &[_] = match kind {
        SuffixKind::Pre => &PRE,
        SuffixKind::Post => &POST,
        SuffixKind::Dev => &DEV,
    };
    let mut ahead = *input;
    ahead.eat_any(SEPARATORS);
    let token = ahead.eat_word(words)?;
    ahead.eat_any(SEPARATORS);
    *input = ahead;
    Some(token)
}

fn write_local(input: &mut Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<()> {
    key.mark(Token::Local as u8);
    loop {
        match input.take_while(u8::is_ascii_alphanumeric) {
            [] => return Err(input.fault()),
            part if part.iter().all(u8::is_ascii_digit) => key.number(Number::at_start_of(part)),
            part => key.lowercase_word(Token::LocalWord as u8, part),
        }
        if !input.eat_any(SEPARATORS) {
            return Ok(());
        }
    }
}
