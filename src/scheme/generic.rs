//! Our own order, for software that follows no standard: OpenSSL, Java, firmware, image tags.
//!
//! An optional `v`, then the release: numbers between `.` or `_`, whose zeros at the end do not
//! count. The rest is numbers, words in any letter case and `~`; any of `. _ + # -` only parts them.
//!
//! `1.0-dev` < `1.0a1` < `1.0.RC1` < `v1.0.Final` = `1` < `1.0a` < `1.0p10` < `1.0-1` < `1.0_77`

use core::cmp::Ordering;

use super::Stability;
use super::direct::{Alphabet, Checked, skip_shared};
use super::key::{KeyWriter, Number};
use super::text::meaning_of;
use crate::Parsed;
use crate::version::scan::Input;

/// What can come after the release, lowest first. One more number of the release is above all.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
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

const WORDS: [(&str, Token); 11] = [
    ("dev", Token::Dev),
    ("snapshot", Token::Dev),
    ("nightly", Token::Dev),
    ("alpha", Token::Alpha),
    ("beta", Token::Beta),
    ("milestone", Token::Milestone),
    ("pre", Token::Preview),
    ("preview", Token::Preview),
    ("ea", Token::Preview),
    ("rc", Token::Candidate),
    ("cr", Token::Candidate),
];
const DROPPED: [(&str, ()); 4] = [("final", ()), ("ga", ()), ("release", ()), ("stable", ())];
const BEFORE_A_DIGIT: [(&str, Token); 3] =
    [("a", Token::Alpha), ("b", Token::Beta), ("m", Token::Milestone)];

fn separates_release(byte: u8) -> bool {
    matches!(byte, b'.' | b'_')
}

pub(super) fn write_key(mut input: Input<'_>, key: &mut KeyWriter<'_>) -> Parsed<Stability> {
    input.eat_any(b"vV");
    input.release(separates_release, key)?;
    let mut first = None;
    while !input.is_done() {
        let (token, text) = next_token(&mut input)?;
        first = first.or(Some(token));
        match token {
            Token::Word => key.lowercase_word(token as u8, text),
            Token::Number => {
                key.mark(token as u8);
                key.number(Number::at_start_of(text));
            }
            Token::End => break,
            _ => key.mark(token as u8),
        }
    }
    key.mark(Token::End as u8);
    Ok(Stability::prerelease_if(first.is_some_and(|first| first < Token::End)))
}

/// Takes the next token after the release, and gives its text too.
#[inline(always)]
fn next_token<'a>(input: &mut Input<'a>) -> Parsed<(Token, &'a [u8])> {
    while !input.is_done() {
        match input.peek() {
            b'0'..=b'9' => return Ok((Token::Number, input.take_while(u8::is_ascii_digit))),
            b'a'..=b'z' | b'A'..=b'Z' => {
                let word = input.take_while(u8::is_ascii_alphabetic);
                if let Some(token) = token_of(word, input.sees_digit()) {
                    return Ok((token, word));
                }
            }
            b'~' => {
                input.advance(1);
                return Ok((Token::Tilde, b""));
            }
            b'.' | b'_' | b'+' | b'#' | b'-' => input.advance(1),
            _ => return Err(input.fault()),
        }
    }
    Ok((Token::End, b""))
}

/// `None` for a word that is dropped.
fn token_of(word: &[u8], is_before_digit: bool) -> Option<Token> {
    if is_before_digit && word.len() == 1 {
        return Some(meaning_of(word, &BEFORE_A_DIGIT).unwrap_or(Token::Word));
    }
    if meaning_of(word, &DROPPED).is_some() {
        return None;
    }
    Some(meaning_of(word, &WORDS).unwrap_or(Token::Word))
}

static ALPHABET: Alphabet = Alphabet::with(b"~._+#-");

/// The order of the keys, without writing them. `None` unless both texts are plainly valid.
pub(super) fn compare(left: &[u8], right: &[u8]) -> Option<Ordering> {
    let (mut ours, mut theirs) = (check(left)?, check(right)?);
    loop {
        // A release that has ended has no digit next, so it goes on with zeros.
        let order = ours.take_number().compare(theirs.take_number());
        if order.is_ne() {
            return Some(order);
        }
        let (has_ours, has_theirs) = (eat_separator(&mut ours), eat_separator(&mut theirs));
        if !has_ours && !has_theirs {
            skip_shared(&mut ours, &mut theirs, u8::is_ascii_alphanumeric);
            return compare_tokens(Input::new(ours.rest), Input::new(theirs.rest));
        }
    }
}

/// The text from its first digit on.
#[inline(always)]
fn check(text: &[u8]) -> Option<Checked<'_>> {
    let mut checked = ALPHABET.check(text)?;
    if matches!(checked.peek(), b'v' | b'V') {
        checked.step();
    }
    checked.peek().is_ascii_digit().then_some(checked)
}

/// Moves on to the next number of the release, if there is one.
fn eat_separator(text: &mut Checked<'_>) -> bool {
    let goes_on =
        matches!(text.rest, [separator, b'0'..=b'9', ..] if separates_release(*separator));
    if goes_on {
        text.step();
    }
    goes_on
}

fn compare_tokens(mut left: Input<'_>, mut right: Input<'_>) -> Option<Ordering> {
    loop {
        let (ours, our_text) = next_token(&mut left).ok()?;
        let (theirs, their_text) = next_token(&mut right).ok()?;
        let order = match (ours, theirs) {
            (Token::Number, Token::Number) => {
                Number::at_start_of(our_text).compare(Number::at_start_of(their_text))
            }
            (Token::Word, Token::Word) => lowercase(our_text).cmp(lowercase(their_text)),
            _ => ours.cmp(&theirs),
        };
        if order.is_ne() || ours == Token::End {
            return Some(order);
        }
    }
}

fn lowercase(word: &[u8]) -> impl Iterator<Item = u8> {
    word.iter().map(u8::to_ascii_lowercase)
}
