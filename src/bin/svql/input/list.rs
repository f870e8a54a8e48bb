//! A list of versions as it was read. An entry is known by its index.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::Range;

use semver::{Order, Scheme, Version, VersionList};
use serde_json::Value;

use super::version::{Found, Kind};
use crate::hints::guesses::{self, AsWritten};
use crate::hints::{LENIENT, labels};

/// Texts in one block, each after its length: one byte, or `LONG` and then a `usize`.
#[derive(Default)]
struct Texts(Vec<u8>);

impl Texts {
    const LONG: u8 = u8::MAX;

    fn push(&mut self, text: &[u8]) -> usize {
        let start = self.0.len();
        self.0.push(text.len().min(Self::LONG.into()) as u8);
        if text.len() >= Self::LONG.into() {
            self.0.extend(text.len().to_ne_bytes());
        }
        self.0.extend_from_slice(text);
        start
    }

    fn at(&self, start: usize) -> &[u8] {
        let rest = &self.0[start + 1..];
        match (self.0[start], rest.split_first_chunk()) {
            (Self::LONG, Some((len, rest))) => &rest[..usize::from_ne_bytes(*len)],
            (len, _) => &rest[..len.into()],
        }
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
    texts: Texts,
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
    /// With `--json`, an object for each entry that is no version.
    pub invalid: Vec<Value>,
}

impl List {
    pub fn new(kind: Kind) -> Self {
        Self {
            kind,
            texts: Texts::default(),
            printed: Vec::new(),
            versions: Vec::new(),
            places: Vec::new(),
            literals: Vec::new(),
            header: None,
            invalid_count: 0,
            only_prefix_count: 0,
            invalid: Vec::new(),
        }
    }

    /// Adds an entry. Its `text` is given if it was searched, or is a scheme's.
    pub(super) fn push(&mut self, printed: &[u8], (version, place): Found, text: Option<&[u8]>) {
        let start = self.texts.push(printed);
        self.printed.push(start);
        if let Some(version) = version {
            self.versions.push(version);
        }
        if let Some(text) = text {
            self.places.push((if text == printed { start } else { self.texts.push(text) }, place));
        }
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
        indexes.iter_mut().for_each(|index| *index = self.printed[*index]);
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

    fn place(&self, index: usize) -> (&[u8], Range<usize>) {
        let (start, place) = &self.places[index];
        (self.texts.at(*start), place.clone())
    }

    /// Only for found versions.
    pub fn written(&self, index: usize) -> AsWritten<'_> {
        let (text, place) = self.place(index);
        AsWritten::at(text, place.start)
    }

    /// Only for found versions: the text before one.
    pub fn prefix(&self, index: usize) -> &[u8] {
        let (text, place) = self.place(index);
        &text[..place.start]
    }

    /// The version as SemVer, if that is its order.
    pub fn semver(&self, index: usize) -> Option<Cow<'_, Version>> {
        match self.kind {
            Kind::Classic => Some(Cow::Borrowed(&self.versions[index])),
            Kind::Scheme(Scheme::Semver) => {
                Version::parse_with(self.version_text(index), LENIENT).ok().map(Cow::Owned)
            }
            _ => None,
        }
    }

    /// Whether any label has a counter that is glued to other text, as `beta9` and `14-gabc1234` have.
    pub fn has_doubtful_labels(&self) -> bool {
        (0..self.len()).any(|index| {
            self.semver(index).is_some_and(|version| labels::has_glued_counter(&version))
        })
    }

    /// A warning if SemVer's order of these two may not be the one that is meant.
    pub fn doubt_order(&self, left: usize, right: usize, were_found: bool) -> Option<String> {
        let of_labels =
            labels::order(&*self.semver(left)?, &*self.semver(right)?, self.kind != Kind::Classic);
        if of_labels.is_some() || !were_found || self.kind != Kind::Classic {
            return of_labels;
        }
        guesses::order(self.written(left), self.written(right), || self.compare(left, right, true))
    }

    pub fn compare(&self, left: usize, right: usize, with_build: bool) -> Ordering {
        match self.kind {
            Kind::Classic if with_build => {
                self.versions[left].cmp_with_build(&self.versions[right])
            }
            Kind::Classic => self.versions[left].cmp(&self.versions[right]),
            Kind::Scheme(scheme) => scheme
                .compare(self.version_text(left), self.version_text(right))
                .expect("both were checked"),
            Kind::AnyText => Ordering::Equal,
        }
    }

    /// Every index, with equal versions in the order that they had.
    pub fn sorted(&mut self, order: Order, with_build: bool) -> Vec<usize> {
        if let Kind::Scheme(scheme) = self.kind {
            return scheme
                .sorted_indexes((0..self.len()).map(|index| self.version_text(index)), order)
                .0;
        }
        let indexes;
        (self.versions, indexes) = VersionList::from(std::mem::take(&mut self.versions))
            .into_sorted_indexes(order, with_build);
        indexes
    }
}
