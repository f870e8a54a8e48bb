//! Cutting a table into rows and cells.

use super::aligned::{Columns, visible};
use crate::input::split::{self, LineCounter, is_rule, unquoted};

#[derive(Clone)]
pub enum Layout {
    /// This byte parts the cells, and quoting is CSV's.
    Delimited(u8),
    /// At least this many spaces part the cells.
    Spaced(usize),
    /// Each cell stands under its name, and may be empty.
    Aligned(Columns),
}

#[derive(Clone)]
pub struct TableRow<'a> {
    /// As it was written, without its line ending.
    pub text: &'a [u8],
    pub line: usize,
    pub cells: Vec<Vec<u8>>,
    /// The same with their padding and inner quotes, where that differs.
    pub untrimmed_cells: Option<Vec<Vec<u8>>>,
    /// Whether a quote is never closed, or runs on into a later line's own quote.
    pub has_open_quote: bool,
}

impl<'a> TableRow<'a> {
    fn new(text: &'a [u8], line: usize, cells: Vec<Vec<u8>>) -> Self {
        Self { text, line, cells, untrimmed_cells: None, has_open_quote: false }
    }

    /// Empty if the row ends before `column`.
    pub fn cell(&self, column: usize) -> &[u8] {
        self.cells.get(column).map_or(b"", Vec::as_slice)
    }

    /// How many cells are not empty.
    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// The columns whose cell is `name`, in any letter case.
    pub fn columns_named(&self, name: &str) -> Vec<usize> {
        let name = name.trim().to_lowercase();
        let has_name =
            |&column: &usize| String::from_utf8_lossy(&self.cells[column]).to_lowercase() == name;
        (0..self.cells.len()).filter(has_name).collect()
    }
}

/// The rows that say something: not blank ones, nor the rule under a header.
pub fn rows<'a>(text: &'a [u8], layout: &Layout) -> impl Iterator<Item = TableRow<'a>> + use<'a> {
    let lines = split::lines(text).zip(1..);
    let rows: Box<dyn Iterator<Item = TableRow<'_>>> = match layout.clone() {
        Layout::Delimited(delimiter) => Box::new(delimited(text, delimiter)),
        Layout::Spaced(least) => {
            Box::new(lines.map(move |(text, line)| TableRow::new(text, line, spaced(text, least))))
        }
        Layout::Aligned(columns) => Box::new(
            lines.map(move |(text, line)| TableRow::new(text, line, aligned(text, line, &columns))),
        ),
    };
    rows.filter(|row| row.has_open_quote || !row.cells.iter().all(|cell| is_rule(cell)))
}

fn trimmed_cells<'a>(cells: impl IntoIterator<Item = &'a [u8]>) -> Vec<Vec<u8>> {
    cells.into_iter().map(|cell| unquoted(cell).to_vec()).collect()
}

fn aligned(text: &[u8], line: usize, columns: &Columns) -> Vec<Vec<u8>> {
    if line < columns.header_line {
        return trimmed_cells([text]);
    }
    let shown = visible(text);
    match columns.cut(&shown) {
        Some(cells) => trimmed_cells(cells),
        None => spaced(&shown, 2),
    }
}

fn spaced(line: &[u8], least: usize) -> Vec<Vec<u8>> {
    let gap = b" ".repeat(least);
    let mut rest = line.trim_ascii();
    let mut cells = Vec::new();
    while !rest.is_empty() {
        let len = rest.windows(least).position(|bytes| bytes == gap).unwrap_or(rest.len());
        cells.push(&rest[..len]);
        let spaces = rest[len..].iter().take_while(|&&byte| byte == b' ').count();
        rest = &rest[len + spaces..];
    }
    trimmed_cells(cells)
}

fn delimited(text: &[u8], delimiter: u8) -> impl Iterator<Item = TableRow<'_>> {
    let mut builder = csv::ReaderBuilder::new();
    let mut reader =
        builder.delimiter(delimiter).has_headers(false).flexible(true).from_reader(text);
    let mut record = csv::ByteRecord::new();
    let mut lines = LineCounter::new(text);
    std::iter::from_fn(move || {
        let mut start = reader.position().byte() as usize;
        if !reader
            .read_byte_record(&mut record)
            .expect("the text is in memory, and rows have any length")
        {
            return None;
        }
        // The reader counts blank lines and line endings as parts of the row.
        let mut written = &text[start..reader.position().byte() as usize];
        while let [b'\n' | b'\r', rest @ ..] = written {
            written = rest;
            start += 1;
        }
        while let [rest @ .., b'\n' | b'\r'] = written {
            written = rest;
        }
        let mut row = TableRow::new(written, lines.line_at(start), trimmed_cells(&record));
        if record.iter().ne(&row.cells) {
            row.untrimmed_cells = Some(record.iter().map(Vec::from).collect());
        }
        row.has_open_quote = written.contains(&b'"') && has_open_quote(written, delimiter);
        Some(row)
    })
}

/// The `csv` crate forgives this, and would make one cell of all the rows that follow.
fn has_open_quote(mut row: &[u8], delimiter: u8) -> bool {
    loop {
        if let Some(quoted) = row.strip_prefix(b"\"") {
            let Some(len) = closing_quote(quoted) else { return true };
            row = &quoted[len + 1..];
            // A quote that ends no cell is more likely the one that opens a cell of a later row.
            let spans_lines = quoted[..len].iter().any(|byte| matches!(byte, b'\n' | b'\r'));
            if spans_lines && row.first().is_some_and(|&next| next != delimiter) {
                return true;
            }
        }
        let Some(cell_end) = row.iter().position(|&byte| byte == delimiter) else { return false };
        row = &row[cell_end + 1..];
    }
}

/// The place of the first quote that is not doubled.
fn closing_quote(text: &[u8]) -> Option<usize> {
    let mut at = 0;
    loop {
        match &text[at..] {
            [] => return None,
            [b'"', b'"', ..] => at += 2,
            [b'"', ..] => return Some(at),
            _ => at += 1,
        }
    }
}
