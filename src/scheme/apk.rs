//! Alpine's order, as apk-tools 3.0 has it: `N(.N)*[letter[N]](_suffix[N])*[~hash][-rN]`.
//! See <https://wiki.alpinelinux.org/wiki/APKBUILD_Reference#pkgver>.
//!
//! Nothing that is missing counts as 0. A `.N` that starts with 0 compares as text. The number after
//! a letter is apk 2's, which advisories still use.
//!
//! `1_rc1` < `1` < `1-r0` < `1~abc` < `1_p1` < `1a` < `1a1` < `1.0` < `1.01` < `1.1` < `1.10`

use super::Stability;
use super::key::KeyWriter;
use crate::Parsed;
use crate::version::scan::Input;

/// What can come next, lowest first. Any other number is above all.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Token {
    Alpha,
    Beta,
    Pre,
    Candidate,
    End,
    Revision,
    Hash,
    SuffixNumber,
    Cvs,
    Svn,
    Git,
    Hg,
    Patch,
    Letter,
    PaddedNumber,
}

const SUFFIXES: [(&[u8], Token); 9] = [
    (b"alpha", Token::Alpha),
    (b"beta", Token::Beta),
    (b"pre", Token::Pre),
    (b"rc", Token::Candidate),
    (b"cvs", Token::Cvs),
    (b"svn", Token::Svn),
    (b"git", Token::Git),
    (b"hg", Token::Hg),
    (b"p", Token::Patch),
];

pub(super) fn write_key(mut input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    key.number(input.required_digits()?);
    while input.eat(b'.') {
        let number = input.required_digits()?;
        match number.digits.strip_prefix(b"0") {
            Some(rest) => key.word(Token::PaddedNumber as u8, rest),
            None => key.number(number),
        }
    }
    if input.peek().is_ascii_lowercase() {
        key.bytes(&[Token::Letter as u8, input.peek()]);
        input.advance(1);
        if input.sees_digit() {
            key.number(input.digits());
        }
    }
    let mut stability = Stability::Stable;
    while input.eat(b'_') {
        let start = input;
        let word = input.take_while(u8::is_ascii_lowercase);
        let Some(&(_, suffix)) = SUFFIXES.iter().find(|(known, _)| *known == word) else {
            return Err(start.fault());
        };
        key.mark(suffix as u8);
        if suffix < Token::End {
            stability = Stability::Prerelease;
        }
        if input.sees_digit() {
            key.mark(Token::SuffixNumber as u8);
            key.number(input.digits());
        }
    }
    if input.eat(b'~') {
        match input.take_while(u8::is_ascii_hexdigit) {
            [] => return Err(input.fault()),
            hash => key.word(Token::Hash as u8, hash),
        }
    }
    if input.eat_all("-r") {
        key.mark(Token::Revision as u8);
        key.number(input.required_digits()?);
    }
    key.mark(Token::End as u8);
    input.finish()?;
    Ok(stability)
}
