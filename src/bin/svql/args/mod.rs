//! The command line.

pub mod help;
mod options;

use std::cmp::Ordering;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use semver::{Dialect, Label, PrereleaseBase, Release};

use options::syntax_parser;
pub use options::{LENIENCIES, Options, Syntax};

const EXAMPLES: &str = "\
Examples:
  svql match '^1.2 @rc' 1.2.0 1.4.0-rc.1 2.0.0
  git tag | svql match --prefix v --highest '*' | svql increment minor --prefix v -
  svql compare --scheme deb 1:2.3 gt 9.9
  pip list | svql match --scheme pypi '<2.17.1' --field version
  svql match --dialect osv --query-file advisory.json --advisories 5.3.1-4+deb9u1
  svql explain '^1.2.3 @beta' 1.3.0-alpha
  svql subset '^1.4' '>=1.0.0, <2' --other-dialect cargo

Exit status: 0 if something was found or the answer is yes, 1 if not, 2 on an error.";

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
    /// Write an inventory's keys, or advisories' intervals, as CSV for a database to join
    #[command(subcommand)]
    Export(ExportCommand),
    /// Print the manual page or a shell's completions
    Generate { what: Generated },
}

#[derive(Subcommand)]
pub enum ListCommand {
    /// Print the versions that match a query
    #[command(after_help = "Example:\n  git tag | svql match --prefix v --highest '^2.1'")]
    Match(Match),
    /// Print versions in order of precedence
    #[command(after_help = "Example:\n  svql sort --descending 1.10.0 1.9.0 1.10.0-rc.1")]
    Sort(Sort),
    /// Name every entry that is not a version; exit with 1 if there is one
    #[command(after_help = "Example:\n  svql check --file versions.txt")]
    Check(Source),
    /// Print each version's keys in hexadecimal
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
    Keys {
        /// The table, which has a header; - is standard input
        #[arg(default_value = "-")]
        file: PathBuf,
        /// The column of versions
        #[arg(long, value_name = "COLUMN", default_value = "version", value_parser = field)]
        field: Field,
        /// The column of package names
        #[arg(long, value_name = "COLUMN", default_value = "package", value_parser = field)]
        package_field: Field,
        /// The column of ecosystems
        #[arg(long, value_name = "COLUMN", default_value = "ecosystem", value_parser = field)]
        ecosystem_field: Field,
    },
    /// Print the intervals of keys that OSV records say are affected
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
    Parse {
        /// The version; - reads it from standard input
        version: OsString,
        /// Text with {major}, {minor}, {patch}, {prerelease}, {build}, {version}, {prefix}, {suffix}
        #[arg(long)]
        format: Option<String>,
    },
    /// Print -1, 0 or 1 as the first version is lower than, equal to or higher than the second
    #[command(
        override_usage = "svql compare [OPTIONS] <FIRST> [lt|le|eq|ne|ge|gt] <SECOND>",
        after_help = "With a relation between them, the exit status is the answer:\n  svql compare 1.9.0 lt 1.10.0"
    )]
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

impl PairCommand {
    pub fn pair(&self) -> &Pair {
        let (Self::Intersects(pair)
        | Self::Subset(pair)
        | Self::Equivalent(pair)
        | Self::Intersection(pair)
        | Self::Union(pair)
        | Self::Difference(pair)) = self;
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
    #[arg(long, value_name = "DIALECT", value_parser = syntax_parser())]
    pub other_dialect: Option<Syntax>,
    /// The second query argument is the path of a file that holds it
    #[arg(long)]
    pub other_query_file: bool,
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

pub type Relation = fn(Ordering) -> bool;

pub const RELATIONS: [(&[&str], Relation); 6] = [
    (&["lt", "<", "<<"], Ordering::is_lt),
    (&["le", "<="], Ordering::is_le),
    (&["eq", "=", "=="], Ordering::is_eq),
    (&["ne", "!="], Ordering::is_ne),
    (&["ge", ">="], Ordering::is_ge),
    (&["gt", ">", ">>"], Ordering::is_gt),
];

const BASES: [(&str, PrereleaseBase); 3] =
    [("0", PrereleaseBase::Zero), ("1", PrereleaseBase::One), ("none", PrereleaseBase::Omitted)];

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
