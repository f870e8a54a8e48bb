//! What a command has to say, and how that reaches the terminal and the exit status.

mod json;
pub mod progress;
mod show;
#[allow(unsafe_code)]
pub mod system;

use std::cell::RefCell;
use std::fmt::{self, Display};
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use semver::ParseError;
use serde_json::json;

pub use json::{JsonList, JsonObject};
pub use show::{
    excerpt, hex, in_brackets, is_like_formula, listed, printable, quoted_for_shell, shown,
};
use system::Stream;

/// The exit statuses, which are grep's.
pub const YES: u8 = 0;
pub const NO: u8 = 1;
pub const TROUBLE: u8 = 2;

pub fn yes_if(is_found: bool) -> u8 {
    if is_found { YES } else { NO }
}

pub struct Answer {
    pub status: u8,
    /// What is printed without `--json`.
    pub text: Vec<u8>,
    pub json: JsonObject,
}

impl Answer {
    /// One value, or nothing found. In JSON it is the field `name`.
    pub fn value(name: &str, value: Option<impl Display>) -> Self {
        let text = value.map(|value| value.to_string());
        Self::lines(text.is_some(), &text, json!({ name: text }))
    }

    pub fn lines(
        is_found: bool,
        lines: impl IntoIterator<Item: AsRef<[u8]>>,
        json: impl Into<JsonObject>,
    ) -> Self {
        let mut text = Vec::new();
        for line in lines {
            text.extend_from_slice(line.as_ref());
            text.push(b'\n');
        }
        Self { status: yes_if(is_found), text, json: json.into() }
    }
}

pub struct Failure {
    /// For people; it may have several lines.
    pub message: String,
    /// For programs: an object with at least a `message`.
    pub json: JsonObject,
}

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self {
            message: message.to_string(),
            json: json!({ "message": message.to_string() }).into(),
        }
    }

    pub fn with_hint(mut self, hint: Option<String>) -> Self {
        if let Some(hint) = hint {
            self.message += &format!("\nhint: {hint}");
            self.json.set("hint", hint);
        }
        self
    }

    /// A fault in `text`, with a caret under it.
    pub fn at(what: &str, text: &[u8], error: ParseError, hint: Option<String>) -> Self {
        let (before, after) = excerpt(text, error.offset());
        let indent = " ".repeat(before.chars().count());
        let message = format!("invalid {what}: {}\n  {before}{after}\n  {indent}^", error.kind());
        let json = json!({
            "message": error.kind().to_string(),
            "text": String::from_utf8_lossy(text),
            "offset": error.offset(),
            "hint": null,
        });
        Self { message, json: json.into() }.with_hint(hint)
    }
}

/// A fault or a doubt at one line of a file. It displays as what follows the file's name and a colon.
pub struct AtLine {
    pub line: usize,
    message: String,
}

impl AtLine {
    pub fn new(line: usize, message: impl Display) -> Self {
        Self { line, message: message.to_string() }
    }
}

impl Display for AtLine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.line, self.message)
    }
}

/// What was guessed, dropped or left out.
#[derive(Default)]
pub struct Warnings(RefCell<Vec<Warning>>);

struct Warning {
    message: String,
    /// Whether the JSON answer has it in a field of its own, and so not among its warnings.
    has_own_field: bool,
}

impl Warnings {
    /// Adds a warning, unless it has just been given.
    pub fn add(&self, message: impl Display) {
        const RECENT: usize = 8;
        let message = message.to_string();
        let mut warnings = self.0.borrow_mut();
        if !warnings.iter().rev().take(RECENT).any(|given| given.message == message) {
            warnings.push(Warning { message, has_own_field: false });
        }
    }

    /// For what the JSON answer has in a field of its own.
    pub fn remark(&self, message: impl Display) {
        self.0.borrow_mut().push(Warning { message: message.to_string(), has_own_field: true });
    }
}

fn say<'a>(messages: impl IntoIterator<Item = &'a str>) {
    let text: String = messages.into_iter().flat_map(|message| ["svql: ", message, "\n"]).collect();
    // If standard error is gone too, the exit status is all that is left.
    let _ = io::stderr().write_all(text.as_bytes());
}

pub fn deliver(
    outcome: Result<Answer, Failure>,
    warnings: Warnings,
    as_json: bool,
    is_quiet: bool,
) -> ExitCode {
    let mut warnings = warnings.0.into_inner();
    if !is_quiet {
        say(warnings.iter().map(|warning| &*warning.message));
    }
    warnings.retain(|warning| !warning.has_own_field);
    let (Answer { status, text, mut json }, is_error) = match outcome {
        Ok(answer) => (answer, false),
        Err(Failure { message, json }) => {
            say([&*message]);
            (Answer { status: TROUBLE, text: Vec::new(), json }, true)
        }
    };
    if as_json {
        if !warnings.is_empty() {
            json = json.with_list(
                "warnings",
                warnings.into_iter().map(|warning| warning.message).collect(),
            );
        }
        return finish(|| print_json(&json, is_error), status);
    }
    if text.is_empty() {
        return status.into();
    }
    finish(|| print_text(&text), status)
}

fn print_json(json: &JsonObject, is_error: bool) -> io::Result<()> {
    let (start, end) = if is_error { ("{\"error\":", "}\n") } else { ("", "\n") };
    let mut out = io::stdout().lock();
    out.write_all(start.as_bytes())?;
    json.write_to(&mut out)?;
    out.write_all(end.as_bytes())
}

/// A pipe or a file gets entries as they were given. A terminal would obey their control characters.
fn print_text(text: &[u8]) -> io::Result<()> {
    let mut out = io::stdout();
    if out.is_terminal() {
        return out.write_all(show::without_controls(text).as_bytes());
    }
    out.write_all(text)
}

/// Prints help, the version, or a mistake in the command line.
pub fn deliver_usage(usage: &clap::Error) -> ExitCode {
    if !usage.use_stderr() {
        return finish(|| usage.print(), 0);
    }
    let text = usage.render().to_string();
    let lines: Vec<_> = text.lines().map(printable).collect();
    let message = lines.join("\n");
    // The options could not be parsed, so they cannot say whether JSON is wanted.
    let as_json = std::env::args_os().take_while(|word| word != "--").any(|word| word == "--json");
    let failure = Failure::new(message.trim_start_matches("error: "));
    deliver(Err(failure), Warnings::default(), as_json, false)
}

fn finish(write: impl FnOnce() -> io::Result<()>, status: u8) -> ExitCode {
    let write_all = || {
        system::check_open(Stream::Output)?;
        write()?;
        io::stdout().flush()
    };
    match write_all() {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            say([&*format!("cannot write the output: {error}")]);
            TROUBLE.into()
        }
        _ => status.into(),
    }
}
