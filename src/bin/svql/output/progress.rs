//! A line on a terminal that counts the megabytes of a long load. It is erased at the end.

use std::io::{self, IsTerminal, Read, Write};
use std::time::{Duration, Instant};

const FIRST_WAIT: Duration = Duration::from_millis(500);
const INTERVAL: Duration = Duration::from_millis(250);

pub struct Progress {
    bytes: u64,
    /// `None` if nothing is to be shown.
    next_time: Option<Instant>,
    is_shown: bool,
}

impl Progress {
    pub fn new(is_quiet: bool) -> Self {
        let is_wanted = io::stderr().is_terminal() && !is_quiet;
        Self {
            bytes: 0,
            next_time: is_wanted.then(|| Instant::now() + FIRST_WAIT),
            is_shown: false,
        }
    }

    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    pub fn advance(&mut self, count: usize) {
        self.bytes += count as u64;
        if self.next_time.is_some_and(|time| time <= Instant::now()) {
            show(&format!("svql: loading records: {} MB", self.bytes / 1_000_000));
            self.next_time = Some(Instant::now() + INTERVAL);
            self.is_shown = true;
        }
    }

    /// A reader that counts what it gives.
    pub fn watch(&mut self, reader: impl Read) -> impl Read {
        Watched { reader, progress: self }
    }
}

fn show(line: &str) {
    _ = io::stderr().write_all(format!("\r{line:40}\r").as_bytes());
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.is_shown {
            show("");
        }
    }
}

struct Watched<'a, R> {
    reader: R,
    progress: &'a mut Progress,
}

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        self.progress.advance(count);
        Ok(count)
    }
}
