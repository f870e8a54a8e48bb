//! Comparators, as GitHub's advisories have them, and the schemes' syntaxes that add little to them.
//!
//! ```text
//! spec       = group { "||" group }
//! group      = comparator { ( "," | " " ) comparator }
//! comparator = "*" | [ "=" | "==" | "!=" | "<" | "<=" | ">" | ">=" ] version
//! ```
//!
//! | scheme | its own syntax adds | as in |
//! |---|---|---|
//! | semver, pub, bitnami, generic | a [series](super::series) | `^1.2`, `~1.2`, `1.2.*` |
//! | deb | `<<`, `>>` and round brackets | `(>= 1.0), (<< 2.0)` |
//! | rpm, alpm | a version with no release stands for all its releases | `= 1.0` holds `1.0-5` |
//! | apk | `~V` stands for the versions that start with V's tokens | `~1.2`, `>~1.2`, `<~1.2` |

use super::builder::{Builder, Relation, take_word};
use super::cut::Interval;
use super::series;
use crate::notation::vers::is_vers;
use crate::scheme::rpm::PAST_RELEASES;
use crate::scheme::starts_like_version;
use crate::version::scan::{Input, is_space};
use crate::{ErrorKind, Parsed, Scheme};

/// With `own`, the additions of that scheme are read too.
pub(super) fn read(mut input: Input<'_>, own: Option<Scheme>, spec: &mut Builder) -> Parsed<()> {
    let whole = input.rest().trim_ascii();
    let mut is_bracketed = false;
    loop {
        input.skip(is_space);
        if own == Some(Scheme::Deb) && !is_bracketed {
            is_bracketed = input.eat(b'(');
            input.skip(is_space);
        }
        let start = input;
        read_comparator(&mut input, own, spec)?;
        // Some schemes would take the `and` of `>= 2 and < 3` for a version. Composer's only words
        // are its branches.
        let clause = input.since(start.offset());
        let is_word = start.peek().is_ascii_alphabetic() && !starts_like_version(clause);
        if is_word && clause.len() < whole.len() && spec.scheme != Scheme::Composer {
            return Err(start.error(ErrorKind::UnexpectedToken));
        }
        input.skip(is_space);
        if is_bracketed && input.eat(b')') {
            is_bracketed = false;
            input.skip(is_space);
        }
        if input.is_done() || input.sees("||") {
            if is_bracketed {
                return Err(input.error(ErrorKind::UnexpectedToken));
            }
            spec.end_group()?;
            if !input.eat_all("||") {
                return Ok(());
            }
        } else {
            input.eat(b',');
        }
    }
}

fn read_comparator(input: &mut Input<'_>, own: Option<Scheme>, spec: &mut Builder) -> Parsed<()> {
    let has_series = own.is_some_and(series::is_in_syntax_of);
    if has_series && matches!(input.peek(), b'^' | b'~') {
        let operator = input.peek();
        input.advance(1);
        let operand = series::of_shorthand(operator, take_operand(input), spec)?;
        return Ok(spec.narrow(Relation::Equal, operand)?);
    }
    let relation = Relation::take(input);
    match (own, relation) {
        (Some(Scheme::Deb), Some(Relation::Less)) => _ = input.eat(b'<'),
        (Some(Scheme::Deb), Some(Relation::Greater)) => _ = input.eat(b'>'),
        (Some(Scheme::Apk), _) if input.peek() == b'~' && relation != Some(Relation::NotEqual) => {
            input.advance(1);
            return read_fuzzy(relation, take_operand(input), spec);
        }
        _ => {}
    }
    let word = take_operand(input);
    if word.rest() == b"*" && relation.is_none() {
        return Ok(());
    }
    let operand = match series::before_wildcard(word) {
        Some(numbers) if has_series => series::of_wildcard(numbers, spec)?,
        _ => operand_of(word, own, spec)?,
    };
    Ok(spec.narrow(relation.unwrap_or(Relation::Equal), operand)?)
}

fn take_operand<'a>(input: &mut Input<'a>) -> Input<'a> {
    input.skip(is_space);
    take_word(input, |byte| is_space(byte) || matches!(byte, b',' | b'|' | b')'))
}

fn operand_of(word: Input<'_>, own: Option<Scheme>, spec: &mut Builder) -> Parsed<Interval> {
    refuse_other_syntax(word, spec.scheme)?;
    let at = spec.version(word)?;
    if matches!(own, Some(Scheme::Rpm | Scheme::Alpm)) && !word.rest().contains(&b'-') {
        return Ok(Interval { lower: at, upper: spec.above_forms_of(at, PAST_RELEASES)? });
    }
    Ok(Interval::only(at))
}

/// apk's `~V`, which its `<~V` and `>~V` take in.
fn read_fuzzy(relation: Option<Relation>, word: Input<'_>, spec: &mut Builder) -> Parsed<()> {
    let relation = match relation {
        Some(Relation::Less) => Relation::LessOrEqual,
        Some(Relation::Greater) => Relation::GreaterOrEqual,
        other => other.unwrap_or(Relation::Equal),
    };
    refuse_other_syntax(word, spec.scheme)?;
    let at = spec.version(word)?;
    let operand =
        Interval { lower: spec.below_forms_of(at)?, upper: spec.above_forms_of(at, 0xff)? };
    Ok(spec.narrow(relation, operand)?)
}

/// Some schemes would take `^1.2`, `1.*`, `vers:rpm/1` or the `-` of a hyphen range for one version.
pub(super) fn refuse_other_syntax(word: Input<'_>, scheme: Scheme) -> Parsed<()> {
    let text = word.rest();
    if text.first().is_some_and(|first| !first.is_ascii_alphanumeric()) || is_vers(text) {
        return Err(word.error(ErrorKind::UnexpectedToken));
    }
    if let Some(star) = text.iter().position(|&byte| byte == b'*') {
        return Err(word.back_at(word.offset() + star).error(ErrorKind::UnexpectedToken));
    }
    if scheme == Scheme::Maven && is_gradles_pattern(text) {
        return Err(word.error(ErrorKind::InexactPattern));
    }
    Ok(())
}

/// `2.+`, `latest.release` or `1.0!!`.
fn is_gradles_pattern(text: &[u8]) -> bool {
    text.ends_with(b"+") || text.starts_with(b"latest.") || text.ends_with(b"!!")
}
