//! Finding a version of a scheme in a tag, a file name or a banner.

use core::ops::Range;

use super::Scheme;
use crate::version::find::without_archive_ending;
use crate::{Flags, ParseError, Version};

impl Scheme {
    /// Where the version stands that starts where [`Version::find`] sees one, or at its epoch, and
    /// runs to the end of that word. Only an archive's ending is left out, so if the word is no
    /// version of this scheme, that is an error.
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
        let word_at = |start: usize| {
            let is_in_word =
                |byte: &&u8| byte.is_ascii_alphanumeric() || b"._+~#-:^!".contains(byte);
            let word = &text[start..][..text[start..].iter().take_while(is_in_word).count()];
            // A sentence may end straight after it.
            let len =
                word.iter().rposition(|byte| !b".:!-_".contains(byte)).map_or(0, |last| last + 1);
            start..start + without_archive_ending(&word[..len]).len()
        };
        let first = usize::from(matches!(text, [b'v' | b'V', ..]));
        let is_whole = text.get(first).is_some_and(u8::is_ascii_digit) && self.check(text).is_ok();
        let mut start = if is_whole { first } else { Version::find(text, Flags::empty())?.1.start };
        if let [before @ .., b':' | b'!'] = &text[..start] {
            let epoch = before.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
            let is_own_word =
                !before[..before.len() - epoch].last().is_some_and(u8::is_ascii_alphabetic);
            start -= if epoch > 0 && is_own_word { epoch + 1 } else { 0 };
        }
        let place = word_at(start);
        self.check(&text[place.clone()]).map(|()| place).map_err(|fault| fault.shifted(start))
    }
}
