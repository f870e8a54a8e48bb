//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use semver::{Dialect, Flags, Label, PrereleaseBase, Release};

const EXAMPLES: &str = "\
Examples:
  svql match '^1.2 @rc' 1.2.0 1.4.0-rc.1 2.0.0
  git tag | svql match --find --highest '*' | svql increment minor --find -
  svql match '<2.17.1' --field version --file inventory.csv
  svql sort --descending --file versions.txt
  svql bounds --dialect npm '~1.2 || 2.x'
  svql explain '^1.2.3 @beta' 1.3.0-alpha
  svql subset '^1.4' '>=1.0.0, <2' --other-dialect cargo
  svql translate --to npm '1.2 - 1.9'

Exit status: 0 if something was found or the answer is yes, 1 if not, 2 on an error.";

/// Match, sort and compare semantic versions, and answer questions about version ranges.
#[derive(Parser)]
#[command(name = "svql", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
pub struct Options {
    /// The syntax of queries
    #[arg(short, long, global = true, default_value = "svql", value_parser = syntax_parser())]
    pub dialect: Syntax,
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
    /// Read rc10 as rc.10, which is above rc9
    #[arg(long, global = true)]
    split_counters: bool,
    /// Do not name each entry that is passed over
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
        flags.set(Flags::FIND, self.find || self.prefix.is_some());
        flags.set(Flags::SPLIT_COUNTERS, self.split_counters);
        flags
    }
}

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    List(ListCommand),
    #[command(flatten)]
    Version(VersionCommand),
    #[command(flatten)]
    Query(QueryCommand),
    #[command(flatten)]
    Pair(PairCommand),
    /// Print the manual page or a shell's completions
    Generate { what: Generated },
}

#[derive(Subcommand)]
pub enum ListCommand {
    /// Print the versions that match a query
    #[command(after_help = "Example:\n  git tag | svql match --find --highest '^2.1'")]
    Match {
        /// The query, such as '^1.2 || >=2.1 @rc'
        query: OsString,
        /// Print only the highest match
        #[arg(long, conflicts_with = "lowest")]
        highest: bool,
        /// Print only the lowest match
        #[arg(long)]
        lowest: bool,
        /// Break ties for the highest or lowest by build metadata
        #[arg(long)]
        with_build: bool,
        #[command(flatten)]
        source: Source,
    },
    /// Print versions in order of precedence
    #[command(after_help = "Example:\n  svql sort --descending 1.10.0 1.9.0 1.10.0-rc.1")]
    Sort {
        /// Highest first
        #[arg(short = 'r', long)]
        descending: bool,
        /// Break ties by build metadata
        #[arg(long)]
        with_build: bool,
        #[command(flatten)]
        source: Source,
    },
    /// Name every entry that is not a version; exit with 1 if there is one
    #[command(after_help = "Example:\n  svql check --file versions.txt")]
    Check(Source),
    /// Print each version's sort key and label key in hexadecimal
    Key(Source),
}

#[derive(Args)]
pub struct Source {
    /// Versions. With none and no --file, or with -, they are read from standard input
    pub versions: Vec<OsString>,
    /// Read versions from a file, one a line, between commas or as a JSON array; - is standard input
    #[arg(short, long, value_name = "PATH")]
    pub file: Vec<PathBuf>,
    /// Read a table with the version in this column, by number or by name, and print whole rows
    #[arg(long, value_name = "COLUMN", value_parser = field)]
    pub field: Option<Field>,
    /// What parts a table's cells, if not what is detected: one character, tab or space
    #[arg(long, value_name = "CHARACTER", requires = "field", value_parser = delimiter)]
    pub delimiter: Option<u8>,
    /// Take the first number in each entry as its version, as npm does; for tags, see --find
    #[arg(long)]
    pub coerce: bool,
    /// Print versions in their strict form, not as they were given
    #[arg(long)]
    pub normalize: bool,
    /// Fail if an entry is not a version, instead of naming it and going on
    #[arg(long)]
    pub strict: bool,
}

#[derive(Clone)]
pub enum Field {
    /// From 1.
    Number(usize),
    Name(String),
}

fn field(text: &str) -> Result<Field, &'static str> {
    match text.parse() {
        Ok(0) => Err("columns are counted from 1"),
        Ok(number) => Ok(Field::Number(number)),
        Err(_) if text.trim().is_empty() => Err("a column needs a number or a name"),
        Err(_) => Ok(Field::Name(text.into())),
    }
}

fn delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        b"space" => Ok(b' '),
        [byte] if !b"\"\r\n".contains(byte) => Ok(*byte),
        _ => Err("it must be one ASCII character other than a quote, or tab or space"),
    }
}

#[derive(Subcommand)]
pub enum VersionCommand {
    /// Print the parts of exactly one version
    #[command(after_help = "Example:\n  svql parse --format '{major}.{minor}' 1.2.3-rc.1")]
    Parse {
        /// The version; - reads it from standard input
        version: OsString,
        /// Text with {major}, {minor}, {patch}, {prerelease}, {build}, {version}, {prefix}, {suffix}
        #[arg(long)]
        format: Option<String>,
    },
    /// Print -1, 0 or 1 as the first version is lower than, equal to or higher than the second
    Compare {
        first: OsString,
        second: OsString,
        /// Break ties by build metadata
        #[arg(long)]
        with_build: bool,
    },
    /// Print the next version
    #[command(after_help = "Example:\n  svql increment preminor 1.2.3 --identifier rc")]
    Increment {
        #[arg(value_parser = named(RELEASES.to_vec()))]
        kind: Release,
        version: OsString,
        /// The name of a new pre-release, such as rc
        #[arg(long)]
        identifier: Option<Label>,
        /// Where a new pre-release counter starts
        #[arg(long, default_value = "0", value_parser = named(BASES.to_vec()))]
        base: PrereleaseBase,
    },
    /// Drop everything finer than a kind of release
    Truncate {
        #[arg(value_parser = named(RELEASES.to_vec()))]
        kind: Release,
        version: OsString,
    },
    /// Print the kind of release between two versions; exit with 1 if they are equal
    Diff { first: OsString, second: OsString },
    /// Print the version that starts at the first number in some text, as npm does
    #[command(after_help = "Example:\n  svql coerce 'nginx/1.25.3 (Ubuntu)'")]
    Coerce {
        text: OsString,
        /// Keep the pre-release label and build metadata
        #[arg(long)]
        keep_prerelease: bool,
    },
}

#[derive(Subcommand)]
pub enum QueryCommand {
    /// Say why a version does or does not match
    Explain { query: OsString, version: OsString },
    /// Print the bounds of each range of a query
    Bounds { query: OsString },
    /// Print a query with its ranges merged
    Simplify { query: OsString },
    /// Write a query in another dialect; exit with 1 if that cannot say it exactly
    Translate {
        query: OsString,
        /// The dialect to write
        #[arg(long, value_parser = dialect_parser())]
        to: Dialect,
    },
    /// Say whether a version is inside, below, between or above a query's matches
    Position { query: OsString, version: OsString },
    /// Print the lowest version that a query can match
    Lowest { query: OsString },
    /// Say whether a query matches nothing at all
    Empty { query: OsString },
    /// Print the intervals of sort keys that a query covers, in hexadecimal
    Intervals { query: OsString },
}

#[derive(Subcommand)]
pub enum PairCommand {
    /// Say whether some version matches both queries
    Intersects(Pair),
    /// Say whether the second query matches all that the first does, or give a counterexample
    Subset(Pair),
    /// Say whether two queries match the same versions, or give a counterexample
    Equivalent(Pair),
    /// Print the query for the versions that both match
    Intersection(Pair),
    /// Print the query for the versions that either matches
    Union(Pair),
    /// Print the query for the versions that the first matches and the second does not
    Difference(Pair),
}

#[derive(Args)]
pub struct Pair {
    /// A query
    pub first: OsString,
    /// Another query
    pub second: OsString,
    /// The syntax of the second query, if it differs
    #[arg(long, value_name = "DIALECT", value_parser = syntax_parser())]
    pub other_dialect: Option<Syntax>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Generated {
    Man,
    Bash,
    Zsh,
    Fish,
    Powershell,
}

pub const RELEASES: [(&str, Release); 8] = [
    ("major", Release::Major),
    ("minor", Release::Minor),
    ("patch", Release::Patch),
    ("premajor", Release::Premajor),
    ("preminor", Release::Preminor),
    ("prepatch", Release::Prepatch),
    ("prerelease", Release::Prerelease),
    ("release", Release::Stable),
];

const BASES: [(&str, PrereleaseBase); 3] =
    [("0", PrereleaseBase::Zero), ("1", PrereleaseBase::One), ("none", PrereleaseBase::Omitted)];

/// What a query may be written in.
#[derive(Clone, Copy)]
pub enum Syntax {
    Dialect(Dialect),
    /// The JSON of an OSV advisory, or of a part of one.
    Osv,
}

fn syntax_parser() -> impl TypedValueParser<Value = Syntax> {
    let dialects = Dialect::ALL.iter().map(|&it| (it.name(), Syntax::Dialect(it)));
    named(dialects.chain([("osv", Syntax::Osv)]).collect())
}

fn dialect_parser() -> impl TypedValueParser<Value = Dialect> {
    named(Dialect::ALL.iter().map(|&dialect| (dialect.name(), dialect)).collect())
}

fn named<T: Copy + Send + Sync + 'static>(
    choices: Vec<(&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|(name, _)| *name)).try_map(move |given| {
        choices
            .iter()
            .find(|(name, _)| *name == given)
            .map(|(_, value)| *value)
            .ok_or("unknown value")
    })
}
