//! Whether an inventory looks like binary Debian packages. Records name source packages, so most
//! binary ones come out as not affected whatever their version.
//!
//! The library calls the plain cases unknown. These signs are weaker, since lists of sources have them too.

use semver::{Scheme, is_distribution};

use crate::output::shown;

const ENDINGS: [&str; 4] = ["-dev", "-dbg", "-bin", "t64"];

#[derive(Default)]
pub struct BinaryNames {
    debian_rows: usize,
    /// Names such as `libssl3` that no record has.
    like_libraries: usize,
    example: Option<String>,
    is_sure: bool,
    /// The last row's ecosystem, and whether it is like Debian.
    last: (Vec<u8>, bool),
}

impl BinaryNames {
    /// For a row that some record names, or that says what its source is.
    pub fn note_other(&mut self, ecosystem: &[u8]) {
        self.debian_rows += usize::from(self.is_like_debian(ecosystem));
    }

    /// `is_refused` if the library says that no record would use the name.
    pub fn note_unnamed(&mut self, ecosystem: &[u8], name: &[u8], is_refused: bool) {
        if self.is_sure || !self.is_like_debian(ecosystem) {
            return;
        }
        self.debian_rows += 1;
        if is_refused && !name.is_empty()
            || ENDINGS.iter().any(|ending| name.ends_with(ending.as_bytes()))
        {
            self.is_sure = true;
            self.example = Some(shown(name));
        } else if name.starts_with(b"lib") && name.last().is_some_and(u8::is_ascii_digit) {
            self.like_libraries += 1;
            self.example.get_or_insert_with(|| shown(name));
        }
    }

    fn is_like_debian(&mut self, ecosystem: &[u8]) -> bool {
        let (last, is_like_debian) = &mut self.last;
        if last != ecosystem {
            ecosystem.clone_into(last);
            *is_like_debian =
                Scheme::from_name(ecosystem) == Some(Scheme::Deb) && is_distribution(ecosystem);
        }
        *is_like_debian
    }

    pub fn warning(&self) -> Option<String> {
        let example = self.example.as_ref()?;
        let has_many_libraries = 4 * self.like_libraries >= self.debian_rows;
        if !self.is_sure && !has_many_libraries {
            return None;
        }
        Some(format!(
            "`{example}` looks like a binary package, and records name source packages, so this may miss most findings; \
             list those with: dpkg-query -W -f '${{source:Package}} ${{source:Version}}\\n'"
        ))
    }
}
