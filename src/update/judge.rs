//! The one judgement of an offer, which every choice is a loop over.

use core::cmp::Ordering;

use super::candidate::{Candidate, Manner};
use super::pieces::pieces;
use super::{Channel, Offer, flavour};
use crate::{Release, Scheme, Spec};

/// A first number of this many digits is a date, beside one of at most `MOST_RELEASE_DIGITS`.
const LEAST_DATE_DIGITS: usize = 8;
const MOST_RELEASE_DIGITS: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Judge<'a> {
    pub manner: Manner<'a>,
    pub current: &'a Candidate,
    /// `None` takes stable versions, and the current version's own later pre-releases.
    pub least_stable: Option<Channel>,
    pub within: Option<&'a Spec>,
    pub same_precision: bool,
}

impl Judge<'_> {
    /// Reads `text` into `offered`, and judges it.
    pub fn judge(&self, text: &[u8], offered: &mut Candidate) -> Offer {
        if offered.read(text, self.manner).is_err() {
            Offer::Invalid
        } else if !self.is_higher(offered) {
            Offer::NotNewer
        } else if !self.has_flavour(offered) || self.is_of_other_product(offered) {
            Offer::OtherFlavour
        } else if self.is_stray(offered) {
            Offer::Stray
        } else if !self.is_stable_enough(offered) {
            Offer::LessStable
        } else if !self.is_within(offered) {
            Offer::Outside
        } else if self.same_precision && !self.has_precision(offered) {
            Offer::OtherPrecision
        } else {
            self.size_of(offered)
        }
    }

    /// What it is or would be as an update.
    pub fn size_of(&self, offered: &Candidate) -> Offer {
        match self.current.anatomy().step_to(&offered.anatomy()) {
            Release::Major => Offer::Major,
            Release::Minor => Offer::Minor,
            _ => Offer::Patch,
        }
    }

    fn is_higher(&self, offered: &Candidate) -> bool {
        match offered.compare_versions(self.current) {
            Ordering::Equal if self.has_flavour(offered) => offered.supersedes(self.current),
            Ordering::Equal => self.is_higher_in_other_flavour(offered),
            order => order.is_gt(),
        }
    }

    /// For an equal version. Most are just another board's image of the same release.
    fn is_higher_in_other_flavour(&self, offered: &Candidate) -> bool {
        let (ours, theirs) = (self.current.anatomy(), offered.anatomy());
        let may_be_rebuild = flavour::differ_in_digits_alone(ours.flavour(), theirs.flavour())
            && offered.is_later_build_than(self.current);
        // What we took for the current version's flavour may be a pre-release's label.
        let may_be_release = theirs.flavour().is_empty()
            && self.manner.scheme.compare(theirs.text, ours.text) == Ok(Ordering::Greater);
        offered.channel() < self.current.channel() || may_be_rebuild || may_be_release
    }

    fn has_flavour(&self, offered: &Candidate) -> bool {
        offered.fits_pattern.unwrap_or_else(|| {
            flavour::are_same(offered.anatomy().flavour(), self.current.anatomy().flavour())
        })
    }

    /// Whether text stands around both found versions, and names different things.
    fn is_of_other_product(&self, offered: &Candidate) -> bool {
        if !self.manner.finds {
            return false;
        }
        let prefixes = [self.current.prefix(), offered.prefix()];
        let [our_name, their_name] = prefixes.map(|prefix| match prefix {
            [name @ .., b'v' | b'V'] => name,
            name => name,
        });
        let rests = [self.current.rest_of_word(), offered.rest_of_word()];
        let have_both = |texts: [&[u8]; 2]| texts.iter().all(|text| !text.is_empty());
        have_both(prefixes) && our_name != their_name
            || have_both(rests) && !flavour::are_same(rests[0], rests[1])
    }

    fn is_stray(&self, offered: &Candidate) -> bool {
        let (scheme, theirs) = (self.manner.scheme, offered.anatomy());
        let first_digits =
            |each: &Candidate| each.anatomy().numbers().next().map_or(0, <[u8]>::len);
        let is_date = scheme.has_flavours()
            && self.within.is_none()
            && first_digits(offered) >= LEAST_DATE_DIGITS
            && first_digits(self.current) <= MOST_RELEASE_DIGITS;
        let is_commit = scheme == Scheme::Generic
            && !theirs.suffix().is_empty()
            && pieces(theirs.text).all(|piece| piece.start == 0 && piece.is_hash_with_letter());
        is_date || is_commit
    }

    fn is_stable_enough(&self, offered: &Candidate) -> bool {
        let channel = offered.channel();
        match self.least_stable {
            _ if channel == Channel::Stable => true,
            Some(least_stable) => channel <= least_stable,
            None => {
                channel <= self.current.channel()
                    && offered.anatomy().has_numbers_of(&self.current.anatomy())
            }
        }
    }

    pub fn is_within(&self, offered: &Candidate) -> bool {
        // A spec's own counters are not split.
        self.within.is_none_or(|spec| match offered.key.whole() {
            Some(key) if !self.manner.splits_counters => spec.contains_key(key),
            _ => spec.contains(offered.anatomy().bare()) == Ok(true),
        })
    }

    pub fn has_precision(&self, offered: &Candidate) -> bool {
        offered.anatomy().numbers().count() == self.current.anatomy().numbers().count()
    }
}
