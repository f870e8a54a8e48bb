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

/// A word and its number, which may be missing.
#[derive(Clone, Copy)]
pub(crate) struct Suffix<'a> {
    token: Token,
    number: Number<'a>,
    /// The offset at which the number starts, or would.
    pub number_start: usize,
}

/// What follows the release, short of the local part.
#[derive(Clone, Copy)]
pub(crate) struct Suffixes<'a> {
    pub pre: Option<Suffix<'a>>,
    pub post: Option<Suffix<'a>>,
    pub dev: Option<Suffix<'a>>,
}

pub(super) fn write_key(mut input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    input.eat_any(b"vV");
    if input.sees_digit() {
        key.epoch(EPOCH, input.epoch(b'!'));
    }
    input.release(|byte| byte == b'.', key)?;
    let mut stability = Stability::Stable;
    if !input.is_done() {
        let Suffixes { pre, post, dev } = Suffixes::take(&mut input);
        for suffix in [pre, post, dev].into_iter().flatten() {
            key.mark(suffix.token as u8);
            key.number(suffix.number);
        }
        stability = Stability::prerelease_if(pre.is_some() || dev.is_some());
        if input.eat(b'+') {
            write_local(&mut input, key)?;
        }
    }
    key.mark(Token::End as u8);
    input.finish()?;
    Ok(stability)
}

impl<'a> Suffixes<'a> {
    #[inline]
    pub fn take(input: &mut Input<'a>) -> Self {
        if input.is_done() {
            return Self { pre: None, post: None, dev: None };
        }
        let pre = take_suffix(input, &PRE);
        // PEP 440 reads `1.0-1` as `1.0.post1`.
        let post = if input.eat_before_digit(b"-") {
            Some(Suffix {
                token: Token::Post,
                number_start: input.offset(),
                number: input.digits(),
            })
        } else {
            take_suffix(input, &POST)
        };
        Self { pre, post, dev: take_suffix(input, &DEV) }
    }
}

#[inline]
fn take_suffix<'a>(input: &mut Input<'a>, words: &[(&str, Token)]) -> Option<Suffix<'a>> {
    if matches!(input.peek(), 0 | b'+') {
        return None;
    }
    take_word_and_number(input, words)
}

fn take_word_and_number<'a>(input: &mut Input<'a>, words: &[(&str, Token)]) -> Option<Suffix<'a>> {
    let mut ahead = *input;
    ahead.eat_any(SEPARATORS);
    let token = ahead.eat_word(words)?;
    ahead.eat_any(SEPARATORS);
    let suffix = Suffix { token, number_start: ahead.offset(), number: ahead.digits() };
    *input = ahead;
    Some(suffix)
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
