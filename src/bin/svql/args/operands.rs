//! The queries and versions of any command in one shape, so that a hint can mind all of them.

use std::cell::OnceCell;
use std::ffi::OsString;

use super::{Command, ListCommand, Options, QueryCommand, QueryFormat, Source, VersionCommand};

#[derive(Default)]
pub struct Operands {
    /// The first query and the second. One in a file is known only when it has been read.
    pub queries: [OnceCell<Vec<u8>>; 2],
    pub other_dialect: Option<QueryFormat>,
    /// The arguments that must each be a version.
    pub versions: Vec<Vec<u8>>,
    /// The first arguments that make a list.
    pub list: Vec<Vec<u8>>,
    /// Whether the command takes `--scheme`, beside the other options of its own that are given.
    pub takes_scheme: bool,
    pub coerces: bool,
}

/// A list is judged by this many of its arguments.
const SAMPLE_LEN: usize = 100;

impl Operands {
    pub fn of(command: &Command, options: &Options, takes_scheme: bool) -> Self {
        let mut operands = Self { takes_scheme, ..Self::default() };
        let first_query = match command {
            Command::List(command) => operands.note_list_command(command),
            Command::Query(command) => Some(operands.note_query_command(command)),
            Command::Version(command) => {
                operands.note_version_command(command);
                None
            }
            Command::Pair(command) => {
                let pair = command.pair();
                operands.other_dialect = pair.other_dialect;
                operands.note_query(1, &pair.second, pair.other_query_file);
                Some(&pair.first)
            }
            Command::Audit(_) | Command::Export(_) | Command::Generate { .. } => None,
        };
        if let Some(word) = first_query {
            operands.note_query(0, word, options.query_file);
        }
        operands
    }

    /// Gives its query, if it has one.
    fn note_list_command<'a>(&mut self, command: &'a ListCommand) -> Option<&'a OsString> {
        match command {
            ListCommand::Match(command) => {
                self.note_list(&command.source, command.with_build);
                return Some(&command.query);
            }
            ListCommand::Updates(command) => {
                self.note_list(&command.source, false);
                self.note_version(&command.current);
            }
            ListCommand::Sort(command) => self.note_list(&command.source, command.with_build),
            ListCommand::Check(source) | ListCommand::Key(source) => self.note_list(source, false),
        }
        None
    }

    /// Gives its query.
    fn note_query_command<'a>(&mut self, command: &'a QueryCommand) -> &'a OsString {
        match command {
            QueryCommand::Explain { query, version, .. }
            | QueryCommand::Position { query, version } => {
                self.note_version(version);
                query
            }
            QueryCommand::Bounds { query }
            | QueryCommand::Simplify { query, .. }
            | QueryCommand::Translate { query, .. }
            | QueryCommand::Lowest { query }
            | QueryCommand::Empty { query }
            | QueryCommand::Intervals { query } => query,
        }
    }

    fn note_version_command(&mut self, command: &VersionCommand) {
        match command {
            VersionCommand::Compare { first, second, third, with_build } => {
                self.takes_scheme &= !with_build;
                self.note_version(first);
                self.note_version(third.as_ref().unwrap_or(second));
            }
            VersionCommand::Diff { first, second } => {
                self.note_version(first);
                self.note_version(second);
            }
            // Their one version is the one that a hint is about.
            VersionCommand::Parse { .. }
            | VersionCommand::Increment { .. }
            | VersionCommand::Truncate { .. }
            | VersionCommand::Coerce { .. } => {}
        }
    }

    fn note_query(&mut self, place: usize, word: &OsString, is_file: bool) {
        if word != "-" && !is_file {
            self.queries[place] = word.as_encoded_bytes().to_vec().into();
        }
    }

    fn note_version(&mut self, word: &OsString) {
        if word != "-" {
            self.versions.push(word.as_encoded_bytes().into());
        }
    }

    fn note_list(&mut self, source: &Source, with_build: bool) {
        self.coerces = source.coerce;
        self.takes_scheme &= !with_build && !source.normalize && !source.coerce;
        if source.field.is_none() && !source.coerce {
            let words = source.versions.iter().filter(|word| *word != "-").take(SAMPLE_LEN);
            self.list = words.map(|word| word.as_encoded_bytes().into()).collect();
        }
    }
}
