//! What an operator and a version, which may be partial, come to as bounds.

use super::bounds::{BoundRef, TakeBounds};
use crate::codegen::select;
use crate::memory::Fallible;
use crate::version::Triple;
use crate::version::parts::Parts;
use crate::version::scan::Input;
use crate::version::triple::{MINOR, PATCH};

/// The first four start at the version written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Equal,
    Tilde,
    Caret,
    GreaterOrEqual,
    Greater,
    Less,
    LessOrEqual,
}

/// By first byte. Operators come in no pattern, and comparisons would become branches.
static OPERATORS: [Option<Operator>; 256] = {
    let mut operators = [None; 256];
    operators[b'=' as usize] = Some(Operator::Equal);
    operators[b'~' as usize] = Some(Operator::Tilde);
    operators[b'^' as usize] = Some(Operator::Caret);
    operators[b'>' as usize] = Some(Operator::Greater);
    operators[b'<' as usize] = Some(Operator::Less);
    operators
};

impl Operator {
    pub fn starts_with(byte: u8) -> bool {
        OPERATORS[usize::from(byte)].is_some()
    }

    /// Takes an operator, if one is next.
    #[inline(always)]
    pub fn take(input: &mut Input<'_>) -> Option<Self> {
        let operator = OPERATORS[usize::from(input.peek())];
        input.advance(usize::from(operator.is_some()));
        operator.map(|operator| operator.or_equal(input))
    }

    /// Takes the `=` that makes `>` or `<` inclusive, if it is next.
    #[inline(always)]
    pub fn or_equal(self, input: &mut Input<'_>) -> Self {
        match self {
            Self::Greater if input.eat(b'=') => Self::GreaterOrEqual,
            Self::Less if input.eat(b'=') => Self::LessOrEqual,
            _ => self,
        }
    }

    pub fn is_shorthand(self) -> bool {
        matches!(self, Self::Tilde | Self::Caret)
    }

    /// The last number of `pattern`, which must have one, that the operator holds fixed.
    pub fn fixed_place(self, pattern: &Parts<'_>) -> usize {
        let at_most = select(self == Self::Tilde, MINOR, PATCH);
        select(self == Self::Caret, pattern.triple.first_significant(), at_most)
            .min(pattern.given - 1)
    }

    /// The first triple past what the operator holds fixed.
    #[inline(always)]
    pub fn ceiling(self, pattern: &Parts<'_>) -> Option<Triple> {
        pattern.triple.bump(self.fixed_place(pattern))
    }

    /// Gives `taker` the bounds for a pattern that has at least one number.
    #[inline(always)]
    pub fn apply<'a>(
        self,
        pattern: &Parts<'a>,
        labels: &PartialLabels,
        taker: &mut impl TakeBounds<'a>,
    ) -> Fallible<()> {
        let is_full = pattern.is_full();
        let floor = |label, inclusive| BoundRef {
            triple: pattern.triple,
            label: if is_full { pattern.prerelease } else { label },
            inclusive,
        };
        if self as u8 <= Self::GreaterOrEqual as u8 {
            taker.lower(floor(labels.within, true))?;
        }
        match self {
            _ if self.is_shorthand()
                || !is_full && matches!(self, Self::Equal | Self::LessOrEqual) =>
            {
                match self.ceiling(pattern) {
                    Some(triple) => taker.upper(BoundRef::lowest_of(triple, false)),
                    None => taker.upper(BoundRef::before(None)),
                }
            }
            Self::GreaterOrEqual => Ok(()),
            Self::Greater if is_full => taker.lower(floor(b"", false)),
            Self::Greater => taker.lower(match self.ceiling(pattern) {
                Some(triple) => BoundRef { triple, label: labels.above, inclusive: true },
                None => BoundRef::before(None).flipped(),
            }),
            _ => taker.upper(floor(labels.below, self != Self::Less)),
        }
    }
}

/// Full versions mean the same in most dialects, which differ on where a partial one starts: at a
/// stable version, or at the label `0`. These are the labels for `1.2`, `>1.2` and `<1.2`.
#[derive(Clone, Copy)]
pub(super) struct PartialLabels {
    pub within: &'static [u8],
    pub above: &'static [u8],
    pub below: &'static [u8],
}

impl PartialLabels {
    pub const SVQL: Self = Self { within: b"", above: b"0", below: b"" };
    /// At stable versions, and below all the pre-releases of one.
    pub const STABLE: Self = Self { within: b"", above: b"", below: b"0" };
    /// Each triple is taken or left with all its pre-releases.
    pub const LOWEST: Self = Self { within: b"0", above: b"0", below: b"0" };
}
