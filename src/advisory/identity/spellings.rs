//! How each ecosystem spells its releases, packages and versions. A new spelling belongs here.

use super::name::Names;
use super::release::{DEBIAN_CODE_NAMES, Releases, UBUNTU_CODE_NAMES};
use super::version::Versions;

pub(crate) struct Spellings {
    /// OSV's name. Empty for an ecosystem that is not in the table.
    pub name: &'static str,
    /// What other tools and package URLs call it.
    aliases: &'static [&'static str],
    pub releases: Releases,
    pub names: Names,
    pub versions: Versions,
    pub packages: Packages,
    pub namespace: Namespace,
}

/// What the records name.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Packages {
    /// What users install.
    Installed,
    /// Mostly the source packages of a distribution, while users see binary ones.
    Sources,
    /// The same, where some binary packages can be told by their name or version.
    DebianSources,
    /// Products, in free text.
    Products,
}

/// What stands before the name in a package URL.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Namespace {
    Optional,
    Forbidden,
    Required,
}

const PLAIN: Spellings = Spellings {
    name: "",
    aliases: &[],
    releases: Releases::Parts,
    names: Names::AnyCase,
    versions: Versions::Plain,
    packages: Packages::Installed,
    namespace: Namespace::Optional,
};
const FLAT: Spellings = Spellings { namespace: Namespace::Forbidden, ..PLAIN };
const SCOPED: Spellings = Spellings { namespace: Namespace::Required, ..PLAIN };
const DISTRIBUTION: Spellings = Spellings { packages: Packages::Sources, ..PLAIN };
const LIKE_DEBIAN: Spellings = Spellings { packages: Packages::DebianSources, ..PLAIN };

#[rustfmt::skip]
static TABLE: [Spellings; 37] = [
    Spellings { name: "Debian", releases: Releases::CodeNames(DEBIAN_CODE_NAMES), ..LIKE_DEBIAN },
    Spellings { name: "Ubuntu", releases: Releases::CodeNames(UBUNTU_CODE_NAMES), ..LIKE_DEBIAN },
    Spellings { name: "npm", names: Names::CaseCounts, ..PLAIN },
    Spellings { name: "PyPI", aliases: &["pip"], names: Names::Pep503, ..FLAT },
    Spellings { name: "Go", aliases: &["golang"], names: Names::GoModule, versions: Versions::Go, ..PLAIN },
    Spellings { name: "Maven", names: Names::Maven, versions: Versions::Gradle, ..SCOPED },
    Spellings { name: "crates.io", aliases: &["cargo"], names: Names::Crate, ..FLAT },
    Spellings { name: "RubyGems", aliases: &["gem"], names: Names::CaseCounts, versions: Versions::Gem, ..FLAT },
    Spellings { name: "Packagist", aliases: &["composer"], versions: Versions::Composer, ..SCOPED },
    Spellings { name: "NuGet", ..FLAT },
    Spellings { name: "Pub", aliases: &["dart"], ..FLAT },
    Spellings { name: "SwiftURL", aliases: &["swift"], names: Names::Swift, ..SCOPED },
    Spellings { name: "GitHub Actions", aliases: &["githubactions"], versions: Versions::Action, ..PLAIN },
    Spellings { name: "CVE", releases: Releases::Vendor, packages: Packages::Products, ..PLAIN },
    Spellings { name: "Alpine", ..DISTRIBUTION },
    Spellings { name: "Red Hat", aliases: &["redhat", "rhel"], releases: Releases::RedHat, ..DISTRIBUTION },
    Spellings { name: "AlmaLinux", aliases: &["alma"], ..DISTRIBUTION },
    Spellings { name: "Rocky Linux", aliases: &["rocky", "rockylinux", "rocky-linux"], ..DISTRIBUTION },
    Spellings { name: "SUSE", aliases: &["sles"], releases: Releases::Suse, ..DISTRIBUTION },
    Spellings { name: "openSUSE", aliases: &["opensuse-leap"], releases: Releases::Leap, ..DISTRIBUTION },
    Spellings { name: "Azure Linux", aliases: &["azurelinux", "azure-linux"], ..DISTRIBUTION },
    Spellings { name: "Photon OS", aliases: &["photon"], ..DISTRIBUTION },
    Spellings { name: "BellSoft Hardened Containers", aliases: &["bellsoft-hardened-containers"], ..DISTRIBUTION },
    Spellings { name: "Alpaquita", ..DISTRIBUTION },
    Spellings { name: "Chainguard", ..DISTRIBUTION },
    Spellings { name: "CleanStart", ..DISTRIBUTION },
    Spellings { name: "Mageia", ..DISTRIBUTION },
    Spellings { name: "MinimOS", ..DISTRIBUTION },
    Spellings { name: "openEuler", ..DISTRIBUTION },
    Spellings { name: "Wolfi", ..DISTRIBUTION },
    Spellings { name: "Bitnami", ..PLAIN },
    Spellings { name: "CRAN", ..PLAIN },
    Spellings { name: "Hackage", ..PLAIN },
    Spellings { name: "Hex", ..PLAIN },
    Spellings { name: "Julia", ..PLAIN },
    Spellings { name: "Kubernetes", ..PLAIN },
    Spellings { name: "opam", ..PLAIN },
];

impl Spellings {
    /// Those of the ecosystem with this name or alias, in any letter case.
    pub fn of(name: &[u8]) -> &'static Self {
        let is_name = |known: &&str| known.as_bytes().eq_ignore_ascii_case(name);
        let found = TABLE.iter().find(|row| is_name(&row.name) || row.aliases.iter().any(is_name));
        found.unwrap_or(&PLAIN)
    }

    pub fn is_known(&self) -> bool {
        !self.name.is_empty()
    }

    pub fn is_distribution(&self) -> bool {
        matches!(self.packages, Packages::Sources | Packages::DebianSources)
    }
}
