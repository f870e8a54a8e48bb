//! The options that stand before or after any command.

use clap::builder::TypedValueParser;
use clap::{Arg, Args};
use semver::{Dialect, Flags, Scheme};

use super::named;

// The groups of these options, by which a command says which ones it uses.
pub const SCHEME: &str = "Other orders than SemVer's";
pub const QUERIES: &str = "Reading queries";
pub const PACKAGES: &str = "Naming a package";
pub const LENIENCY: &str = "Lenient SemVer";
pub const FINDING: &str = "Finding versions in other text";
const OUTPUT: &str = "Output";

/// The options of `groups`, and those for output. A lone option is a group by its id.
pub fn options_of(groups: &[&str]) -> Vec<Arg> {
    let is_used = |option: &&Arg| {
        let group = option.get_help_heading().unwrap_or_default();
        group == OUTPUT || groups.contains(&group) || groups.contains(&option.get_id().as_str())
    };
    Options::augment_args(clap::Command::new("")).get_arguments().filter(is_used).cloned().collect()
}

#[derive(Args)]
pub struct Options {
    /// The order of versions that are not SemVer's: generic, pypi, maven, gem, composer, nuget, deb,
    /// rpm, apk, alpm, pub, bitnami, or an ecosystem's name
    #[arg(short, long, global = true, value_name = "NAME", value_parser = named_scheme, help_heading = SCHEME)]
    pub scheme: Option<NamedScheme>,
    /// The syntax of queries, if not svql or the scheme's own
    #[arg(short, long, global = true, value_parser = query_format_parser(), help_heading = QUERIES)]
    pub dialect: Option<QueryFormat>,
    /// The query argument is the path of a file that holds it
    #[arg(long, global = true, help_heading = QUERIES)]
    pub query_file: bool,
    /// The package whose records count, or that of an inventory's rows which name none
    #[arg(long, global = true, value_name = "NAME", help_heading = PACKAGES)]
    pub package: Option<String>,
    /// Its ecosystem and release, such as Debian:12
    #[arg(long, global = true, value_name = "NAME", help_heading = PACKAGES)]
    pub ecosystem: Option<String>,
    /// Accept v1.2.3
    #[arg(long, global = true, help_heading = LENIENCY)]
    allow_v: bool,
    /// Read 01.2.3 as 1.2.3
    #[arg(long, global = true, help_heading = LENIENCY)]
    allow_leading_zeros: bool,
    /// Read the version 1.2 as 1.2.0
    #[arg(long, global = true, help_heading = LENIENCY)]
    allow_partial: bool,
    /// The three above, =1.2.3 and 1.2.3beta, and the dialect's loose mode
    #[arg(long, global = true, help_heading = LENIENCY)]
    loose: bool,
    /// Match every pre-release within a query's bounds
    #[arg(long, global = true, help_heading = QUERIES)]
    include_prerelease: bool,
    /// Find the version inside a tag, a file name or a banner, and break ties by build metadata
    #[arg(long, global = true, help_heading = FINDING)]
    find: bool,
    /// Take only entries that are this text, an optional v, then a version; implies --find
    #[arg(long, global = true, value_name = "TEXT", help_heading = FINDING)]
    pub prefix: Option<String>,
    /// Take the version that follows this word, as OpenSSH in a banner; implies --find
    #[arg(long, global = true, value_name = "WORD", conflicts_with = "prefix", help_heading = FINDING)]
    pub after: Option<String>,
    /// Read rc10 as rc.10, which is above rc9
    #[arg(long, global = true, help_heading = LENIENCY)]
    split_counters: bool,
    /// Print no warnings
    #[arg(short, long, global = true, help_heading = OUTPUT)]
    pub quiet: bool,
    /// Print one JSON object
    #[arg(long, global = true, help_heading = OUTPUT)]
    pub json: bool,
}

/// The flags that accept more text, least lenient first.
pub const LENIENCIES: [(Flags, &str); 4] = [
    (Flags::ALLOW_V, "--allow-v"),
    (Flags::ALLOW_LEADING_ZEROS, "--allow-leading-zeros"),
    (Flags::ALLOW_PARTIAL, "--allow-partial"),
    (Flags::LOOSE, "--loose"),
];

impl Options {
    pub fn scheme(&self) -> Option<Scheme> {
        self.scheme.as_ref().map(|named| named.scheme)
    }

    pub fn named_scheme(&self) -> Option<(Scheme, &str)> {
        self.scheme.as_ref().map(|named| (named.scheme, named.name.as_str()))
    }

    /// The ecosystem of an inventory's rows that name none.
    pub fn default_ecosystem(&self) -> Option<&str> {
        let scheme_name = self.scheme.as_ref().map(|named| named.name.as_str());
        self.ecosystem.as_deref().or(scheme_name)
    }

    pub fn flags(&self) -> Flags {
        let mut flags = Flags::empty();
        flags.set(Flags::ALLOW_V, self.allow_v);
        flags.set(Flags::ALLOW_LEADING_ZEROS, self.allow_leading_zeros);
        flags.set(Flags::ALLOW_PARTIAL, self.allow_partial);
        flags.set(Flags::LOOSE, self.loose);
        flags.set(Flags::INCLUDE_PRERELEASE, self.include_prerelease);
        flags.set(Flags::FIND, self.finds());
        flags.set(Flags::SPLIT_COUNTERS, self.split_counters);
        flags
    }

    pub fn finds(&self) -> bool {
        self.find || self.prefix.is_some() || self.after.is_some()
    }
}

/// What a query may be written in.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum QueryFormat {
    Dialect(Dialect),
    /// OSV or CVE records, or a part of an OSV record.
    Osv,
    /// Comparators, as GitHub's advisories have them.
    Github,
}

pub(super) fn query_format_parser() -> impl TypedValueParser<Value = QueryFormat> {
    let dialects =
        Dialect::ALL.iter().map(|&dialect| (dialect.name(), QueryFormat::Dialect(dialect)));
    named(dialects.chain([("osv", QueryFormat::Osv), ("github", QueryFormat::Github)]).collect())
}

impl QueryFormat {
    /// Whether a miss would be taken for "not affected".
    pub fn is_advisory(self) -> bool {
        matches!(self, Self::Osv | Self::Github | Self::Dialect(Dialect::Vers))
    }
}

/// A scheme, and the name that it was given by.
#[derive(Clone)]
pub struct NamedScheme {
    pub scheme: Scheme,
    pub name: String,
}

fn named_scheme(name: &str) -> Result<NamedScheme, String> {
    match Scheme::from_name(name) {
        Some(scheme) => Ok(NamedScheme { scheme, name: name.into() }),
        None => Err(format!(
            "the schemes are {}",
            Vec::from_iter(Scheme::ALL.iter().map(|scheme| scheme.name())).join(", ")
        )),
    }
}

/// What a set is to be written in. `npm`, `cargo` and `nuget` name both a dialect and a scheme.
#[derive(Clone, Copy)]
pub struct Target {
    pub dialect: Option<Dialect>,
    pub scheme: Option<Scheme>,
}

pub(super) fn target(name: &str) -> Result<Target, String> {
    match (name.parse().ok(), Scheme::from_name(name)) {
        (None, None) => {
            let names: Vec<_> = Dialect::ALL.iter().map(|dialect| dialect.name()).collect();
            Err(format!("it takes a scheme, or one of the dialects {}", names.join(", ")))
        }
        (dialect, scheme) => Ok(Target { dialect, scheme }),
    }
}
