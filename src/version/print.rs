//! A version as text. `fmt` would take most of the time, so the digits are written here.

use alloc::string::String;
use core::fmt;

use super::{Triple, Version, ascii};

/// Three numbers of sixteen digits, each with a dot.
const TRIPLE_ROOM: usize = 3 * 17;

/// Writes `number` at the start of `text`, and returns its length.
#[inline]
fn spell(number: u64, text: &mut [u8]) -> usize {
    if number < 100 {
        // One digit or two, without a branch: a lone one overwrites its own leading zero.
        let has_tens = usize::from(number >= 10);
        text[0] = b'0' + number as u8 / 10;
        text[has_tens] = b'0' + number as u8 % 10;
        return 1 + has_tens;
    }
    spell_long(number, text)
}

#[inline(never)]
fn spell_long(mut number: u64, text: &mut [u8]) -> usize {
    let len = number.ilog10() as usize + 1;
    for digit in text[..len].iter_mut().rev() {
        *digit = b'0' + (number % 10) as u8;
        number /= 10;
    }
    len
}

impl Triple {
    pub(crate) fn write(self, put: &mut impl FnMut(&[u8])) {
        let (mut text, mut len) = ([b'.'; TRIPLE_ROOM], 0);
        for number in self.0 {
            len += spell(number, &mut text[len..]) + 1;
        }
        put(&text[..len - 1]);
    }

    pub(super) fn text_len(self) -> usize {
        let mut len = 0;
        self.write(&mut |text| len = text.len());
        len
    }
}

impl Version {
    /// Gives `put` the text, in pieces.
    pub(crate) fn write(&self, put: &mut impl FnMut(&[u8])) {
        self.triple().write(put);
        let (prerelease, build) = self.terminated_labels();
        for (sign, label) in [(b"-", prerelease), (b"+", build)] {
            if label.len() > 1 {
                put(sign);
                put(&label[..label.len() - 1]);
            }
        }
    }

    pub(crate) fn text_len(&self) -> usize {
        let mut len = 0;
        self.write(&mut |piece| len += piece.len());
        len
    }
}

impl fmt::Display for Triple {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut result = Ok(());
        self.write(&mut |text| result = f.write_str(ascii(text)));
        result
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_some() {
            let mut text = String::new();
            self.write(&mut |piece| text.push_str(ascii(piece)));
            return f.pad(&text);
        }
        let mut result = Ok(());
        self.write(&mut |piece| result = result.and_then(|()| f.write_str(ascii(piece))));
        result
    }
}

impl fmt::Debug for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Version({self})")
    }
}
