//! What an operator and a version, which may be partial, come to as bounds.

use crate::hint::select;
use crate::memory::Fallible;
use crate::version::Triple;
use crate::version::key::{Key, Stage};
use crate::version::parts::Parts;
pub(super) use crate::version::scan::Input;
use crate::version::triple::{MINOR, PATCH};

/// Whether an alternative between `||` ends here.
pub(super) fn ends_set(input: &Input<'_>) -> bool {
    input.is_done() || input.sees("||")
}

/// Whether an item between commas ends here.
pub(super) fn ends_item(input: &Input<'_>) -> bool {
    input.is_done() || input.peek() == b','
}

/// The only whitespace that some syntaxes have.
pub(super) fn is_blank(byte: u8) -> bool {
    byte == b' '
}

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

    /// Gives `sides` the bounds for a pattern that has at least one number.
    #[inline(always)]
    pub fn apply<'a>(
        self,
        pattern: &Parts<'a>,
        starts: &Starts,
        sides: &mut impl Sides<'a>,
    ) -> Fallible<()> {
        let is_full = pattern.is_full();
        let floor = |label, inclusive| Edge {
            triple: pattern.triple,
            label: if is_full { pattern.prerelease } else { label },
            inclusive,
        };
        if self as u8 <= Self::GreaterOrEqual as u8 {
            sides.lower(floor(starts.within, true))?;
        }
        match self {
            _ if self.is_shorthand()
                || !is_full && matches!(self, Self::Equal | Self::LessOrEqual) =>
            {
                match self.ceiling(pattern) {
                    Some(triple) => sides.upper(Edge::lowest_of(triple, false)),
                    None => sides.upper(Edge::before(None)),
                }
            }
            Self::GreaterOrEqual => Ok(()),
            Self::Greater if is_full => sides.lower(floor(b"", false)),
            Self::Greater => sides.lower(match self.ceiling(pattern) {
                Some(triple) => Edge { triple, label: starts.above, inclusive: true },
                None => Edge::before(None).flipped(),
            }),
            _ => sides.upper(floor(starts.below, self != Self::Less)),
        }
    }
}

/// Full versions mean the same in most dialects, which differ on where a partial one starts: at a
/// stable version, or at the label `0`. These are the labels for `1.2`, `>1.2` and `<1.2`.
#[derive(Clone, Copy)]
pub(super) struct Starts {
    pub within: &'static [u8],
    pub above: &'static [u8],
    pub below: &'static [u8],
}

impl Starts {
    pub const SVQL: Self = Self { within: b"", above: b"0", below: b"" };
    /// At stable versions, and below all the pre-releases of one.
    pub const STABLE: Self = Self { within: b"", above: b"", below: b"0" };
    /// Each triple is taken or left with all its pre-releases.
    pub const LOWEST: Self = Self { within: b"0", above: b"0", below: b"0" };
}

/// What takes bounds.
pub(super) trait Sides<'a> {
    fn lower(&mut self, edge: Edge<'a>) -> Fallible<()>;
    fn upper(&mut self, edge: Edge<'a>) -> Fallible<()>;
}

impl<'a> Sides<'a> for Edges<'a> {
    fn lower(&mut self, edge: Edge<'a>) -> Fallible<()> {
        self.0 = Some(edge);
        Ok(())
    }

    fn upper(&mut self, edge: Edge<'a>) -> Fallible<()> {
        self.1 = Some(edge);
        Ok(())
    }
}

/// A bound whose label is still in the text.
#[derive(Clone, Copy)]
pub(super) struct Edge<'a> {
    pub triple: Triple,
    pub label: &'a [u8],
    pub inclusive: bool,
}

/// A lower and an upper bound.
pub(super) type Edges<'a> = (Option<Edge<'a>>, Option<Edge<'a>>);

impl<'a> Edge<'a> {
    /// The upper bound that no version is within.
    pub const NONE: Self = Self::lowest_of(Triple::ZERO, false);
    pub const MIN: Self = Self::lowest_of(Triple::ZERO, true);

    /// At the version written, with zeros for missing numbers.
    pub fn at(pattern: &Parts<'a>, inclusive: bool) -> Self {
        Self { triple: pattern.triple, label: pattern.prerelease, inclusive }
    }

    pub const fn stable(triple: Triple, inclusive: bool) -> Self {
        Self { triple, label: b"", inclusive }
    }

    /// At the first pre-release of `triple`.
    pub const fn lowest_of(triple: Triple, inclusive: bool) -> Self {
        Self { triple, label: b"0", inclusive }
    }

    /// The upper bound below every version of `triple`; `None` is past the last triple.
    pub fn before(triple: Option<Triple>) -> Self {
        triple.map_or(Self::stable(Triple::MAX, true), |triple| Self::lowest_of(triple, false))
    }

    /// The key, if the numbers are small and it is all there is to store.
    #[inline(always)]
    pub fn small_key(self) -> Option<Key> {
        Key::small(self.triple, Some(Stage::of(self.label)).filter(|&it| it != Stage::Prerelease)?)
    }

    /// The opposite bound that holds just what this one leaves out.
    pub fn flipped(self) -> Self {
        Self { inclusive: !self.inclusive, ..self }
    }
}
