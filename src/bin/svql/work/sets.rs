//! The commands that take a query as a set of versions. Each is written once, for queries and specs.

use std::fmt::Display;

use semver::{Dialect, Query, Scheme, Spec};
use serde_json::{Value, json};

use crate::args::{Options, PairCommand, Syntax};
use crate::hints::queries::translation_obstacle;
use crate::input::{GivenQuery, QueryArgument};
use crate::output::{Answer, Failure, hex, shown, warn};

/// Whether a set holds a version, and one of them if one can be named.
pub enum Content {
    Nothing,
    Something(Option<String>),
}

pub trait Set: Sized {
    /// The names of the keys of an interval.
    const COLUMNS: &[&str];

    fn content(&self) -> Content;
    /// What it holds and `other` does not.
    fn content_outside(&self, other: &Self) -> Result<Content, Failure>;
    fn intersection(&self, other: &Self) -> Result<Self, Failure>;
    fn union(&self, other: &Self) -> Result<Self, Failure>;
    /// `None` if no set of this kind is exactly that.
    fn difference(&self, other: &Self) -> Result<Option<Self>, Failure>;
    fn simplified(&self) -> Self;
    fn intervals(&self) -> Vec<Vec<String>>;
    /// In its own syntax, or in `dialect`. The error says why that cannot be.
    fn written(&self, dialect: Option<Dialect>) -> Result<String, String>;
}

fn content_of(version: Option<impl Display>) -> Content {
    version.map_or(Content::Nothing, |version| Content::Something(Some(version.to_string())))
}

impl Set for Query {
    const COLUMNS: &[&str] = &["from", "to", "min_label"];

    fn content(&self) -> Content {
        content_of(self.lowest_version())
    }

    fn content_outside(&self, other: &Self) -> Result<Content, Failure> {
        Ok(content_of(self.counterexample(other)))
    }

    fn intersection(&self, other: &Self) -> Result<Self, Failure> {
        Ok(self.intersection(other))
    }

    fn union(&self, other: &Self) -> Result<Self, Failure> {
        Ok(self.union(other))
    }

    fn difference(&self, other: &Self) -> Result<Option<Self>, Failure> {
        Ok(self.difference(other))
    }

    fn simplified(&self) -> Self {
        self.simplify()
    }

    fn intervals(&self) -> Vec<Vec<String>> {
        self.key_intervals()
            .iter()
            .map(|keys| vec![hex(&keys.from), hex(&keys.to), hex(&keys.min_label)])
            .collect()
    }

    fn written(&self, dialect: Option<Dialect>) -> Result<String, String> {
        let Some(dialect) = dialect else { return Ok(self.to_string()) };
        self.to_dialect(dialect).map_err(|_| translation_obstacle(self, dialect))
    }
}

impl Set for Spec {
    const COLUMNS: &[&str] = &["from", "to"];

    fn content(&self) -> Content {
        let mut ends =
            self.intervals().flat_map(|it| [it.lower_version, it.upper_version]).flatten();
        match self.is_empty() {
            true => Content::Nothing,
            false => Content::Something(
                ends.find(|(_, is_within)| *is_within).map(|(text, _)| text.into()),
            ),
        }
    }

    fn content_outside(&self, other: &Self) -> Result<Content, Failure> {
        Ok(self.difference(other).map_err(Failure::new)?.content())
    }

    fn intersection(&self, other: &Self) -> Result<Self, Failure> {
        self.intersection(other).map_err(Failure::new)
    }

    fn union(&self, other: &Self) -> Result<Self, Failure> {
        self.union(other).map_err(Failure::new)
    }

    fn difference(&self, other: &Self) -> Result<Option<Self>, Failure> {
        self.difference(other).map(Some).map_err(Failure::new)
    }

    fn simplified(&self) -> Self {
        self.clone()
    }

    fn intervals(&self) -> Vec<Vec<String>> {
        self.intervals().map(|it| vec![hex(it.lower), hex(it.upper)]).collect()
    }

    fn written(&self, _: Option<Dialect>) -> Result<String, String> {
        let is_version = |end: Option<_>, key: &[u8]| end.is_some() || matches!(key, [0] | [0xff]);
        let text = self.to_vers().ok_or_else(|| {
            match self.intervals().all(|it| is_version(it.lower_version, it.lower) && is_version(it.upper_version, it.upper)) {
                true => "no vers text of up to 1 MiB holds all of these ranges",
                false => "vers cannot say this, since one of its ends stands between versions; `match`, `intersects` and `subset` still answer",
            }
        })?;
        if !self.admits_prereleases() && !self.is_empty() {
            warn(
                "a vers range holds every pre-release within its bounds, as `match --include-prerelease` does",
            );
        }
        Ok(text)
    }
}

/// What can be asked of one set.
#[derive(Clone, Copy)]
pub enum Question {
    Empty,
    Simplify,
    Translate(Dialect),
    Intervals,
}

pub fn ask(question: Question, given: &GivenQuery, options: &Options) -> Result<Answer, Failure> {
    note_literals(given);
    let needs_query = matches!(question, Question::Translate(dialect) if dialect != Dialect::Vers);
    match given.chosen_spec(options).filter(|_| !needs_query) {
        Some(spec) => ask_of(question, spec),
        None => ask_of(question, &given.to_query()?),
    }
}

fn ask_of<S: Set>(question: Question, set: &S) -> Result<Answer, Failure> {
    Ok(match question {
        Question::Empty => verdict(set.content(), false),
        Question::Simplify => result(&set.simplified())?,
        Question::Translate(dialect) => Answer::value(
            "query",
            set.written(Some(dialect)).inspect_err(|reason| warn(reason)).ok(),
        ),
        Question::Intervals => {
            let rows = set.intervals();
            let objects: Value = rows
                .iter()
                .map(|row| Value::from_iter(S::COLUMNS.iter().copied().zip(row.clone())))
                .collect();
            Answer::lines(
                !rows.is_empty(),
                rows.iter().map(|row| row.join("\t")),
                json!({ "intervals": objects }),
            )
        }
    })
}

pub fn run_on_pair(command: &PairCommand, options: &Options) -> Result<Answer, Failure> {
    let pair = command.pair();
    if pair.first == "-" && pair.second == "-" {
        return Err(Failure::new("standard input can hold only one of the queries"));
    }
    let first = QueryArgument::first(&pair.first, options).read(options)?;
    let syntax = pair.other_dialect.or(options.dialect);
    let second = QueryArgument {
        word: &pair.second,
        syntax,
        is_file: pair.other_query_file,
        is_second: true,
    }
    .read(options)?;
    [&first, &second].into_iter().for_each(note_literals);
    let specs = first.forms.spec.as_ref().zip(second.forms.spec.as_ref());
    let has_query = |given: &GivenQuery| given.forms.query.is_some();
    let is_nugets_record =
        |given: &GivenQuery| given.scheme() == Scheme::Nuget && given.syntax == Some(Syntax::Osv);
    match specs {
        Some((first, second)) if options.scheme.is_some() => on_pair(command, first, second),
        _ if has_query(&first) && has_query(&second) => {
            on_pair(command, &first.to_query()?, &second.to_query()?)
        }
        Some((first, second)) => on_pair(command, first, second),
        None if is_nugets_record(&first) || is_nugets_record(&second) => {
            on_pair(command, &first.to_query()?, &second.to_query()?)
        }
        None => Err(Failure::new(format_args!(
            "a range of {} versions cannot meet a range of {} versions",
            first.scheme(),
            second.scheme()
        ))),
    }
}

fn on_pair<S: Set>(command: &PairCommand, first: &S, second: &S) -> Result<Answer, Failure> {
    match command {
        PairCommand::Intersection(_) => result(&first.intersection(second)?),
        PairCommand::Union(_) => result(&first.union(second)?),
        PairCommand::Difference(_) => first.difference(second)?.as_ref().map_or_else(
            || {
                warn(
                    "no query says this exactly: it is pre-releases without their stable versions",
                );
                Ok(Answer::value("query", None::<Query>))
            },
            result,
        ),
        PairCommand::Intersects(_) => Ok(verdict(first.intersection(second)?.content(), true)),
        PairCommand::Subset(_) => Ok(verdict(first.content_outside(second)?, false)),
        PairCommand::Equivalent(_) => match first.content_outside(second)? {
            Content::Nothing => Ok(verdict(second.content_outside(first)?, false)),
            something => Ok(verdict(something, false)),
        },
    }
}

pub fn note_literals(given: &GivenQuery) {
    if let Some(text) = given.forms.literals.iter().min() {
        warn(format_args!(
            "listed texts that are no version, such as `{}`, are left out; only `match` takes them",
            shown(text)
        ));
    }
}

fn result(set: &impl Set) -> Result<Answer, Failure> {
    let text = set.written(None).map_err(Failure::new)?;
    Ok(Answer {
        is_found: matches!(set.content(), Content::Something(_)),
        ..Answer::value("query", Some(text))
    })
}

/// A yes or a no, with the version that proves it if there is one.
fn verdict(content: Content, something_is_yes: bool) -> Answer {
    let (is_yes, witness) = match content {
        Content::Nothing => (!something_is_yes, None),
        Content::Something(witness) => (something_is_yes, witness),
    };
    let word = if is_yes { "yes" } else { "no" };
    let line = witness.as_ref().map_or(word.to_owned(), |version| format!("{word}: {version}"));
    Answer::lines(is_yes, [line], json!({ "answer": is_yes, "witness": witness }))
}
