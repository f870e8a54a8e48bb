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
//! | deb | `<<`, `>>` and round brackets | `(>= 1.0), (<< 2.0)` |
//! | rpm, alpm | a version with no release stands for all its releases | `= 1.0` holds `1.0-5` |
//! | apk | `~V` stands for the versions that start with V's tokens | `~1.2`, `>~1.2`, `<~1.2` |

use super::builder::{Builder, Relation, take_word};
use super::cut::Interval;
use crate::scheme::rpm::PAST_RELEASES;
use crate::version::scan::{Input, is_space};
use crate::{ErrorKind, Parsed, Scheme};

/// With `own`, the additions of that scheme are read too.
pub(super) fn read(mut input: Input<'_>, own: Option<Scheme>, spec: &mut Builder) -> Parsed<()> {
    let mut is_bracketed = false;
    loop {
        input.skip(is_space);
        if own == Some(Scheme::Deb) && !is_bracketed {
            is_bracketed = input.eat(b'(');
            input.skip(is_space);
        }
        read_comparator(&mut input, own, spec)?;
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
    let mut relation = Relation::take(input);
    let is_fuzzy =
        own == Some(Scheme::Apk) && relation != Some(Relation::NotEqual) && input.eat(b'~');
    match (own, relation) {
        (Some(Scheme::Deb), Some(Relation::Less)) => _ = input.eat(b'<'),
        (Some(Scheme::Deb), Some(Relation::Greater)) => _ = input.eat(b'>'),
        (_, Some(Relation::Less)) if is_fuzzy => relation = Some(Relation::LessOrEqual),
        (_, Some(Relation::Greater)) if is_fuzzy => relation = Some(Relation::GreaterOrEqual),
        _ => {}
    }
    input.skip(is_space);
    let word = take_word(input, |byte| is_space(byte) || matches!(byte, b',' | b'|' | b')'));
    if word.rest() == b"*" && relation.is_none() && !is_fuzzy {
        return Ok(());
    }
    refuse_other_syntax(word)?;
    let mut operand = Interval::only(spec.version(word)?);
    if is_fuzzy {
        operand.upper = spec.above_forms_of(operand.lower, 0xff)?;
        operand.lower = spec.below_forms_of(operand.lower)?;
    } else if matches!(own, Some(Scheme::Rpm | Scheme::Alpm)) && !word.rest().contains(&b'-') {
        operand.upper = spec.above_forms_of(operand.lower, PAST_RELEASES)?;
    }
    Ok(spec.narrow(relation.unwrap_or(Relation::Equal), operand)?)
}

/// Some schemes would take `^1.2`, `1.*` or the `-` of a hyphen range for one version.
pub(super) fn refuse_other_syntax(mut word: Input<'_>) -> Parsed<()> {
    if word.peek().is_ascii_alphanumeric() {
        word.until(|word| word.peek() == b'*');
    }
    if word.is_done() { Ok(()) } else { Err(word.error(ErrorKind::UnexpectedToken)) }
}
