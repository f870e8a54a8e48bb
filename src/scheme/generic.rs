//! Our own order, for software that follows no standard: OpenSSL, Java, firmware, image tags.
//!
//! An optional `v`, then the release: numbers between `.` or `_`, whose zeros at the end do not
//! count. The rest is numbers, words in any letter case and `~`; any of `. _ + # -` only parts them.
//!
//! `1.0-dev` < `1.0a1` < `1.0.RC1` < `v1.0.Final` = `1` < `1.0a` < `1.0p10` < `1.0-1` < `1.0_77`

use super::Stability;
use super::key::KeyWriter;
use super::text::meaning_of;
use crate::Parsed;
use crate::version::scan::Input;

/// What can come after the release, lowest first. One more number of the release is above all.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Token {
    Tilde,
    Dev,
    Alpha,
    Beta,
    Milestone,
    Preview,
    Candidate,
    End,
    Word,
    Number,
}

/// `None` is dropped.
const WORDS: [(&str, Option<Token>); 15] = [
    ("dev", Some(Token::Dev)),
    ("snapshot", Some(Token::Dev)),
    ("nightly", Some(Token::Dev)),
    ("alpha", Some(Token::Alpha)),
    ("beta", Some(Token::Beta)),
    ("milestone", Some(Token::Milestone)),
    ("pre", Some(Token::Preview)),
    ("preview", Some(Token::Preview)),
    ("ea", Some(Token::Preview)),
    ("rc", Some(Token::Candidate)),
    ("cr", Some(Token::Candidate)),
    ("final", None),
    ("ga", None),
    ("release", None),
    ("stable", None),
];
const BEFORE_A_DIGIT: [(&str, Token); 3] =
    [("a", Token::Alpha), ("b", Token::Beta), ("m", Token::Milestone)];

pub(super) fn write_key(mut input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    input.eat_any(b"vV");
    input.release(b"._", key)?;
    let mut first = None;
    while !input.is_done() {
        let token = match input.peek() {
            b'0'..=b'9' => {
                key.mark(Token::Number as u8);
                key.number(input.digits());
                Some(Token::Number)
            }
            b'a'..=b'z' | b'A'..=b'Z' => write_word(&mut input, key),
            _ if input.eat(b'~') => {
                key.mark(Token::Tilde as u8);
                Some(Token::Tilde)
            }
            _ if input.eat_any(b"._+#-") => None,
            _ => return Err(input.fault()),
        };
        first = first.or(token);
    }
    key.mark(Token::End as u8);
    Ok(Stability::prerelease_if(first.is_some_and(|first| first < Token::End)))
}

fn write_word(input: &mut Input<'_>, key: &mut KeyWriter<'_>) -> Option<Token> {
    let word = input.take_while(u8::is_ascii_alphabetic);
    let short = meaning_of(word, &BEFORE_A_DIGIT).filter(|_| input.sees_digit());
    let token = short.or_else(|| meaning_of(word, &WORDS).unwrap_or(Some(Token::Word)))?;
    match token {
        Token::Word => key.lowercase_word(token as u8, word),
        _ => key.mark(token as u8),
    }
    Some(token)
}
