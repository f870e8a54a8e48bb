//! Choosing from a list, by judging each of its texts.

use core::cmp::Ordering;

use super::Offer;
use super::candidate::{Candidate, KeyStart};
use super::judge::Judge;

/// Why a newer version may be no update.
pub(super) const REASONS: [Offer; 5] =
    [Offer::OtherFlavour, Offer::Stray, Offer::LessStable, Offer::Outside, Offer::OtherPrecision];

/// The updates from one version, as places in the list that was given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Updates {
    /// The highest with the same epoch and first two numbers.
    pub patch: Option<usize>,
    /// The highest with another second number.
    pub minor: Option<usize>,
    /// The highest with another epoch or first number.
    pub major: Option<usize>,
    /// How many newer versions have another flavour, or are strays.
    pub other_flavour: usize,
    /// How many newer versions have the same flavour, and are on a less stable channel.
    pub less_stable: usize,
    /// How many texts are no version.
    pub invalid: usize,
}

/// The highest text of one kind so far.
#[derive(Clone, Copy)]
pub(super) struct Leader<'t> {
    pub place: usize,
    text: &'t [u8],
    key: KeyStart,
}

/// One for each of a patch, a minor and a major update.
type Leaders<'t> = [Option<Leader<'t>>; 3];

fn of_size<'l, 't>(leaders: &'l mut Leaders<'t>, size: Offer) -> &'l mut Option<Leader<'t>> {
    &mut leaders[size as usize - Offer::Patch as usize]
}

impl Judge<'_> {
    pub fn updates<'t>(&self, texts: impl Iterator<Item = &'t [u8]>) -> Updates {
        let (mut updates, mut winners) = (Updates::default(), Leaders::default());
        let mut offered = Candidate::new();
        for (place, text) in texts.enumerate() {
            match self.judge(text, &mut offered) {
                Offer::Invalid => updates.invalid += 1,
                Offer::OtherFlavour | Offer::Stray => updates.other_flavour += 1,
                Offer::LessStable => updates.less_stable += 1,
                size if size.is_update() => {
                    self.challenge(of_size(&mut winners, size), place, text, &offered)
                }
                _ => {}
            }
        }
        [updates.patch, updates.minor, updates.major] = winners.map(|winner| Some(winner?.place));
        updates
    }

    /// The place of the highest text whose offer `is_wanted`. Of invalid ones that is the first.
    pub fn highest<'t>(
        &self,
        texts: impl Iterator<Item = &'t [u8]>,
        is_wanted: impl Fn(Offer) -> bool,
    ) -> Option<usize> {
        let (mut leader, mut offered) = (None, Candidate::new());
        for (place, text) in texts.enumerate() {
            match self.judge(text, &mut offered) {
                offer if !is_wanted(offer) => {}
                Offer::Invalid => return Some(place),
                _ => self.challenge(&mut leader, place, text, &offered),
            }
        }
        leader.map(|leader| leader.place)
    }

    /// For each of the [`REASONS`], the highest text that it rules out and that is above the update of
    /// its size. One that the range or the precision would rule out next does not count.
    pub fn passed_over<'t>(
        &self,
        texts: impl Iterator<Item = &'t [u8]>,
    ) -> [Option<Leader<'t>>; 5] {
        let (mut winners, mut refused) = (Leaders::default(), [Leaders::default(); REASONS.len()]);
        let mut offered = Candidate::new();
        for (place, text) in texts.enumerate() {
            let offer = self.judge(text, &mut offered);
            if offer.is_update() {
                self.challenge(of_size(&mut winners, offer), place, text, &offered);
            }
            let Some(reason) = REASONS.iter().position(|&reason| reason == offer) else { continue };
            let is_within = offer == Offer::Outside || self.is_within(&offered);
            let is_precise = offer == Offer::OtherPrecision
                || !self.same_precision
                || self.has_precision(&offered);
            if is_within && is_precise {
                self.challenge(
                    of_size(&mut refused[reason], self.size_of(&offered)),
                    place,
                    text,
                    &offered,
                );
            }
        }
        refused.map(|leaders| {
            let would_win = |(leader, winner): (Option<Leader<'t>>, Option<Leader<'t>>)| {
                leader.filter(|leader| {
                    winner.is_none_or(|winner| self.compare(leader, &winner).is_gt())
                })
            };
            leaders.into_iter().zip(winners).rev().find_map(would_win)
        })
    }

    /// The order of two leaders' versions, without their flavours.
    pub fn compare(&self, left: &Leader<'_>, right: &Leader<'_>) -> Ordering {
        left.key
            .compare(&right.key)
            .unwrap_or_else(|| self.read_again(left).compare_versions(&self.read_again(right)))
    }

    /// Makes `offered` the leader, if it is higher. Among equals the first with the current precision leads.
    fn challenge<'t>(
        &self,
        leader: &mut Option<Leader<'t>>,
        place: usize,
        text: &'t [u8],
        offered: &Candidate,
    ) {
        let wins = leader.as_ref().is_none_or(|leader| match offered.key.compare(&leader.key) {
            Some(Ordering::Greater) => true,
            Some(Ordering::Less) => false,
            Some(Ordering::Equal) | None => {
                text != leader.text && self.wins_by_more_than_key(offered, leader)
            }
        });
        if wins {
            *leader = Some(Leader { place, text, key: offered.key });
        }
    }

    #[inline(never)]
    fn wins_by_more_than_key(&self, offered: &Candidate, leader: &Leader<'_>) -> bool {
        let rival = self.read_again(leader);
        let by_precision = || self.has_precision(offered).cmp(&self.has_precision(&rival));
        offered.rank(&rival).then_with(by_precision).is_gt()
    }

    /// A leader keeps only its key, since that settles nearly every comparison.
    fn read_again(&self, leader: &Leader<'_>) -> Candidate {
        let mut candidate = Candidate::new();
        candidate.read(leader.text, self.manner).expect("it was read before");
        candidate
    }
}
