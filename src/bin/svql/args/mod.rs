//! The command line.

pub mod help;
mod operands;
mod options;

use std::cmp::Ordering;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{NonEmptyStringValueParser, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use semver::{Channel, Label, PrereleaseBase, Release};

pub use operands::Operands;
use options::{
    FINDING, LENIENCY, PACKAGES, QUERIES, SCHEME, options_of, query_format_parser, target,
};
pub use options::{LENIENCIES, Options, QueryFormat, Target};

const EXAMPLES: &str = "\
Examples:
  svql match '^1.2 @rc' 1.2.0 1.4.0-rc.1 2.0.0
  git tag | svql match --prefix v --highest '*' | svql increment minor --prefix v -
  svql compare --scheme deb 1:2.3 gt 9.9
  pip list | svql match --scheme pypi '<2.17.1' --field version
  git tag | svql updates v1.2.3
  svql audit --records advisories/ sbom.json
  svql explain '^1.2.3 @beta' 1.3.0-alpha
  svql subset '^1.4' '>=1.0.0, <2' --other-dialect cargo

Exit status: 0 if something was found or the answer is yes, 1 if not, 2 on an error.";

const AUDIT_HELP: &str = "\
Debian's, Ubuntu's and Alpine's records name SOURCE packages. Example:
  dpkg-query -W -f '${source:Package} ${source:Version}\\n' | svql audit --records osv/ --ecosystem Debian:12

Exit status: 0 if every row is not affected, 1 if any is affected, and otherwise 2.";

/// Match, sort and compare versions, and answer questions about version ranges.
#[derive(Parser)]
#[command(name = "svql", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub options: Options,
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
    /// Say which rows of an inventory OSV or CVE records affect, and of which they cannot tell
    #[command(args = options_of(&[SCHEME, PACKAGES]), after_help = AUDIT_HELP)]
    Audit(Audit),
    /// Write an inventory's keys, or advisories' intervals, as CSV for a database to join
    #[command(subcommand, args = options_of(&[SCHEME, PACKAGES]))]
    Export(ExportCommand),
    /// Print the manual page or a shell's completions
    #[command(args = options_of(&[]))]
    Generate { what: Generated },
}

#[derive(Subcommand)]
pub enum ListCommand {
    /// Print the versions that match a query
    #[command(after_help = "Example:\n  git tag | svql match --prefix v --highest '^2.1'")]
    #[command(args = options_of(&[SCHEME, QUERIES, PACKAGES, LENIENCY, FINDING]))]
    Match(Match),
    /// Print the highest patch, minor and major update from a version
    #[command(after_help = "Example:\n  git tag | svql updates v1.2.3 --channel rc")]
    #[command(args = options_of(&[SCHEME, FINDING, "split_counters"]))]
    Updates(Updates),
    /// Print versions in order of precedence
    #[command(after_help = "Example:\n  svql sort --descending 1.10.0 1.9.0 1.10.0-rc.1")]
    #[command(args = options_of(&[SCHEME, LENIENCY, FINDING]))]
    Sort(Sort),
    /// Name every entry that is not a version; exit with 1 if there is one
    #[command(after_help = "Example:\n  svql check --file versions.txt")]
    #[command(args = options_of(&[SCHEME, LENIENCY, FINDING]))]
    Check(Source),
    /// Print each version's keys in hexadecimal
    #[command(args = options_of(&[SCHEME, LENIENCY, FINDING]))]
    Key(Source),
}

#[derive(Args)]
pub struct Match {
    /// The query, such as '^1.2 || >=2.1 @rc'; - reads it from standard input
    pub query: OsString,
    /// Print only the highest match
    #[arg(long, conflicts_with = "lowest")]
    pub highest: bool,
    /// Print only the lowest match
    #[arg(long)]
    pub lowest: bool,
    /// Take no pre-release, whatever the query says
    #[arg(long)]
    pub stable_only: bool,
    /// Take the versions that do not match
    #[arg(short = 'v', long)]
    pub invert: bool,
    /// With OSV records, print a line for each that affects a match: the match, its id and the fix
    #[arg(long, conflicts_with = "invert")]
    pub advisories: bool,
    /// Break ties for the highest or lowest by build metadata
    #[arg(long)]
    pub with_build: bool,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Args)]
pub struct Updates {
    /// The version that is in use
    pub current: OsString,
    /// The least stable channel to take, if not the current version's
    #[arg(long, ignore_case = true, value_parser = channel_parser())]
    pub channel: Option<Channel>,
    /// Take the flavours that this matches, in which * is any text, and not the current version's
    #[arg(long, alias = "flavor", value_name = "PATTERN")]
    pub flavour: Option<String>,
    /// Take only versions within this range, in the scheme's own syntax or as vers:
    #[arg(long, value_name = "RANGE")]
    pub within: Option<OsString>,
    /// Take only versions with as many numbers, so that 3.12 leads to 3.13 and not to 3.13.1
    #[arg(long)]
    pub same_precision: bool,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Args)]
pub struct Audit {
    /// Files of records as JSON, zip or gzip, or folders of such files
    #[arg(long, required = true, num_args = 1.., value_name = "PATH")]
    pub records: Vec<PathBuf>,
    /// A table, package URLs one a line, or a CycloneDX or SPDX JSON file; by default standard input
    pub inventory: Option<PathBuf>,
    /// Set aside a record by its id, or a row by its package or its URL
    #[arg(long, value_name = "NAME", value_parser = NonEmptyStringValueParser::new())]
    pub ignore: Vec<String>,
    /// Vouch that all records of this ecosystem, with or without a release, are there
    #[arg(long, value_name = "ECOSYSTEM")]
    pub covers: Vec<String>,
    /// Print each affected row once, with its records and its lowest safe version
    #[arg(long)]
    pub upgrades: bool,
    #[command(flatten)]
    pub columns: InventoryColumns,
}

#[derive(Args)]
pub struct InventoryColumns {
    /// The column of versions, if not `version`
    #[arg(long, value_name = "COLUMN", value_parser = field)]
    pub field: Option<Field>,
    /// The column of package names, if not `package` or `name`
    #[arg(long, value_name = "COLUMN", value_parser = field)]
    pub package_field: Option<Field>,
    /// The column of ecosystems, if not `ecosystem`
    #[arg(long, value_name = "COLUMN", value_parser = field)]
    pub ecosystem_field: Option<Field>,
    #[command(flatten)]
    pub shape: TableShape,
}

impl InventoryColumns {
    /// The names of those that are given.
    pub fn given_options(&self) -> impl Iterator<Item = &'static str> {
        let options = [
            (self.field.is_some(), "--field"),
            (self.package_field.is_some(), "--package-field"),
            (self.ecosystem_field.is_some(), "--ecosystem-field"),
        ];
        given(options).chain(self.shape.given_options())
    }
}

impl TableShape {
    pub fn given_options(self) -> impl Iterator<Item = &'static str> {
        given([(self.delimiter.is_some(), "--delimiter"), (self.no_header, "--no-header")])
    }
}

fn given<const N: usize>(options: [(bool, &'static str); N]) -> impl Iterator<Item = &'static str> {
    options.into_iter().filter(|(is_given, _)| *is_given).map(|(_, name)| name)
}

#[derive(Args, Clone, Copy)]
pub struct TableShape {
    /// What parts a table's cells, if not what is detected: one character, tab or space
    #[arg(long, value_name = "CHARACTER", value_parser = delimiter)]
    pub delimiter: Option<u8>,
    /// Every row of the table is data: it has no header and no title
    #[arg(long)]
    pub no_header: bool,
}

#[derive(Args)]
pub struct Sort {
    /// Highest first
    #[arg(short = 'r', long)]
    pub descending: bool,
    /// Print only the first of equal versions
    #[arg(short, long)]
    pub unique: bool,
    /// Break ties by build metadata
    #[arg(long)]
    pub with_build: bool,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Subcommand)]
pub enum ExportCommand {
    /// Print a table of installed packages with two more columns, package_key and version_key
    #[command(args = options_of(&[SCHEME, PACKAGES]))]
    Keys {
        /// The table, which has a header; - is standard input
        #[arg(default_value = "-")]
        file: PathBuf,
        #[command(flatten)]
        columns: InventoryColumns,
    },
    /// Print the intervals of keys that OSV records say are affected
    #[command(args = options_of(&[SCHEME, PACKAGES]))]
    Intervals {
        /// Files of records; - is standard input
        #[arg(default_value = "-")]
        files: Vec<PathBuf>,
    },
}

#[derive(Args)]
pub struct Source {
    /// Versions. With none and no --file, or with -, they are read from standard input
    pub versions: Vec<OsString>,
    /// Read versions from a file, one a line, between commas or as a JSON array; - is standard input
    #[arg(short, long, value_name = "PATH")]
    pub file: Vec<PathBuf>,
    /// Read a table or JSON objects with the version in this column, by number or name, and print whole rows
    #[arg(long, value_name = "COLUMN", value_parser = field)]
    pub field: Option<Field>,
    #[command(flatten)]
    pub shape: TableShape,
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

impl Source {
    /// Whether versions that no `--file` names come from standard input.
    pub fn has_piped_versions(&self) -> bool {
        self.versions.iter().any(|word| word == "-")
            || self.versions.is_empty() && self.file.is_empty()
    }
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
    #[command(args = options_of(&[SCHEME, LENIENCY, FINDING]))]
    Parse {
        /// The version; - reads it from standard input
        version: OsString,
        /// Text with {major}, {minor}, {patch}, {prerelease}, {build}, {version}, {prefix}, {suffix};
        /// under --scheme also {epoch}, {numbers}, {flavour} and {channel}
        #[arg(long)]
        format: Option<String>,
    },
    /// Print -1, 0 or 1 as the first version is lower than, equal to or higher than the second
    #[command(
        override_usage = "svql compare [OPTIONS] <FIRST> [lt|le|eq|ne|ge|gt] <SECOND>",
        after_help = "With a relation between them, the exit status is the answer:\n  svql compare 1.9.0 lt 1.10.0"
    )]
    #[command(args = options_of(&[SCHEME, LENIENCY, FINDING]))]
    Compare {
        first: OsString,
        second: OsString,
        #[arg(hide = true)]
        third: Option<OsString>,
        /// Break ties by build metadata
        #[arg(long)]
        with_build: bool,
    },
    /// Print the next version
    #[command(after_help = "Example:\n  svql increment preminor 1.2.3 --identifier rc")]
    #[command(args = options_of(&[LENIENCY, FINDING]))]
    Increment {
        #[arg(value_parser = named(RELEASES.to_vec()))]
        kind: Release,
        version: OsString,
        /// The name of a new pre-release, such as rc
        #[arg(long)]
        identifier: Option<Label>,
        /// Where a new pre-release counter starts, if not at 0
        #[arg(long, value_parser = named(BASES.to_vec()))]
        base: Option<PrereleaseBase>,
    },
    /// Drop everything finer than a kind of release
    #[command(args = options_of(&[LENIENCY, FINDING]))]
    Truncate {
        #[arg(value_parser = named(RELEASES.to_vec()))]
        kind: Release,
        version: OsString,
    },
    /// Print the kind of release between two versions; exit with 1 if they are equal
    #[command(args = options_of(&[SCHEME, LENIENCY, FINDING]))]
    Diff { first: OsString, second: OsString },
    /// Print the version that starts at the first number in some text, as npm does
    #[command(after_help = "Example:\n  svql coerce 'nginx/1.25.3 (Ubuntu)'")]
    #[command(args = options_of(&[]))]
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
    #[command(args = options_of(&[SCHEME, QUERIES, PACKAGES, LENIENCY, FINDING]))]
    Explain {
        query: OsString,
        version: OsString,
        /// Take no pre-release, whatever the query says
        #[arg(long)]
        stable_only: bool,
    },
    /// Print the bounds of each range of a query
    #[command(args = options_of(&[SCHEME, QUERIES, PACKAGES, LENIENCY]))]
    Bounds { query: OsString },
    /// Print a query with its ranges merged
    #[command(args = options_of(&[SCHEME, QUERIES, PACKAGES, LENIENCY]))]
    Simplify {
        query: OsString,
        /// The dialect to write, or the scheme whose own syntax to write
        #[arg(long, value_name = "NAME", value_parser = target)]
        to: Option<Target>,
    },
    /// Write a query in another dialect; exit with 1 if that cannot say it exactly
    #[command(args = options_of(&[SCHEME, QUERIES, PACKAGES, LENIENCY]))]
    Translate {
        query: OsString,
        /// The dialect to write, or the scheme whose own syntax to write
        #[arg(long, value_name = "NAME", value_parser = target)]
        to: Target,
    },
    /// Say whether a version is inside, below, between or above a query's matches
    #[command(args = options_of(&[QUERIES, PACKAGES, LENIENCY, FINDING]))]
    Position { query: OsString, version: OsString },
    /// Print the lowest version that a query can match
    #[command(args = options_of(&[QUERIES, PACKAGES, LENIENCY]))]
    Lowest { query: OsString },
    /// Say whether a query matches nothing at all
    #[command(args = options_of(&[SCHEME, QUERIES, PACKAGES, LENIENCY]))]
    Empty { query: OsString },
    /// Print the intervals of sort keys that a query covers, in hexadecimal
    #[command(args = options_of(&[SCHEME, QUERIES, PACKAGES, LENIENCY]))]
    Intervals { query: OsString },
}

#[derive(Subcommand)]
pub enum PairCommand {
    /// Say whether some version matches both queries
    #[command(args = options_of(&[SCHEME, QUERIES, PACKAGES, LENIENCY]))]
    Intersects(Pair),
    /// Say in words why two queries share no version; exit with 1 if they share one
    #[command(args = options_of(&[SCHEME, QUERIES, PACKAGES, LENIENCY]))]
    Conflict(Pair),
    /// Say whether the second query matches all that the first does, or give a counterexample
    #[command(args = options_of(&[SCHEME, QUERIES, PACKAGES, LENIENCY]))]
    Subset(Pair),
    /// Say whether two queries match the same versions, or give a counterexample
    #[command(args = options_of(&[SCHEME, QUERIES, PACKAGES, LENIENCY]))]
    Equivalent(Pair),
    /// Print the query for the versions that both match
    #[command(args = options_of(&[SCHEME, QUERIES, PACKAGES, LENIENCY]))]
    Intersection(PrintedPair),
    /// Print the query for the versions that either matches
    #[command(args = options_of(&[SCHEME, QUERIES, PACKAGES, LENIENCY]))]
    Union(PrintedPair),
    /// Print the query for the versions that the first matches and the second does not
    #[command(args = options_of(&[SCHEME, QUERIES, PACKAGES, LENIENCY]))]
    Difference(PrintedPair),
}

impl PairCommand {
    pub fn pair(&self) -> &Pair {
        let (Self::Intersects(pair)
        | Self::Subset(pair)
        | Self::Equivalent(pair)
        | Self::Conflict(pair)
        | Self::Intersection(PrintedPair { pair, .. })
        | Self::Union(PrintedPair { pair, .. })
        | Self::Difference(PrintedPair { pair, .. })) = self;
        pair
    }
}

#[derive(Args)]
pub struct Pair {
    /// A query
    pub first: OsString,
    /// Another query
    pub second: OsString,
    /// The syntax of the second query, if it differs
    #[arg(long, value_name = "DIALECT", value_parser = query_format_parser())]
    pub other_dialect: Option<QueryFormat>,
    /// The second query argument is the path of a file that holds it
    #[arg(long)]
    pub other_query_file: bool,
}

#[derive(Args)]
pub struct PrintedPair {
    #[command(flatten)]
    pub pair: Pair,
    /// The dialect to write, or the scheme whose own syntax to write
    #[arg(long, value_name = "NAME", value_parser = target)]
    pub to: Option<Target>,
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

pub type OrderTest = fn(Ordering) -> bool;

pub const RELATIONS: [(&[&str], OrderTest); 6] = [
    (&["lt", "<", "<<"], Ordering::is_lt),
    (&["le", "<="], Ordering::is_le),
    (&["eq", "=", "=="], Ordering::is_eq),
    (&["ne", "!="], Ordering::is_ne),
    (&["ge", ">="], Ordering::is_ge),
    (&["gt", ">", ">>"], Ordering::is_gt),
];

const BASES: [(&str, PrereleaseBase); 3] =
    [("0", PrereleaseBase::Zero), ("1", PrereleaseBase::One), ("none", PrereleaseBase::Omitted)];

fn channel_parser() -> impl TypedValueParser<Value = Channel> {
    named(Channel::ALL.iter().map(|&channel| (channel.name(), channel)).collect())
}

fn named<T: Copy + Send + Sync + 'static>(
    choices: Vec<(&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|(name, _)| *name)).try_map(move |given| {
        let chosen = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(&given));
        chosen.map(|(_, value)| *value).ok_or("unknown value")
    })
}
