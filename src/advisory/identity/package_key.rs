//! The key of a package's name in exported tables. Users store it, so it keeps its value, whatever
//! spellings the verdict learns.

use alloc::string::String;

use super::ecosystem::Ecosystem;
use super::name::{Names, is_impossible};

/// A package's name as exported tables have it: PyPI's as PEP 503 says, NuGet's and CVE's in small
/// letters, Maven's with a colon, and any other as it is. `None` if no record could name a package
/// so, as with a Maven name that has no group.
///
/// ```
/// assert_eq!(semver::package_key("PyPI", "My_Tool").unwrap(), "my-tool");
/// assert_eq!(semver::package_key("Maven", "log4j-core"), None);
/// ```
pub fn package_key(ecosystem: &str, name: &str) -> Option<String> {
    let spellings = Ecosystem::new(ecosystem.as_bytes())?.spellings;
    let name = name.trim_ascii();
    let is_refused = match spellings.name {
        "Maven" => is_impossible(name.as_bytes(), spellings),
        "Debian" | "Ubuntu" => name.contains(':'),
        _ => false,
    };
    if is_refused || name.is_empty() {
        return None;
    }
    let mut key = match spellings.names {
        Names::Pep503 => String::new(),
        Names::Maven => return Some(name.replace('/', ":")),
        _ if matches!(spellings.name, "NuGet" | "CVE") => return Some(name.to_ascii_lowercase()),
        _ => return Some(name.into()),
    };
    for character in name.chars() {
        match character {
            '-' | '_' | '.' if key.ends_with('-') => {}
            '-' | '_' | '.' => key.push('-'),
            _ => key.push(character.to_ascii_lowercase()),
        }
    }
    Some(key)
}
