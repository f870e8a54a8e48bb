//! Finding the version in a tag, a file name or a banner. `docs/finding.md` has the rules.
//!
//! One pass picks the best run of numbers, and a second reads on from its end. The steps of the first
//! are forced inline, without which loading tags takes 10% longer.

use core::ops::Range;

use smallvec::SmallVec;

use super::identifiers::{self, is_identifier_byte};
use super::key::{Key, Stage};
use super::parts::Parts;
use super::reader::VersionReader;
use super::scan::{Input, is_space};
use super::{MAX_VERSION_LENGTH, Triple, Version, fault};
use crate::memory::Fallible;
use crate::{ErrorKind, Flags, ParseError, Parsed};

/// More digits than this, with no dot, are a date or a serial number.
const MOST_LONE_DIGITS: usize = 4;
const WORDS: [&str; 7] = ["alpha", "beta", "rc", "pre", "preview", "dev", "snapshot"];
/// These are also patch letters, as in `1.1.1b`, unless a number follows.
const LETTERS: [&str; 3] = ["a", "b", "m"];
const ARCHIVE_ENDINGS: [&str; 26] = [
    "tar", "zip", "gz", "tgz", "bz2", "tbz", "tbz2", "xz", "txz", "zst", "lz", "lzma", "7z", "rar",
    "jar", "war", "whl", "gem", "crate", "nupkg", "deb", "rpm", "apk", "dmg", "msi", "exe",
];

impl Version {
    /// Finds the version in a tag, a file name or a banner, and where it stands without its `v`.
    ///
    /// Unlike [`Version::coerce`] it prefers what looks most like a version, and gives
    /// [`ErrorKind::NoVersionFound`] rather than a guess. Text that is valid under `flags` is that
    /// version.
    ///
    /// ```
    /// use semver::{Flags, Version};
    ///
    /// let (version, place) = Version::find("s3-client-v1.4rc2.zip", Flags::empty())?;
    /// assert_eq!((version.to_string().as_str(), place), ("1.4.0-rc.2", 11..17));
    /// # Ok::<(), semver::ParseError>(())
    /// ```
    pub fn find(text: impl AsRef<[u8]>, flags: Flags) -> Result<(Self, Range<usize>), ParseError> {
        let text = text.as_ref();
        let Some(valid) =
            VersionReader::start(text, flags).and_then(|mut reader| reader.version(flags))
        else {
            return find_inside(text, flags);
        };
        let start = text.iter().position(u8::is_ascii_digit).unwrap_or(0);
        let end = text.iter().rposition(|&byte| !is_space(byte)).map_or(0, |last| last + 1);
        Ok((valid?, start..end))
    }

    /// Finds the version that starts at the first number after `word`, for text that has several.
    ///
    /// ```
    /// use semver::{Flags, Version};
    ///
    /// let (version, _) = Version::find_after("GL 4.5 Vendor 470.82.01", "GL", Flags::empty())?;
    /// assert_eq!(version.to_string(), "4.5.0");
    /// # Ok::<(), semver::ParseError>(())
    /// ```
    pub fn find_after(
        text: impl AsRef<[u8]>,
        word: impl AsRef<[u8]>,
        flags: Flags,
    ) -> Result<(Self, Range<usize>), ParseError> {
        let (start, rest) = number_after(text.as_ref(), word.as_ref())?;
        match Self::find(rest, flags).map_err(|fault| fault.shifted(start))? {
            (version, place) if place.start == 0 => Ok((version, start..start + place.end)),
            _ => Err(ParseError::new(ErrorKind::NoVersionFound, start)),
        }
    }
}

/// Where the first number after `word` starts, and the text from there to a space or a comma.
pub(crate) fn number_after<'a>(text: &'a [u8], word: &[u8]) -> Parsed<(usize, &'a [u8])> {
    let not_found = ParseError::new(ErrorKind::NoVersionFound, 0);
    let word_end = memchr::memmem::find(text, word).ok_or(not_found)? + word.len();
    let start = word_end + text[word_end..].iter().position(u8::is_ascii_digit).ok_or(not_found)?;
    let len = text[start..].iter().take_while(|&&byte| !is_space(byte) && byte != b',').count();
    Ok((start, &text[start..start + len]))
}

/// For text that is not itself a version.
pub(crate) fn find_inside(text: &[u8], flags: Flags) -> Parsed<(Version, Range<usize>)> {
    let mut found = Found::new();
    let place = found.read(text, flags)?;
    Ok((found.to_version(flags)?, place))
}

/// Numbers between dots, or between underscores.
#[derive(Clone, Copy)]
struct Run {
    start: usize,
    /// Of its third number, or else of its last.
    end: usize,
    joiner: u8,
    /// Up to three.
    count: usize,
    triple: Triple,
    /// The place and offset of the first number that is too large.
    too_large: Option<(usize, usize)>,
    /// Whether it is the end of a word, as in `python3.11`.
    is_glued: bool,
}

impl Run {
    /// The ranks that are not a candidate's, and the highest.
    const NOTHING: u8 = 0;
    const LONE: u8 = 1;
    const BEST: u8 = 63;

    /// Takes the run that starts at the next digit, as far as three numbers.
    #[inline(always)]
    fn take(input: &mut Input<'_>) -> Self {
        let (start, before) = (input.offset(), input.since(0));
        let is_glued =
            before.last().is_some_and(u8::is_ascii_alphabetic) && !ends_in_lone_v(before);
        let mut too_large = None;
        let (mut numbers, mut count) = ([take_number(input, 0, &mut too_large), 0, 0], 1);
        let joiner = if matches!(input.peek(), b'.' | b'_') { input.peek() } else { 0 };
        if sees_number_after(input, joiner) {
            input.advance(1);
            (numbers[1], count) = (take_number(input, 1, &mut too_large), 2);
            if sees_number_after(input, joiner) {
                input.advance(1);
                (numbers[2], count) = (take_number(input, 2, &mut too_large), 3);
            }
        }
        Self {
            start,
            end: input.offset(),
            joiner,
            count,
            triple: Triple(numbers),
            too_large,
            is_glued,
        }
    }

    /// Higher is better.
    #[inline(always)]
    fn rank(&self, text: &[u8], prose: Prose) -> u8 {
        let has_dots = self.joiner == b'.';
        if self.count > 1 && (has_dots || !self.is_glued) {
            let wanted = [
                prose.depth == 0,
                !prose.has_clause_ended,
                has_dots,
                self.count == 3,
                !self.is_glued,
            ];
            wanted.into_iter().fold(1, |rank, is_so| rank << 1 | u8::from(is_so))
        } else if self.count == 1 && stands_alone(text, self.start, self.end) {
            Self::LONE
        } else {
            Self::NOTHING
        }
    }
}

/// Where a place stands in the prose of a banner.
#[derive(Clone, Copy, Default)]
struct Prose {
    /// Of round brackets.
    depth: usize,
    has_clause_ended: bool,
}

impl Prose {
    /// Moves past the text before the next digit.
    #[inline(always)]
    fn skip_to_digit(&mut self, input: &mut Input<'_>) {
        loop {
            input.advance(plain_len(input.rest()));
            if input.digit().is_some() || input.is_done() {
                return;
            }
            match input.peek() {
                b'(' => self.depth += 1,
                b')' => self.depth = self.depth.saturating_sub(1),
                b',' => self.has_clause_ended |= input.ahead(1) == b' ',
                _ => {}
            }
            input.advance(1);
        }
    }
}

/// Whether the number from `start` to `end` is short, and is all of `text` or the word `vN`.
#[inline(never)]
fn stands_alone(text: &[u8], start: usize, end: usize) -> bool {
    let (before, after) = (&text[..start], &text[end..]);
    // Looking outward stops at the neighbouring numbers, which keeps this linear.
    let is_all = || before.iter().rev().chain(after).all(|&byte| is_space(byte));
    let is_word = ends_in_lone_v(before) && !after.first().is_some_and(u8::is_ascii_alphanumeric);
    end - start <= MOST_LONE_DIGITS && (is_word || is_all())
}

#[inline(always)]
fn take_number(input: &mut Input<'_>, place: usize, too_large: &mut Option<(usize, usize)>) -> u64 {
    let at = input.offset();
    input.number(true, Flags::ALLOW_LEADING_ZEROS).unwrap_or_else(|| {
        input.skip(|byte| byte.is_ascii_digit());
        too_large.get_or_insert((place, at));
        0
    })
}

fn ends_in_lone_v(text: &[u8]) -> bool {
    matches!(text, [rest @ .., b'v' | b'V'] if !rest.last().is_some_and(u8::is_ascii_alphanumeric))
}

#[inline(always)]
fn sees_number_after(input: &Input<'_>, joiner: u8) -> bool {
    input.peek() == joiner
        && joiner != 0
        && input.ahead(1).is_ascii_digit()
        && !(input.ahead(1) == b'7' && sees_archive_ending(*input))
}

fn sees_archive_ending(mut input: Input<'_>) -> bool {
    input.eat(b'.')
        && is_among(input.until(|next| !is_identifier_byte(next.peek())), &ARCHIVE_ENDINGS)
}

/// `text` without the endings of an archive, such as `.tar.gz`.
pub(crate) fn without_archive_ending(mut text: &[u8]) -> &[u8] {
    while let Some(dot) = text.iter().rposition(|&byte| byte == b'.') {
        if !is_among(&text[dot + 1..], &ARCHIVE_ENDINGS) {
            break;
        }
        text = &text[..dot];
    }
    text
}

fn is_among(word: &[u8], words: &[&str]) -> bool {
    words.iter().any(|known| known.as_bytes().eq_ignore_ascii_case(word))
}

/// How many bytes come before a digit or one of `( ) * + ,`, or before the end. It goes eight at a
/// time, since most of a tag can be a package's name.
#[inline(always)]
fn plain_len(text: &[u8]) -> usize {
    const ONES: u64 = u64::MAX / 0xff;
    // The top bit of the first byte that is below `limit`, and perhaps of later ones.
    let below = |bytes: u64, limit: u64| bytes.wrapping_sub(ONES * limit) & !bytes & (ONES * 0x80);
    let mut at = 0;
    while let Some(eight) = text[at..].first_chunk() {
        let bytes = u64::from_le_bytes(*eight);
        let stops = below(bytes ^ (ONES * u64::from(b'0')), 10)
            | below(bytes ^ (ONES * u64::from(b'(')), 5);
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    at + text[at..].iter().take_while(|byte| !matches!(byte, b'0'..=b'9' | b'('..=b',')).count()
}

#[inline(always)]
fn best_run(text: &[u8]) -> Option<Run> {
    // Only the start of the best so far is kept, so that a run can stay in registers.
    let (mut input, mut prose, mut is_last) = (Input::new(text), Prose::default(), false);
    let (mut best_rank, mut best_start) = (Run::NOTHING, 0);
    loop {
        prose.skip_to_digit(&mut input);
        if input.is_done() {
            if best_rank == Run::NOTHING {
                return None;
            }
            (input, is_last) = (input.back_at(best_start), true);
        }
        let run = Run::take(&mut input);
        let rank = run.rank(text, prose);
        if rank == Run::BEST || is_last {
            return Some(run);
        }
        if rank > best_rank {
            (best_rank, best_start) = (rank, run.start);
        }
        while sees_number_after(&input, run.joiner) {
            input.advance(1);
            input.skip(|byte| byte.is_ascii_digit());
        }
        // In `log4j2_2.14.1`, the last number of one run starts a better one.
        if run.count > 1 && run.joiner == b'_' && sees_number_after(&input, b'.') {
            let digits =
                input.since(0).iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
            input = input.back_at(input.offset() - digits);
        }
    }
}

/// A label that stays in the text while it is one piece of it, and is otherwise put together on
/// the stack. One that passes the limit keeps only that fact.
#[expect(clippy::large_enum_variant, reason = "finding must not allocate")]
enum Pieces<'a> {
    One(&'a [u8]),
    Joined(SmallVec<[u8; MAX_VERSION_LENGTH + 1]>),
}

impl<'a> Pieces<'a> {
    fn get(&self) -> &[u8] {
        match self {
            Self::One(text) => text,
            Self::Joined(text) => text,
        }
    }

    fn add(&mut self, identifiers: &'a [u8]) {
        match self {
            _ if identifiers.is_empty() => {}
            Self::One(first @ []) => *first = identifiers,
            _ => self.join(identifiers),
        }
    }

    #[inline(never)]
    fn join(&mut self, identifiers: &[u8]) {
        let first = if let Self::One(first) = *self { Some(first) } else { None };
        if first.is_some() {
            *self = Self::Joined(SmallVec::new());
        }
        let Self::Joined(text) = self else { return };
        for piece in [first.unwrap_or_default(), b".", identifiers] {
            text.extend_from_slice(&piece[..piece.len().min(text.capacity() - text.len())]);
        }
    }
}

/// A version that was found, whose labels may be spelled otherwise than in the text.
pub(crate) struct Found<'a> {
    triple: Triple,
    prerelease: Pieces<'a>,
    build: Pieces<'a>,
}

impl<'a> Found<'a> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { triple: Triple::ZERO, prerelease: Pieces::One(b""), build: Pieces::One(b"") }
    }

    /// Returns where the version stands.
    #[inline(never)]
    pub fn read(&mut self, text: &'a [u8], flags: Flags) -> Parsed<Range<usize>> {
        let run = best_run(text).ok_or(ParseError::new(ErrorKind::NoVersionFound, 0))?;
        if let Some((place, offset)) = run.too_large {
            return Err(ParseError::new(fault::TOO_LARGE[place], offset));
        }
        self.triple = run.triple;
        let mut input = Input::new(text).back_at(run.end);
        if !input.is_done() {
            self.read_on(&mut input, run.joiner);
            let Parts { prerelease, build, .. } = self.parts();
            let labels = prerelease.len() + build.len();
            let signs = usize::from(!prerelease.is_empty()) + usize::from(!build.is_empty());
            let is_long = labels > MAX_VERSION_LENGTH / 4
                && (self.triple.text_len() + signs + labels > MAX_VERSION_LENGTH
                    || !identifiers::fits(prerelease, flags)
                    || !identifiers::fits(build, flags));
            if is_long {
                return Err(ParseError::new(ErrorKind::TooLong, run.start));
            }
        }
        Ok(run.start..input.offset())
    }

    /// To be stored or compared with `ALLOW_LEADING_ZEROS`.
    pub fn parts(&self) -> Parts<'_> {
        Parts { build: self.build.get(), ..Parts::full(self.triple, self.prerelease.get()) }
    }

    /// The version, if it has no label and so its key is all there is to it. Without this, loading tags
    /// takes 8% longer.
    #[inline(always)]
    pub fn bare(&self) -> Option<Version> {
        let is_bare = self.prerelease.get().is_empty() && self.build.get().is_empty();
        Key::small(self.triple, Stage::Stable).filter(|_| is_bare).map(Version::from_exact_key)
    }

    pub fn to_version(&self, flags: Flags) -> Fallible<Version> {
        self.bare().map_or_else(|| self.parts().to_version(flags | Flags::ALLOW_LEADING_ZEROS), Ok)
    }

    /// Reads what follows the three numbers.
    #[inline(never)]
    fn read_on(&mut self, input: &mut Input<'a>, joiner: u8) {
        while sees_number_after(input, joiner) {
            input.advance(1);
            self.build.add(identifiers::unpadded(take_digits(input)));
        }
        if input.peek() != b'-' && !self.take_word(input, joiner) {
            self.take_letters(input, joiner);
            self.take_word(input, joiner);
        }
        if input.peek() == b'-' {
            self.prerelease.add(take_label(input));
        }
        if input.peek() == b'+' {
            self.build.add(take_label(input));
        }
    }

    /// Takes a pre-release word and its numbers, as in `rc1`, `.Beta.2` or `_PRE_3`.
    fn take_word(&mut self, input: &mut Input<'a>, joiner: u8) -> bool {
        let mut ahead = *input;
        ahead.advance(usize::from(matches!(ahead.peek(), b'.' | b'_')));
        let word = ahead.until(|next| !next.peek().is_ascii_alphabetic());
        let letters = if ahead.digit().is_some() { &LETTERS[..] } else { &[] };
        let mut known = WORDS.iter().chain(letters).map(|known| known.as_bytes());
        let Some(word) = known.find(|known| known.eq_ignore_ascii_case(word)) else { return false };
        self.prerelease.add(word);
        let is_parted = [b'.', b'_', b'-'].iter().any(|&sign| sees_number_after(&ahead, sign));
        ahead.advance(usize::from(is_parted));
        self.prerelease.add(take_digits(&mut ahead));
        while sees_number_after(&ahead, joiner) {
            ahead.advance(1);
            self.prerelease.add(take_digits(&mut ahead));
        }
        *input = ahead;
        self.take_letters(input, 0);
        true
    }

    /// Takes a patch letter or the like, as in `1.1.1b` or `6_2_P2`.
    fn take_letters(&mut self, input: &mut Input<'a>, joiner: u8) {
        if joiner == b'_' && input.peek() == b'_' && input.ahead(1).is_ascii_alphabetic() {
            input.advance(1);
        }
        self.build.add(input.until(|next| !next.peek().is_ascii_alphanumeric()));
    }
}

fn take_digits<'a>(input: &mut Input<'a>) -> &'a [u8] {
    input.until(|input| input.digit().is_none())
}

/// Takes the sign that is next and the whole identifiers after it, if there is one.
fn take_label<'a>(input: &mut Input<'a>) -> &'a [u8] {
    let start = input.offset() + 1;
    while is_identifier_byte(input.ahead(1)) && !sees_archive_ending(*input) {
        input.advance(1);
        input.skip(is_identifier_byte);
        if input.peek() != b'.' {
            break;
        }
    }
    input.since(start.min(input.offset()))
}
