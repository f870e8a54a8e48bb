//! What a command has to say, and how that reaches the terminal and the exit status.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use serde_json::{Value, json};

use crate::system::{self, Stream};

pub const ERROR_STATUS: u8 = 2;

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
}

pub fn warn(message: impl Display) {
    // If standard error is gone too, the exit status is all that is left.
    let _ = io::stderr().write_all(format!("svql: {message}\n").as_bytes());
}

pub fn deliver(outcome: Result<Answer, Failure>, as_json: bool) -> ExitCode {
    let (status, text, json) = match outcome {
        Ok(answer) => (u8::from(!answer.is_found), answer.text, answer.json),
        Err(failure) => {
            warn(failure.message);
            (ERROR_STATUS, Vec::new(), json!({ "error": failure.json }))
        }
    };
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
    let lines: Vec<_> = text.lines().map(crate::diagnose::printable).collect();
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
            warn(format_args!("cannot write the output: {error}"));
            ERROR_STATUS.into()
        }
        _ => status.into(),
    }
}

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
