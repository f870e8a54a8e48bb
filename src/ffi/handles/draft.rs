//! A version as C sees it: any of its five parts may be unset or faulty.

use crate::ffi::SEMVER_UNSET_NUMBER;
use crate::ffi::codes::{SUCCESS, code_of};
use crate::memory::{Fallible, OutOfMemory};
use crate::version::find::find_inside;
use crate::version::identifiers::Role;
use crate::version::parse::{check_label, check_number};
use crate::version::{BUILD, PRERELEASE, Triple, fault};
use crate::{ErrorKind, Flags, Parsed, Version};

const SOUND: [u8; 5] = [SUCCESS; 5];
const UNSET: u8 = ErrorKind::EmptyVersionString as u8;
/// The mark of a part that was not read, because one before it has a fault.
const UNREAD: u8 = u8::MAX;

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

pub(crate) struct Draft {
    /// The sound parts, with zero or nothing in place of the others.
    version: Version,
    /// For each part, the result code that marked it.
    marks: [u8; 5],
}

impl From<Version> for Draft {
    fn from(version: Version) -> Self {
        Self { version, marks: SOUND }
    }
}

impl Draft {
    pub const UNSET: Self =
        Self { version: Version::ZERO, marks: [UNSET, UNSET, UNSET, SUCCESS, SUCCESS] };

    /// A draft with no sound part.
    pub fn failed(kind: ErrorKind) -> Self {
        Self { version: Version::ZERO, marks: [kind as u8, UNREAD, UNREAD, UNREAD, UNREAD] }
    }

    /// What becomes of text that the scanner has refused, and the fault unless `FIND` finds a
    /// version in it.
    pub fn refused(text: &[u8], flags: Flags) -> Fallible<(Self, Parsed<()>)> {
        if !flags.contains(Flags::FIND) {
            return Self::faulty(text, flags);
        }
        match find_inside(text, flags) {
            Ok((version, _)) => Ok((version.into(), Ok(()))),
            Err(error) if error.kind() == ErrorKind::OutOfMemory => Err(OutOfMemory),
            Err(error) => Ok((Self::failed(error.kind()), Err(error))),
        }
    }

    /// The same without `FIND`. The classic functions call this one, and so do not link finding.
    #[inline(never)]
    pub fn faulty(text: &[u8], flags: Flags) -> Fallible<(Self, Parsed<()>)> {
        let (fault, mut marks) = (fault::in_version(text, flags), SOUND);
        marks[fault.part..].fill(UNREAD);
        marks[fault.part] = fault.error.kind() as u8;
        Ok((Self { version: fault.sound.to_version(flags)?, marks }, Err(fault.error)))
    }

    pub fn try_clone(&self) -> Fallible<Self> {
        Ok(Self { version: self.version.try_clone()?, marks: self.marks })
    }

    /// A copy with `change` made, or the first fault in `change`.
    pub fn changed(&self, change: Change<'_>) -> Result<Self, ErrorKind> {
        change.faults().into_iter().flatten().collect::<Result<(), _>>()?;
        self.changed_and_marked(change)
    }

    /// A copy with `change` made, and each faulty part of it marked.
    pub fn changed_and_marked(&self, change: Change<'_>) -> Result<Self, ErrorKind> {
        let faults = change.faults();
        let mut marks: [u8; 5] =
            core::array::from_fn(|part| faults[part].map_or(self.marks[part], code_of));
        if marks.iter().all(|mark| [SUCCESS, UNSET, UNREAD].contains(mark)) && marks[0] != UNSET {
            // The fault is mended, so what came after it is no more than missing.
            for (mark, missing) in marks.iter_mut().zip(Self::UNSET.marks) {
                *mark = if *mark == UNREAD { missing } else { *mark };
            }
        }
        let is_sound = |part: usize| marks[part] == SUCCESS;
        let number = |place: usize| change.numbers[place].unwrap_or(self.version.triple().0[place]);
        let triple =
            Triple(core::array::from_fn(|place| if is_sound(place) { number(place) } else { 0 }));
        let label =
            |part, new: Option<_>, old| if is_sound(part) { new.unwrap_or(old) } else { &b""[..] };
        let prerelease = label(PRERELEASE, change.prerelease, self.version.prerelease_bytes());
        let build = label(BUILD, change.build, self.version.build_bytes());
        Ok(Self { version: Version::assemble(triple, prerelease, build)?, marks })
    }

    pub fn valid(&self) -> Option<&Version> {
        (self.marks == SOUND).then_some(&self.version)
    }

    /// The sound parts, whether or not all are.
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

    /// Gives `put` the text in pieces: three numbers, then the labels up to a faulty one.
    #[inline]
    pub fn write(&self, put: &mut impl FnMut(&[u8])) {
        match self.valid() {
            Some(version) => version.write(put),
            None => self.write_marked(put),
        }
    }

    #[cold]
    fn write_marked(&self, put: &mut dyn FnMut(&[u8])) {
        let mut numbers = 0..3;
        self.version.triple().write(&mut |text| {
            for (number, place) in text.split(|&byte| byte == b'.').zip(&mut numbers) {
                put(if place == 0 { b"" } else { b"." });
                put(if self.marks[place] == SUCCESS { number } else { b"?" });
            }
        });
        let labels = [(b"-", self.version.prerelease_bytes()), (b"+", self.version.build_bytes())];
        for ((sign, label), &mark) in labels.into_iter().zip(&self.marks[PRERELEASE..]) {
            match mark {
                SUCCESS if label.is_empty() => {}
                SUCCESS => [sign, label].into_iter().for_each(&mut *put),
                // There may have been no label at all.
                UNREAD => break,
                _ => return [sign, b"?"].into_iter().for_each(|piece| put(piece)),
            }
        }
    }
}
