//! What a command has to say, and how that reaches the terminal and the exit status.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use serde_json::{Value, json};

const ERROR_STATUS: u8 = 2;

pub struct Answer {
    /// Exit status 0 if true, and 1 if false.
    pub is_found: bool,
    pub lines: Vec<String>,
    pub json: Value,
}

impl Answer {
    /// One value, or nothing found. In JSON it is the field `name`.
    pub fn value(name: &str, value: Option<impl Display>) -> Self {
        let text = value.map(|value| value.to_string());
        Self { is_found: text.is_some(), json: json!({ name: text }), lines: Vec::from_iter(text) }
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
    let (status, lines, json) = match outcome {
        Ok(answer) => (u8::from(!answer.is_found), answer.lines, answer.json),
        Err(failure) => {
            warn(failure.message);
            (ERROR_STATUS, Vec::new(), json!({ "error": failure.json }))
        }
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let written = match as_json {
        true => writeln!(out, "{json}"),
        false => lines.iter().try_for_each(|line| writeln!(out, "{line}")),
    };
    finish(written.and_then(|()| out.flush()), status)
}

/// Prints help, the version, or a mistake in the command line.
pub fn deliver_usage(usage: &clap::Error) -> ExitCode {
    if !usage.use_stderr() {
        return finish(usage.print().and_then(|()| io::stdout().flush()), 0);
    }
    let text = usage.render().to_string();
    let lines: Vec<_> = text.lines().map(crate::diagnose::printable).collect();
    let message = lines.join("\n");
    // The options could not be parsed, so they cannot say whether JSON is wanted.
    let as_json = std::env::args_os().take_while(|word| word != "--").any(|word| word == "--json");
    deliver(Err(Failure::new(message.trim_start_matches("error: "))), as_json)
}

fn finish(written: io::Result<()>, status: u8) -> ExitCode {
    match written {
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
