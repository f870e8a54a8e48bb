//! The options that stand before or after any command.

use clap::Args;
use clap::builder::TypedValueParser;
use semver::{Dialect, Flags, Scheme};

use super::named;

#[derive(Args)]
pub struct Options {
    /// The order of versions that are not SemVer's: generic, pypi, maven, gem, composer, nuget, deb,
    /// rpm, apk, alpm, or an ecosystem's name
    #[arg(short, long, global = true, value_name = "NAME", value_parser = scheme)]
    pub scheme: Option<Scheme>,
    /// The syntax of queries, if not svql or the scheme's own
    #[arg(short, long, global = true, value_parser = syntax_parser())]
    pub dialect: Option<Syntax>,
    /// The query argument is the path of a file that holds it
    #[arg(long, global = true)]
    pub query_file: bool,
    /// Of OSV records, read only the entries for this package
    #[arg(long, global = true, value_name = "NAME")]
    pub package: Option<String>,
    /// Of OSV records, read only the entries for this ecosystem
    #[arg(long, global = true, value_name = "NAME")]
    pub ecosystem: Option<String>,
    /// Accept v1.2.3
    #[arg(long, global = true)]
    allow_v: bool,
    /// Read 01.2.3 as 1.2.3
    #[arg(long, global = true)]
    allow_leading_zeros: bool,
    /// Read the version 1.2 as 1.2.0
    #[arg(long, global = true)]
    allow_partial: bool,
    /// The three above, =1.2.3 and 1.2.3beta, and the dialect's loose mode
    #[arg(long, global = true)]
    loose: bool,
    /// Match every pre-release within a query's bounds
    #[arg(long, global = true)]
    include_prerelease: bool,
    /// Find the version inside a tag, a file name or a banner, and break ties by build metadata
    #[arg(long, global = true)]
    find: bool,
    /// Take only entries that are this text, an optional v, then a version; implies --find
    #[arg(long, global = true, value_name = "TEXT")]
    pub prefix: Option<String>,
    /// Take the version that follows this word, as OpenSSH in a banner; implies --find
    #[arg(long, global = true, value_name = "WORD", conflicts_with = "prefix")]
    pub after: Option<String>,
    /// Read rc10 as rc.10, which is above rc9
    #[arg(long, global = true)]
    split_counters: bool,
    /// Print no warnings
    #[arg(short, long, global = true)]
    pub quiet: bool,
    /// Print one JSON object
    #[arg(long, global = true)]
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
#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    Dialect(Dialect),
    /// The JSON of an OSV advisory, or of a part of one.
    Osv,
    /// Comparators, as GitHub's advisories have them.
    Github,
}

pub(super) fn syntax_parser() -> impl TypedValueParser<Value = Syntax> {
    let dialects = Dialect::ALL.iter().map(|&it| (it.name(), Syntax::Dialect(it)));
    named(dialects.chain([("osv", Syntax::Osv), ("github", Syntax::Github)]).collect())
}

impl Syntax {
    /// Whether a miss would be taken for "not affected".
    pub fn is_advisory(self) -> bool {
        matches!(self, Self::Osv | Self::Github | Self::Dialect(Dialect::Vers))
    }
}

fn scheme(name: &str) -> Result<Scheme, String> {
    let names: Vec<_> = Scheme::ALL.iter().map(|scheme| scheme.name()).collect();
    Scheme::from_name(name).ok_or_else(|| format!("the schemes are {}", names.join(", ")))
}
