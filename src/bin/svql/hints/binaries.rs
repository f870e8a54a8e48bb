//! Whether an inventory looks like binary Debian packages. Records name source packages, so most
//! binary ones come out as not affected whatever their version.

use crate::output::shown;

/// No source package has one of these names or endings.
const NAMES: [&str; 5] = ["libc6", "zlib1g", "libgcc-s1", "libstdc++6", "libpam0g"];
const ENDINGS: [&str; 4] = ["-dev", "-dbg", "-bin", "t64"];

#[derive(Default)]
pub struct BinaryNames {
    debian_rows: usize,
    /// Names such as `libssl3` that no record has. A few source packages look the same.
    like_libraries: usize,
    example: Option<String>,
    is_sure: bool,
}

impl BinaryNames {
    pub fn note(&mut self, ecosystem: &[u8], package: &[u8], version: &[u8], is_named: bool) {
        if self.is_sure {
            return;
        }
        let Some(name) = debian_name(ecosystem, package) else { return };
        self.debian_rows += 1;
        let is_rebuild = std::str::from_utf8(version)
            .is_ok_and(|text| text.trim_end_matches(char::is_numeric).ends_with("+b"));
        let is_binary = NAMES.contains(&name)
            || ENDINGS.iter().any(|ending| name.ends_with(ending))
            || name.contains(':');
        let is_like_library =
            name.starts_with("lib") && name.ends_with(|c: char| c.is_ascii_digit());
        if is_rebuild || is_binary && !is_named {
            self.is_sure = true;
            self.example = Some(shown(name.as_bytes()));
        } else if is_like_library && !is_named {
            self.like_libraries += 1;
            self.example.get_or_insert_with(|| shown(name.as_bytes()));
        }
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

/// The name, if the package is Debian's or Ubuntu's and nothing else says what its source is.
fn debian_name<'a>(ecosystem: &[u8], package: &'a [u8]) -> Option<&'a str> {
    if ecosystem.is_empty() {
        let path = std::str::from_utf8(package.strip_prefix(b"pkg:deb/")?).ok()?;
        if path.contains("upstream=") || path.contains("arch=source") {
            return None;
        }
        return path.split(['/', '@', '?']).nth(1);
    }
    let family = ecosystem.split(|&byte| byte == b':').next()?;
    if !family.eq_ignore_ascii_case(b"debian") && !family.eq_ignore_ascii_case(b"ubuntu") {
        return None;
    }
    std::str::from_utf8(package).ok()
}
