//! The dot-separated identifiers of pre-release labels and build metadata: syntax and order.

use alloc::vec::Vec;
use core::cmp::Ordering;

use smallvec::SmallVec;

use super::MAX_VERSION_LENGTH;
use super::scan::Scanner;
use crate::memory::{self, Fallible};
use crate::{Flags, Parsed};

/// One identifier of a pre-release label or of build metadata.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Identifier<'a> {
    /// Digits only. It is text because SemVer sets no limit on its size.
    Numeric(&'a str),
    /// At least one letter or hyphen.
    Alphanumeric(&'a str),
}

/// The identifiers of `label`; none if it is empty.
pub(super) fn walk(label: &str) -> impl Iterator<Item = Identifier<'_>> {
    label.split_terminator('.').map(|text| {
        if is_numeric(text.as_bytes()) {
            Identifier::Numeric(text)
        } else {
            Identifier::Alphanumeric(text)
        }
    })
}

/// What a list of identifiers is for, which decides its rules and its error codes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Prerelease,
    Build,
    MinPrerelease,
}

pub(crate) const fn is_identifier_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'-'
}

pub(crate) fn is_numeric(identifier: &[u8]) -> bool {
    identifier.iter().all(u8::is_ascii_digit)
}

pub(crate) fn ends_in_number(label: &[u8]) -> bool {
    split(label).next_back().is_some_and(|last| !last.is_empty() && is_numeric(last))
}

pub(super) fn is_padded(identifier: &[u8]) -> bool {
    matches!(identifier, [b'0', _, ..]) && is_numeric(identifier)
}

pub(crate) fn split(label: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    label.split(|&byte| byte == b'.')
}

/// A state machine over a label's bytes. Each byte has a word that holds the next state for every
/// state, and a state is its own place in that word. So a step is one shift, with no branch.
pub(super) struct LabelChecker(u32);

const FAULTY: u64 = 0;
const START: u64 = 6;
const ZERO: u64 = 12;
const PADDED: u64 = 18;
const WHOLE: u64 = 24;
const LENIENT_START: u64 = 30;
const LENIENT_WHOLE: u64 = 36;

static STEPS: [u64; 256] = {
    let (mut steps, mut byte) = ([0; 256], 0);
    while byte < steps.len() {
        let [start, zero, padded, whole, lenient_start, lenient_whole] = match byte as u8 {
            b'.' => [FAULTY, START, FAULTY, START, FAULTY, LENIENT_START],
            b'0' => [ZERO, PADDED, PADDED, WHOLE, LENIENT_WHOLE, LENIENT_WHOLE],
            b'1'..=b'9' => [WHOLE, PADDED, PADDED, WHOLE, LENIENT_WHOLE, LENIENT_WHOLE],
            other if is_identifier_byte(other) => {
                [WHOLE, WHOLE, WHOLE, WHOLE, LENIENT_WHOLE, LENIENT_WHOLE]
            }
            _ => [FAULTY; 6],
        };
        steps[byte] = start << START | zero << ZERO | padded << PADDED | whole << WHOLE;
        steps[byte] |= lenient_start << LENIENT_START | lenient_whole << LENIENT_WHOLE;
        byte += 1;
    }
    steps
};

impl LabelChecker {
    pub fn new(role: Role, flags: Flags) -> Self {
        let allows_padding = role == Role::Build || flags.allows(Flags::ALLOW_LEADING_ZEROS);
        Self(if allows_padding { LENIENT_START } else { START } as u32)
    }

    /// Takes a step, unless `byte` cannot be in a label.
    /// It accepts no zero byte, which keeps the scanner within a C string.
    pub fn accept(&mut self, byte: u8) -> bool {
        let steps = STEPS[usize::from(byte)];
        if steps == 0 {
            return false;
        }
        self.0 = steps.wrapping_shr(self.0) as u32;
        true
    }

    /// Takes a step for each byte, unless one is a fault or cannot be in a label.
    pub fn accept_all(&mut self, bytes: &[u8; 8]) -> bool {
        let state = bytes
            .iter()
            .fold(self.0, |state, &byte| STEPS[usize::from(byte)].wrapping_shr(state) as u32);
        (u64::from(state % 64) != FAULTY).then(|| self.0 = state).is_some()
    }

    pub fn is_whole(&self) -> bool {
        matches!(u64::from(self.0 % 64), ZERO | WHOLE | LENIENT_WHOLE)
    }
}

/// Whether `label` is within the limit, also as it will be stored.
#[inline]
pub(super) fn fits(label: &[u8], flags: Flags) -> bool {
    #[cold]
    fn stored_len(label: &[u8]) -> usize {
        split(label).flat_map(runs).map(|run| run.len() + 1).sum::<usize>() - 1
    }
    label.len() <= MAX_VERSION_LENGTH / 2
        || label.len() <= MAX_VERSION_LENGTH
            && (!flags.contains(Flags::SPLIT_COUNTERS) || stored_len(label) <= MAX_VERSION_LENGTH)
}

/// The runs of letters and of digits in `identifier`; itself if it has only hyphens.
fn runs(identifier: &[u8]) -> impl Iterator<Item = &[u8]> {
    let is_all_hyphens = identifier.iter().all(|&byte| byte == b'-');
    let kind = |byte: &u8| (byte.is_ascii_digit(), *byte == b'-');
    identifier
        .chunk_by(move |a, b| kind(a) == kind(b))
        .filter(move |run| is_all_hyphens || run[0] != b'-')
}

/// `identifier` without its leading zeros, if it is a number.
pub(super) fn unpadded(identifier: &[u8]) -> &[u8] {
    if !is_padded(identifier) {
        return identifier;
    }
    let zeros = identifier.iter().take_while(|&&digit| digit == b'0').count();
    &identifier[zeros.min(identifier.len() - 1)..]
}

/// Checks a label that stands on its own. An empty one is a fault.
pub(crate) fn check(label: &[u8], role: Role, flags: Flags) -> Parsed<()> {
    let mut scanner = Scanner::new(label);
    if scanner.label(role, flags).is_some() && scanner.is_done() {
        Ok(())
    } else {
        super::fault::in_label(label, role, flags).map_or(Ok(()), Err)
    }
}

/// Whether a label scanned with `flags` may be stored otherwise than it was written.
pub(super) fn may_respell(flags: Flags) -> bool {
    flags.allows(Flags::ALLOW_LEADING_ZEROS.union(Flags::SPLIT_COUNTERS))
}

/// Room for a label as it is stored. Every label that fits the limit stays on the stack.
#[derive(Default)]
pub(crate) struct Respelled(SmallVec<[u8; MAX_VERSION_LENGTH + 1]>);

impl Respelled {
    /// `label` with its counters split if `flags` say so, and the numbers of a pre-release unpadded.
    pub fn of<'a>(&'a mut self, label: &'a [u8], role: Role, flags: Flags) -> &'a [u8] {
        let (splits, unpads) = (flags.contains(Flags::SPLIT_COUNTERS), role != Role::Build);
        if label.is_empty()
            || !(splits || unpads && may_respell(flags) && split(label).any(is_padded))
        {
            return label;
        }
        let mut add = |identifier| {
            self.0.extend_from_slice(if unpads { unpadded(identifier) } else { identifier });
            self.0.push(b'.');
        };
        if splits {
            split(label).flat_map(runs).for_each(&mut add)
        } else {
            split(label).for_each(&mut add)
        }
        &self.0[..self.0.len() - 1]
    }
}

/// `label` with one added to its last number, at any length, if it has a number.
pub(crate) fn with_last_number_raised(label: &[u8]) -> Fallible<Option<Vec<u8>>> {
    let after_number: usize =
        split(label).rev().take_while(|text| !is_numeric(text)).map(|text| text.len() + 1).sum();
    if after_number >= label.len() {
        return Ok(None);
    }
    let (upto, rest) = label.split_at(label.len() - after_number);
    let nines = upto.iter().rev().take_while(|&&digit| digit == b'9').count();
    let (kept, raised) = match upto[..upto.len() - nines].split_last() {
        Some((digit, kept)) if digit.is_ascii_digit() => (kept, digit + 1),
        _ => (&upto[..upto.len() - nines], b'1'),
    };
    let mut next = memory::concat(&[kept, &[raised], &upto[upto.len() - nines..], rest])?;
    next[kept.len() + 1..][..nines].fill(b'0');
    Ok(Some(next))
}

/// SemVer precedence of two pre-release labels, where the empty one is a stable version's. Their
/// numbers must not be padded.
pub(crate) fn compare(left: &[u8], right: &[u8]) -> Ordering {
    if left.is_empty() || right.is_empty() {
        return right.len().cmp(&left.len());
    }
    // The identifier in which the labels first differ decides.
    let (mut shared, mut is_numeric_so_far) = (0, true);
    while shared < left.len().min(right.len()) && left[shared] == right[shared] {
        is_numeric_so_far =
            (is_numeric_so_far & left[shared].is_ascii_digit()) | (left[shared] == b'.');
        shared += 1;
    }
    // The rest of that identifier: its first byte, and its length if the identifier is a number.
    let rest = |label: &[u8]| {
        let digits = label[shared..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let ends = label.get(shared + digits).is_none_or(|&byte| byte == b'.');
        let size = if is_numeric_so_far & ends { digits } else { usize::MAX };
        (size, label.get(shared).map(|&byte| if byte == b'.' { 0 } else { byte }))
    };
    rest(left).cmp(&rest(right))
}

/// A total order of build metadata: none first, then as for labels, then by text (`01` and `1`).
pub(crate) fn compare_builds(left: &[u8], right: &[u8]) -> Ordering {
    if left.is_empty() || right.is_empty() {
        return left.len().cmp(&right.len());
    }
    let (mut ours, mut theirs) = (Respelled::default(), Respelled::default());
    let (role, flags) = (Role::Prerelease, Flags::ALLOW_LEADING_ZEROS);
    compare(ours.of(left, role, flags), theirs.of(right, role, flags)).then_with(|| left.cmp(right))
}
