//! A list of versions as it was read. An entry is known by its index.

use std::borrow::Cow;
use std::cell::Cell;
use std::cmp::Ordering;
use std::ops::Range;

use semver::{Flags, Order, Scheme, Version, VersionList};

use crate::hints::guesses::{self, AsWritten};
use crate::hints::labels;
use crate::input::reading::{Hit, Kind};
use crate::output::JsonList;

/// Texts in one block, each after its length: one byte, or `LONG` and then a `usize`.
#[derive(Default)]
struct TextBlock(Vec<u8>);

impl TextBlock {
    const LONG: u8 = u8::MAX;

    /// Gives where the text starts.
    fn push(&mut self, text: &[u8]) -> usize {
        let start = self.0.len();
        if text.len() < Self::LONG.into() {
            self.0.push(text.len() as u8);
        } else {
            self.0.push(Self::LONG);
            self.0.extend(text.len().to_ne_bytes());
        }
        self.0.extend_from_slice(text);
        start
    }

    fn at(&self, start: usize) -> &[u8] {
        let (len, rest) = (self.0[start], &self.0[start + 1..]);
        if len < Self::LONG {
            return &rest[..len.into()];
        }
        let (len, rest) = rest.split_first_chunk().expect("its length follows");
        &rest[..usize::from_ne_bytes(*len)]
    }
}

/// An entry that is no version, and that an advisory lists as it is written.
pub struct Literal {
    /// How many versions come before it.
    pub index: usize,
    pub text: Vec<u8>,
    pub printed: Vec<u8>,
}

pub struct List {
    pub kind: Kind,
    texts: TextBlock,
    /// Where `texts` has what to print for each entry.
    printed: Vec<usize>,
    /// Empty unless the kind is classic.
    pub versions: Vec<Version>,
    /// Where `texts` has each entry, and the version within that. Empty where `versions` says all.
    places: Vec<(usize, Range<usize>)>,
    pub literals: Vec<Literal>,
    /// The header of a table.
    pub header: Option<Vec<u8>>,
    pub invalid_count: usize,
    /// Entries that have the prefix and no version.
    pub only_prefix_count: usize,
    /// With `--json`, an object for each entry that is no version. The answer takes it over.
    pub invalid: Cell<JsonList>,
}

impl List {
    pub fn new(kind: Kind) -> Self {
        Self {
            kind,
            texts: TextBlock::default(),
            printed: Vec::new(),
            versions: Vec::new(),
            places: Vec::new(),
            literals: Vec::new(),
            header: None,
            invalid_count: 0,
            only_prefix_count: 0,
            invalid: Cell::default(),
        }
    }

    /// Adds an entry. Its `text` is given if it was searched, or is a scheme's.
    pub(super) fn push(&mut self, printed: &[u8], hit: Hit, text: Option<&[u8]>) {
        let printed_start = self.texts.push(printed);
        self.printed.push(printed_start);
        self.versions.extend(hit.version);
        if let Some(text) = text {
            let start = if text == printed { printed_start } else { self.texts.push(text) };
            self.places.push((start, hit.place));
        }
    }

    /// Whether any entry was taken or named.
    pub fn has_seen_entry(&self) -> bool {
        self.len() > 0 || !self.literals.is_empty() || self.unread_count() > 0
    }

    /// How many entries should have had a version, and had none.
    pub fn unread_count(&self) -> usize {
        self.invalid_count + self.only_prefix_count
    }

    pub fn len(&self) -> usize {
        self.printed.len()
    }

    pub fn printed(&self, index: usize) -> &[u8] {
        self.texts.at(self.printed[index])
    }

    pub fn printed_in_order(
        &self,
        mut indexes: Vec<usize>,
    ) -> impl ExactSizeIterator<Item = &[u8]> {
        // In a pass of their own, these scattered reads overlap.
        for index in &mut indexes {
            *index = self.printed[*index];
        }
        indexes.into_iter().map(|start| self.texts.at(start))
    }

    /// The version alone, as its kind reads it.
    pub fn version_text(&self, index: usize) -> Cow<'_, [u8]> {
        match self.versions.get(index) {
            Some(version) => version.to_string().into_bytes().into(),
            None => {
                let (text, place) = self.place(index);
                text[place].into()
            }
        }
    }

    /// Only for a scheme's versions: the whole text that one stands in.
    pub fn entry(&self, index: usize) -> &[u8] {
        self.place(index).0
    }

    fn place(&self, index: usize) -> (&[u8], Range<usize>) {
        let (start, place) = &self.places[index];
        (self.texts.at(*start), place.clone())
    }

    /// Only for found versions.
    pub fn written(&self, index: usize) -> AsWritten<'_> {
        let (text, place) = self.place(index);
        AsWritten::at(text, place.start)
    }

    /// Only for found versions of the classic kind: each, and how it was written.
    pub fn found_versions(&self) -> impl Iterator<Item = (&Version, AsWritten<'_>)> {
        self.versions.iter().enumerate().map(|(index, version)| (version, self.written(index)))
    }

    /// Only for found versions: the text before one.
    pub fn prefix(&self, index: usize) -> &[u8] {
        let (text, place) = self.place(index);
        &text[..place.start]
    }

    /// The version as SemVer, if that is its order.
    fn semver(&self, index: usize) -> Option<Cow<'_, Version>> {
        match self.kind {
            Kind::Classic => Some(Cow::Borrowed(&self.versions[index])),
            Kind::Scheme(Scheme::Semver) => {
                Version::parse_with(self.version_text(index), Flags::LENIENT).ok().map(Cow::Owned)
            }
            _ => None,
        }
    }

    /// Whether any label has a counter that is glued to other text, as `beta9` and `14-gabc1234` have.
    pub fn has_doubtful_labels(&self) -> bool {
        let mut versions = (0..self.len()).filter_map(|index| self.semver(index));
        versions.any(|version| labels::has_glued_counter(&version))
    }

    /// A warning if SemVer's order of these two may not be the one that is meant.
    pub fn doubt_order(&self, left: usize, right: usize, were_found: bool) -> Option<String> {
        let has_scheme = self.kind != Kind::Classic;
        let (ours, theirs) = (self.semver(left)?, self.semver(right)?);
        if let Some(doubt) = labels::order(&ours, &theirs, has_scheme) {
            return Some(doubt);
        }
        if has_scheme || !were_found {
            return None;
        }
        guesses::order(self.written(left), self.written(right), || ours.cmp_with_build(&theirs))
    }

    pub fn compare(&self, left: usize, right: usize, with_build: bool) -> Ordering {
        match self.kind {
            Kind::Classic if with_build => {
                self.versions[left].cmp_with_build(&self.versions[right])
            }
            Kind::Classic => self.versions[left].cmp(&self.versions[right]),
            Kind::Scheme(scheme) => {
                let order = scheme.compare(self.version_text(left), self.version_text(right));
                order.expect("both were checked")
            }
            Kind::AnyText => Ordering::Equal,
        }
    }

    /// Every index, with equal versions in the order that they had.
    pub fn sorted(&mut self, order: Order, with_build: bool) -> Vec<usize> {
        if let Kind::Scheme(scheme) = self.kind {
            let texts = (0..self.len()).map(|index| self.version_text(index));
            let (indexes, _invalid) = scheme.sorted_indexes(texts, order);
            return indexes;
        }
        let versions = VersionList::from(std::mem::take(&mut self.versions));
        let (versions, indexes) = versions.into_sorted_indexes(order, with_build);
        self.versions = versions;
        indexes
    }
}
