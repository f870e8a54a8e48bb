//! A version as C sees it: any of its five parts may be unset or faulty.

use std::fmt;

use crate::ffi::SEMVER_UNSET_NUMBER;
use crate::ffi::codes::{SUCCESS, code_of};
use crate::span::Span;
use crate::version::identifiers::Role;
use crate::version::parse::{BUILD, PRERELEASE, Parts, check_label, check_number};
use crate::version::{Triple, quick};
use crate::{ErrorKind, Flags, ParseError, Version};

const SOUND: [u8; 5] = [SUCCESS; 5];

/// New values for some of a version's parts. An empty label clears it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Change<'a> {
    pub numbers: [Option<u64>; 3],
    pub prerelease: Option<&'a [u8]>,
    pub build: Option<&'a [u8]>,
}

impl Change<'_> {
    fn faults(&self) -> [Option<Result<(), ErrorKind>>; 5] {
        let number = |place: usize| self.numbers[place].map(|value| check_number(value, place));
        let prerelease = self.prerelease.map(|label| check_label(label, Role::Prerelease));
        let build = self.build.map(|label| check_label(label, Role::Build));
        [number(0), number(1), number(2), prerelease, build]
    }
}

#[derive(Clone)]
pub(crate) struct Draft {
    /// The sound parts, with zero or nothing in place of the others.
    version: Version,
    /// For each part, the result code that marked it.
    marks: [u8; 5],
}

impl From<Version> for Draft {
    #[inline]
    fn from(version: Version) -> Self {
        Self { version, marks: SOUND }
    }
}

impl Draft {
    pub const UNSET: Self = {
        let unset = ErrorKind::EmptyVersionString as u8;
        Self { version: Version::ZERO, marks: [unset, unset, unset, SUCCESS, SUCCESS] }
    };

    /// A draft with every part marked.
    pub fn failed(kind: ErrorKind) -> Self {
        Self { version: Version::ZERO, marks: [kind as u8; 5] }
    }

    #[inline(always)]
    pub fn parse(text: &[u8], flags: Flags) -> (Self, Result<(), ParseError>) {
        match quick::parse(text) {
            Some(version) => (version.into(), Ok(())),
            None => Self::parse_plainly(text, flags),
        }
    }

    #[inline(never)]
    pub fn parse_plainly(text: &[u8], flags: Flags) -> (Self, Result<(), ParseError>) {
        let mut parts = Parts::default();
        let result = parts.read(Span::new(text), flags);
        let mut marks = SOUND;
        if let Err(error) = result {
            marks[parts.sound..].fill(error.kind() as u8);
        }
        match parts.to_version(flags) {
            Ok(version) => (Self { version, marks }, result),
            Err(error) => (Self::failed(error.kind()), Err(error)),
        }
    }

    /// A copy with `change` made, or the first fault in `change`.
    pub fn changed(&self, change: Change<'_>) -> Result<Self, ErrorKind> {
        change.faults().into_iter().flatten().collect::<Result<(), _>>()?;
        self.changed_and_marked(change)
    }

    /// A copy with `change` made, and each faulty part of it marked.
    pub fn changed_and_marked(&self, change: Change<'_>) -> Result<Self, ErrorKind> {
        let faults = change.faults();
        let marks: [u8; 5] =
            std::array::from_fn(|part| faults[part].map_or(self.marks[part], code_of));
        let is_sound = |part: usize| marks[part] == SUCCESS;
        let number = |place: usize| change.numbers[place].unwrap_or(self.version.triple().0[place]);
        let triple =
            Triple(std::array::from_fn(|place| if is_sound(place) { number(place) } else { 0 }));
        let label =
            |part, new: Option<_>, old| if is_sound(part) { new.unwrap_or(old) } else { &b""[..] };
        let prerelease = label(PRERELEASE, change.prerelease, self.version.prerelease_bytes());
        let build = label(BUILD, change.build, self.version.build_bytes());
        Ok(Self { version: Version::assemble(triple, prerelease, build)?, marks })
    }

    #[inline]
    pub fn valid(&self) -> Option<&Version> {
        (self.marks == SOUND).then_some(&self.version)
    }

    /// The sound parts, whether or not all are.
    #[inline]
    pub fn as_is(&self) -> &Version {
        &self.version
    }

    /// The code of the first marked part.
    pub fn result(&self) -> u8 {
        self.marks.into_iter().find(|&mark| mark != SUCCESS).unwrap_or(SUCCESS)
    }

    pub fn number(&self, place: usize) -> u64 {
        if self.marks[place] == SUCCESS {
            self.version.triple().0[place]
        } else {
            SEMVER_UNSET_NUMBER
        }
    }

    /// The `PRERELEASE` or `BUILD` part with its terminator, unless it is marked.
    pub fn terminated_label(&self, part: usize) -> Option<&[u8]> {
        let (prerelease, build) = self.version.terminated_labels();
        (self.marks[part] == SUCCESS).then_some(if part == BUILD { build } else { prerelease })
    }
}

impl fmt::Display for Draft {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (place, dot) in ["", ".", "."].into_iter().enumerate() {
            match self.number(place) {
                SEMVER_UNSET_NUMBER => write!(f, "{dot}?")?,
                number => write!(f, "{dot}{number}")?,
            }
        }
        let labels =
            [(PRERELEASE, '-', self.version.prerelease()), (BUILD, '+', self.version.build())];
        for (part, sign, label) in labels {
            match self.marks[part] {
                SUCCESS if label.is_empty() => {}
                SUCCESS => write!(f, "{sign}{label}")?,
                // The parse stopped at a number, so there may have been no label at all.
                mark if self.marks[..PRERELEASE].contains(&mark) => break,
                _ => return write!(f, "{sign}?"),
            }
        }
        Ok(())
    }
}
