//! Finding a version of a scheme in a tag, a file name or a banner.

use core::ops::Range;

use super::{Scheme, starts_like_version};
use crate::version::find::{number_after, without_archive_ending};
use crate::{ErrorKind, Flags, ParseError, Version};

/// What RPM and pacman put after a version, in a package's full name.
const ARCHITECTURES: [&str; 15] = [
    "x86_64",
    "x86_64_v2",
    "i386",
    "i586",
    "i686",
    "aarch64",
    "armv7h",
    "armv7hl",
    "ppc64",
    "ppc64le",
    "s390x",
    "riscv64",
    "noarch",
    "src",
    "any",
];

impl Scheme {
    /// Where the version stands that starts where [`Version::find`] sees one, or at its epoch, and
    /// runs to the end of that word. Only an archive's ending and a package's architecture are left
    /// out, so if the word is no version of this scheme, that is an error.
    ///
    /// ```
    /// use semver::Scheme;
    ///
    /// let name = "node-v20.10.0-linux-x64.tar.xz";
    /// assert_eq!(&name[Scheme::Generic.find(name)?], "20.10.0-linux-x64");
    /// # Ok::<(), semver::ParseError>(())
    /// ```
    pub fn find(self, text: impl AsRef<[u8]>) -> Result<Range<usize>, ParseError> {
        let text = text.as_ref();
        let start = if starts_like_version(text) && self.check(text).is_ok() {
            usize::from(!text[0].is_ascii_digit())
        } else {
            start_of_epoch(text, Version::find(text, Flags::empty())?.1.start)
        };
        let word = self.without_architecture(without_archive_ending(first_word(&text[start..])));
        self.check(word).map_err(|fault| fault.shifted(start))?;
        Ok(start..start + word.len())
    }

    /// Like [`Scheme::find`], for the version that starts at the first number after `word`.
    pub fn find_after(
        self,
        text: impl AsRef<[u8]>,
        word: impl AsRef<[u8]>,
    ) -> Result<Range<usize>, ParseError> {
        let (start, rest) = number_after(text.as_ref(), word.as_ref())?;
        match self.find(rest).map_err(|fault| fault.shifted(start))? {
            Range { start: 0, end } => Ok(start..start + end),
            _ => Err(ParseError::new(ErrorKind::NoVersionFound, start)),
        }
    }

    /// `3.1-4.el9.x86_64` and `3.1-4-x86_64.pkg` without what follows their release.
    fn without_architecture(self, word: &[u8]) -> &[u8] {
        let (name, separator) = match self {
            Self::Rpm => (word, b"."),
            Self::Alpm => (word.strip_suffix(b".pkg").unwrap_or(word), b"-"),
            _ => return word,
        };
        let before = |architecture: &&str| {
            name.strip_suffix(architecture.as_bytes())?.strip_suffix(separator)
        };
        ARCHITECTURES.iter().find_map(before).unwrap_or(word)
    }
}

/// Where the epoch starts that stands before `start`, or else `start`.
fn start_of_epoch(text: &[u8], start: usize) -> usize {
    let [before @ .., b':' | b'!'] = &text[..start] else { return start };
    let digit_count = before.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
    let epoch_start = before.len() - digit_count;
    let ends_a_name = before[..epoch_start].last().is_some_and(u8::is_ascii_alphabetic);
    if digit_count == 0 || ends_a_name { start } else { epoch_start }
}

fn first_word(text: &[u8]) -> &[u8] {
    let is_in_word = |byte: &&u8| byte.is_ascii_alphanumeric() || b"._+~#-:^!".contains(byte);
    let mut word = &text[..text.iter().take_while(is_in_word).count()];
    // A sentence may end straight after it.
    while let [rest @ .., b'.' | b':' | b'!' | b'-' | b'_'] = word {
        word = rest;
    }
    word
}
