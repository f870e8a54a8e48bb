//! A version as tools outside SemVer write it: with any count of numbers, and a label after any.

use super::bounds::{BoundPair, BoundRef};
use super::operator::Operator;
use crate::version::fault;
use crate::version::identifiers::Role;
use crate::version::parts::Parts;
use crate::version::scan::{Grammar, Input, Partial, Wildcards};
use crate::{ErrorKind, Flags, Parsed};

const LENIENT: Flags = Flags::ALLOW_LEADING_ZEROS.union(Flags::ALLOW_PARTIAL);

#[derive(Clone, Copy, Default)]
pub(super) struct DottedVersion<'a> {
    pub parts: Parts<'a>,
    /// How many numbers follow the third.
    pub extra_count: usize,
    /// The highest of those. Above zero, the version lies between its triple and the next.
    pub extra: u64,
}

impl<'a> DottedVersion<'a> {
    /// Takes up to `most` numbers and any labels, which must reach to where the word `ends`.
    #[inline]
    pub fn take(
        &mut self,
        input: &mut Input<'a>,
        (wildcards, most): (Wildcards, usize),
        ends: impl Fn(&Input<'a>) -> bool,
        flags: Flags,
    ) -> Parsed<()> {
        let start = input.offset();
        (self.extra_count, self.extra) = (0, 0);
        let has_numbers = input.numbers(&mut self.parts, wildcards, flags | LENIENT);
        if has_numbers
            && (ends(input) || self.take_rest(input, most, flags).map(|()| ends(input))?)
        {
            return Ok(());
        }
        let grammar = Grammar(wildcards, Partial::ByFlag);
        Err(match self.extra_count {
            0 => fault::in_pattern(input.back_at(start), ends, grammar, flags | LENIENT),
            _ => input.error(ErrorKind::UnexpectedToken),
        })
    }

    #[inline(never)]
    fn take_rest(&mut self, input: &mut Input<'a>, most: usize, flags: Flags) -> Parsed<()> {
        while 3 + self.extra_count < most && input.peek() == b'.' && input.ahead(1).is_ascii_digit()
        {
            input.advance(1);
            let too_large = input.error(ErrorKind::PatchTooLarge);
            self.extra = self.extra.max(input.number(true, LENIENT).ok_or(too_large)?);
            self.extra_count += 1;
        }
        let take_label = |input: &mut Input<'a>, role| {
            let start = input.offset();
            input.label(role, flags).ok_or_else(|| {
                let fault = fault::in_label(input.since(start), role, flags);
                fault.map_or(input.error(ErrorKind::TooLong), |fault| fault.shifted(start))
            })
        };
        if input.eat(b'-') || flags.contains(Flags::LOOSE) && input.peek().is_ascii_alphabetic() {
            self.parts.prerelease = take_label(input, Role::Prerelease)?;
        }
        if input.eat(b'+') {
            self.parts.build = take_label(input, Role::Build)?;
        }
        Ok(())
    }

    pub fn has_label(&self) -> bool {
        !self.parts.prerelease.is_empty()
    }

    pub fn lower(&self, inclusive: bool) -> BoundRef<'a> {
        if self.extra > 0 {
            BoundRef::stable(self.parts.triple, false)
        } else {
            BoundRef::at(&self.parts, inclusive)
        }
    }

    pub fn upper(&self, inclusive: bool) -> BoundRef<'a> {
        if self.extra > 0 {
            BoundRef::stable(self.parts.triple, true)
        } else {
            BoundRef::at(&self.parts, inclusive)
        }
    }

    /// The bounds of a comparison, with zeros for missing numbers. A shorthand gives its lower one.
    #[inline]
    pub fn bounds(&self, operator: Operator) -> BoundPair<'a> {
        match operator {
            Operator::Equal => (Some(self.lower(true)), Some(self.upper(true))),
            Operator::Less | Operator::LessOrEqual => {
                (None, Some(self.upper(operator != Operator::Less)))
            }
            _ => (Some(self.lower(operator != Operator::Greater)), None),
        }
    }
}
