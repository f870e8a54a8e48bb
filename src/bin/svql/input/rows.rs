//! Cutting a table into rows and cells.

use super::aligned::{Columns, visible};
use super::split::{self, LineCounter, unquoted};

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
pub struct Row<'a> {
    /// As it was written, without its line ending.
    pub text: &'a [u8],
    pub line: usize,
    pub cells: Vec<Vec<u8>>,
    /// The same with their padding and inner quotes, where that differs.
    pub untrimmed_cells: Option<Vec<Vec<u8>>>,
    /// Whether a quote is never closed, or runs on into a later line's own quote.
    pub has_open_quote: bool,
}

impl Row<'_> {
    /// How many cells are not empty.
    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

/// The rows that say something: not blank ones, nor the rule under a header.
pub fn rows<'a>(text: &'a [u8], layout: &Layout) -> impl Iterator<Item = Row<'a>> + use<'a> {
    let lines = split::lines(text).zip(1..);
    let row =
        |text, line, cells| Row { text, line, cells, untrimmed_cells: None, has_open_quote: false };
    let rows: Box<dyn Iterator<Item = Row<'_>>> = match layout.clone() {
        Layout::Delimited(delimiter) => Box::new(delimited(text, delimiter)),
        Layout::Spaced(least) => {
            Box::new(lines.map(move |(text, line)| row(text, line, spaced(text, least))))
        }
        Layout::Aligned(columns) => Box::new(lines.map(move |(text, line)| {
            let shown = visible(text);
            let cells =
                if line < columns.header_line { Some(vec![text]) } else { columns.cut(&shown) };
            let owned =
                cells.map(|cells| cells.into_iter().map(|cell| unquoted(cell).to_vec()).collect());
            row(text, line, owned.unwrap_or_else(|| spaced(&shown, 2)))
        })),
    };
    let is_rule = |cell: &Vec<u8>| cell.iter().all(|byte| b"-=:+ ".contains(byte));
    rows.filter(move |row| row.has_open_quote || !row.cells.iter().all(is_rule))
}

fn spaced(line: &[u8], least: usize) -> Vec<Vec<u8>> {
    let (mut cells, mut starts_cell) = (Vec::<Vec<u8>>::new(), true);
    for run in line.trim_ascii().chunk_by(|a, b| (*a == b' ') == (*b == b' ')) {
        match cells.last_mut() {
            _ if run[0] == b' ' && run.len() >= least => starts_cell = true,
            Some(cell) if !starts_cell => cell.extend_from_slice(run),
            _ => {
                cells.push(run.to_vec());
                starts_cell = false;
            }
        }
    }
    cells.iter().map(|cell| unquoted(cell).to_vec()).collect()
}

fn csv_reader(text: &[u8], delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text)
}

fn delimited(text: &[u8], delimiter: u8) -> impl Iterator<Item = Row<'_>> {
    let mut reader = csv_reader(text, delimiter);
    let (mut record, mut lines) = (csv::ByteRecord::new(), LineCounter::new(text));
    std::iter::from_fn(move || {
        let start = reader.position().byte() as usize;
        // With text in memory and rows of any length, the reader has no way to fail.
        reader.read_byte_record(&mut record).ok().filter(|&is_read| is_read)?;
        let span = &text[start..reader.position().byte() as usize];
        let is_ending = |byte: &&u8| matches!(byte, b'\n' | b'\r');
        let blanks = span.iter().take_while(is_ending).count();
        let row = &span[blanks..];
        let row = &row[..row.len() - row.iter().rev().take_while(is_ending).count()];
        Some(Row {
            text: row,
            line: lines.line_at(start + blanks),
            cells: record.iter().map(|cell| unquoted(cell).to_vec()).collect(),
            untrimmed_cells: record
                .iter()
                .any(|cell| unquoted(cell).len() < cell.len())
                .then(|| record.iter().map(Vec::from).collect()),
            has_open_quote: row.contains(&b'"') && has_open_quote(row, delimiter),
        })
    })
}

/// The `csv` crate forgives this, and would make one cell of all the rows that follow.
fn has_open_quote(row: &[u8], delimiter: u8) -> bool {
    let (mut is_quoted, mut spans_lines, mut starts_cell) = (false, false, true);
    let mut bytes = row.iter().copied().peekable();
    while let Some(byte) = bytes.next() {
        match (is_quoted, byte) {
            (false, b'"') if starts_cell => (is_quoted, spans_lines) = (true, false),
            (true, b'"') if bytes.next_if_eq(&b'"').is_some() => {}
            (true, b'"') if spans_lines && bytes.peek().is_some_and(|&next| next != delimiter) => {
                return true;
            }
            (true, b'"') => is_quoted = false,
            (true, b'\n' | b'\r') => spans_lines = true,
            _ => {}
        }
        starts_cell = !is_quoted && byte == delimiter;
    }
    is_quoted
}
