//! What a command has to say, and how that reaches the terminal and the exit status.

mod show;
#[allow(unsafe_code)]
pub mod system;

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use semver::ParseError;
use serde_json::{Value, json};

pub use show::{excerpt, hex, listed, printable, shown};
use system::{ERROR_STATUS, Stream};

static IS_QUIET: AtomicBool = AtomicBool::new(false);
static WARNINGS: Mutex<Vec<String>> = Mutex::new(Vec::new());

pub struct Answer {
    /// Exit status 0 if true, and 1 if false.
    pub is_found: bool,
    /// What is printed without `--json`.
    pub text: Vec<u8>,
    pub json: Value,
}

impl Answer {
    /// One value, or nothing found. In JSON it is the field `name`.
    pub fn value(name: &str, value: Option<impl Display>) -> Self {
        let text = value.map(|value| value.to_string());
        Self::lines(text.is_some(), &text, json!({ name: text }))
    }

    pub fn lines(is_found: bool, lines: impl IntoIterator<Item: AsRef<[u8]>>, json: Value) -> Self {
        let mut text = Vec::new();
        for line in lines {
            text.extend_from_slice(line.as_ref());
            text.push(b'\n');
        }
        Self { is_found, text, json }
    }
}

pub struct Failure {
    /// For people; it may have several lines.
    pub message: String,
    /// For programs: an object with at least a `message`.
    pub json: Value,
}

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self { message: message.to_string(), json: json!({ "message": message.to_string() }) }
    }

    pub fn with_hint(mut self, hint: Option<String>) -> Self {
        if let Some(hint) = hint {
            self.message += &format!("\nhint: {hint}");
            self.json["hint"] = hint.into();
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
        Self { message, json }.with_hint(hint)
    }
}

pub fn start(as_json: bool, is_quiet: bool) {
    system::report_lack_of_memory_as_json(as_json);
    IS_QUIET.store(is_quiet, Relaxed);
}

/// Says once that something was guessed, dropped or left out. The JSON answer carries it too.
pub fn warn(message: impl Display) {
    let (message, mut warnings) =
        (message.to_string(), WARNINGS.lock().unwrap_or_else(PoisonError::into_inner));
    if !warnings.iter().rev().take(8).any(|said| *said == message) {
        remark(&message);
        warnings.push(message);
    }
}

/// For what the JSON answer has in a field of its own.
pub fn remark(message: impl Display) {
    if !IS_QUIET.load(Relaxed) {
        say(message);
    }
}

fn say(message: impl Display) {
    // If standard error is gone too, the exit status is all that is left.
    let _ = io::stderr().write_all(format!("svql: {message}\n").as_bytes());
}

pub fn deliver(outcome: Result<Answer, Failure>, as_json: bool) -> ExitCode {
    let (status, text, mut json) = match outcome {
        Ok(answer) => (u8::from(!answer.is_found), answer.text, answer.json),
        Err(failure) => {
            say(failure.message);
            (ERROR_STATUS, Vec::new(), json!({ "error": failure.json }))
        }
    };
    let warnings = std::mem::take(&mut *WARNINGS.lock().unwrap_or_else(PoisonError::into_inner));
    if !warnings.is_empty() {
        let carrier = if status == ERROR_STATUS { &mut json["error"] } else { &mut json };
        carrier["warnings"] = warnings.into();
    }
    let text = if as_json { format!("{json}\n").into() } else { text };
    match text.is_empty() {
        true => status.into(),
        false => finish(|| io::stdout().write_all(&text), status),
    }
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
    deliver(Err(Failure::new(message.trim_start_matches("error: "))), as_json)
}

fn finish(write: impl FnOnce() -> io::Result<()>, status: u8) -> ExitCode {
    match system::check_open(Stream::Output)
        .and_then(|()| write())
        .and_then(|()| io::stdout().flush())
    {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            say(format_args!("cannot write the output: {error}"));
            ERROR_STATUS.into()
        }
        _ => status.into(),
    }
}
