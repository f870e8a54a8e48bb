//! What a version says of itself: its epoch, numbers, flavour and channel.

use core::ops::Range;

use super::candidate::{Candidate, Manner};
use super::pieces::pieces;
use super::{Channel, flavour};
use crate::scheme::trimmed;
use crate::{ParseError, Parsed, Release, Scheme};

/// The parts of a valid version of any scheme. It borrows the text.
///
/// ```
/// use semver::{Channel, Scheme};
///
/// let parts = Scheme::Generic.parts("8.4.0RC1-fpm-alpine3.20")?;
/// assert_eq!(Vec::from_iter(parts.numbers()), ["8", "4", "0"]);
/// assert_eq!((parts.channel(), parts.flavour()), (Channel::Rc, "fpm-alpine3.20"));
/// # Ok::<(), semver::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct VersionParts<'a> {
    epoch: &'a [u8],
    numbers: &'a [u8],
    flavour: &'a [u8],
    channel: Channel,
}

impl Scheme {
    /// The parts of a version, found without allocating.
    pub fn parts(self, text: &(impl AsRef<[u8]> + ?Sized)) -> Result<VersionParts<'_>, ParseError> {
        VersionParts::of(self, text.as_ref())
    }

    /// What [`VersionParts::channel`] gives.
    pub fn channel(self, text: impl AsRef<[u8]>) -> Result<Channel, ParseError> {
        Ok(self.parts(text.as_ref())?.channel())
    }

    /// The kind of step between two versions, in either direction: [`Release::Major`] if their epoch
    /// or first number differs, [`Release::Minor`] if their second does, and otherwise
    /// [`Release::Patch`]. `None` if they are equal without their flavours, and neither is a later or
    /// more stable build of the other's flavour.
    pub fn step(
        self,
        from: impl AsRef<[u8]>,
        to: impl AsRef<[u8]>,
    ) -> Result<Option<Release>, ParseError> {
        let (from, to) = (self.candidate(from.as_ref())?, self.candidate(to.as_ref())?);
        let (ours, theirs) = (from.anatomy(), to.anatomy());
        let differ = from.compare_versions(&to).is_ne()
            || flavour::are_same(ours.flavour(), theirs.flavour())
                && (from.supersedes(&to) || to.supersedes(&from));
        Ok(differ.then(|| ours.step_to(&theirs)))
    }

    fn candidate(self, text: &[u8]) -> Parsed<Candidate> {
        // The offset of a fault is one in the text as it was given.
        self.check(text)?;
        let mut candidate = Candidate::new();
        candidate.read(text, Manner::plain(self))?;
        Ok(candidate)
    }
}

impl<'a> VersionParts<'a> {
    fn of(scheme: Scheme, text: &'a [u8]) -> Parsed<Self> {
        let candidate = scheme.candidate(text)?;
        let (anatomy, text) = (candidate.anatomy(), trimmed(text).0);
        let layout = anatomy.layout;
        let as_given = |range: Range<usize>| {
            if range.is_empty() {
                return &text[..0];
            }
            &text[with_hashes(scheme, text, range.start)..=with_hashes(scheme, text, range.end - 1)]
        };
        Ok(Self {
            epoch: as_given(layout.epoch_start..layout.epoch_end),
            numbers: as_given(layout.numbers_start..layout.numbers_end),
            flavour: as_given(layout.flavour_start..anatomy.text.len()),
            channel: candidate.channel(),
        })
    }

    /// The digits of its epoch. Empty if none is written, which means 0.
    pub fn epoch(&self) -> &'a str {
        as_str(self.epoch)
    }

    /// The digits of each number that it starts with. They may be too many for any integer.
    pub fn numbers(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        // In `generic`, a hash may stand among them.
        pieces(self.numbers).filter(|piece| piece.is_number()).map(|piece| as_str(piece.text))
    }

    /// What it was built for, such as `alpine` or `esp32`; empty if it says nothing of that. Only
    /// `semver`, `generic` and `maven` have flavours, and their letter case does not count.
    pub fn flavour(&self) -> &'a str {
        as_str(self.flavour)
    }

    /// The least stable channel that a word after its numbers names.
    pub fn channel(&self) -> Channel {
        self.channel
    }
}

/// Where the byte stands in `text` that is at `offset` once the hashes are cut out.
fn with_hashes(scheme: Scheme, text: &[u8], mut offset: usize) -> usize {
    for hash in pieces(text).filter(|piece| scheme == Scheme::Generic && piece.is_cut_in_generic())
    {
        // Its separator goes with it.
        if hash.start - 1 <= offset {
            offset += hash.text.len() + 1;
        }
    }
    offset
}

fn as_str(text: &[u8]) -> &str {
    core::str::from_utf8(text).expect("a valid version is ASCII")
}
