//! RubyGems' requirements. See <https://guides.rubygems.org/patterns/>.
//!
//! ```text
//! spec   = clause { "," clause }
//! clause = [ "=" | "!=" | "<" | "<=" | ">" | ">=" | "~>" ] version
//! ```
//!
//! `~> 2.1, != 2.1.4`. `~>` lets only the last number written rise, and stops below every
//! pre-release of the next version.

use super::builder::{Builder, Relation, take_word};
use super::cut::Interval;
use crate::version::scan::{Input, is_space};
use crate::{ErrorKind, Parsed};

pub(super) fn read(mut input: Input<'_>, spec: &mut Builder) -> Parsed<()> {
    loop {
        input.skip(is_space);
        if input.sees("==") {
            return Err(input.error(ErrorKind::UnexpectedToken));
        }
        let is_pessimistic = input.eat_all("~>");
        let relation = if is_pessimistic { None } else { Relation::take(&mut input) };
        input.skip(is_space);
        let word = take_word(&mut input, |byte| byte == b',');
        let mut operand = Interval::only(spec.version(word)?);
        if is_pessimistic {
            let next = spec.raised(up_to_last_fixed_number(word), word)?;
            operand.upper = spec.below_forms_of(next)?;
        }
        spec.narrow(relation.unwrap_or(Relation::Equal), operand)?;
        if !input.eat(b',') {
            return Ok(spec.end_group()?);
        }
    }
}

/// The text before the last number but one of the release, and that number.
fn up_to_last_fixed_number(word: Input<'_>) -> [&[u8]; 3] {
    let mut input = word;
    let (mut fixed_start, mut last_start) = (input.offset(), input.offset());
    input.digits();
    while input.eat_before_digit(b".") {
        fixed_start = last_start;
        last_start = input.offset();
        input.digits();
    }
    [word.up_to(fixed_start).rest(), word.back_at(fixed_start).digits().digits, b""]
}
