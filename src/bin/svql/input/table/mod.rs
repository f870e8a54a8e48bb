//! A table with the versions in one column: its header, its columns and its rows.

mod aligned;
pub mod rows;
pub mod sample;

use semver::{is_purl, starts_like_version};

use crate::args::{Field, TableShape};
use crate::input::reading::Reading;
use crate::input::row::Row;
use crate::output::{AtLine, shown};
use rows::{Layout, TableRow, rows};
use sample::{Sample, names_versions, samples};

pub struct Table<'a> {
    text: &'a [u8],
    sample: Sample<'a>,
    pub header: Option<TableRow<'a>>,
    /// The index of the column of versions.
    pub column: usize,
    /// Where the rows start.
    first_line: usize,
}

impl<'a> Table<'a> {
    /// `None` if the text has no row at all.
    pub fn open(
        text: &'a [u8],
        field: &Field,
        shape: TableShape,
        reading: Reading<'_>,
    ) -> Result<Option<Self>, AtLine> {
        // Excel's way to name the delimiter, on a line of its own.
        let (declared, first_line) = match text {
            [b's', b'e', b'p', b'=', delimiter, b'\r' | b'\n', ..] => (Some(*delimiter), 2),
            _ => (None, 1),
        };
        let samples = samples(text, shape.delimiter.or(declared));
        let sample = samples.max_by_key(|sample| sample.merit(field)).expect("there is a layout");
        if sample.rows.is_empty() {
            return Ok(None);
        }
        sample.rows.iter().try_for_each(check_quotes)?;
        let header = match field {
            _ if shape.no_header => None,
            Field::Name(name) => sample.header_with(name).cloned(),
            Field::Number(number) => sample.header_over(number - 1, reading).cloned(),
        };
        let mut table = Self { text, sample, header, column: 0, first_line };
        table.column = table.column_of(field)?;
        if let Some(header) = &table.header {
            table.first_line = header.line + 1;
        } else if !shape.no_header {
            table.first_line = table.first_line_after_titles(reading);
        }
        Ok(Some(table))
    }

    /// If there are only titles, all of them count as rows.
    fn first_line_after_titles(&self, reading: Reading<'_>) -> usize {
        let sample = &self.sample;
        let is_data = |row: &&TableRow<'_>| {
            !sample.is_title(row) || sample.has_version(row, self.column, reading)
        };
        let mut rows = sample.rows.iter().filter(|row| row.line >= self.first_line);
        rows.find(is_data).map_or(0, |row| row.line)
    }

    /// The index of a column.
    pub fn column_of(&self, field: &Field) -> Result<usize, AtLine> {
        let name = match field {
            Field::Name(name) => name,
            Field::Number(number) => {
                if self.sample.rows.iter().all(|row| row.cells.len() < *number) {
                    return Err(self.no_such_column(&number.to_string()));
                }
                return Ok(number - 1);
            }
        };
        let quoted = format!("`{}`", shown(name.as_bytes()));
        let Some(header) = &self.header else { return Err(self.no_such_column(&quoted)) };
        match header.columns_named(name)[..] {
            [] => Err(self.no_such_column(&quoted)),
            [column] => Ok(column),
            _ => Err(AtLine::new(
                header.line,
                format_args!("several columns are named {quoted}; give --field a number"),
            )),
        }
    }

    fn no_such_column(&self, what: &str) -> AtLine {
        let sample = &self.sample;
        let is_full =
            |row: &&TableRow<'_>| row.cells.len() >= sample.width && !sample.is_title(row);
        let likeliest_header = sample.rows.iter().find(is_full).unwrap_or(&sample.rows[0]);
        let header = self.header.as_ref().unwrap_or(likeliest_header);
        let names: Vec<_> = header.cells.iter().map(|cell| format!("`{}`", shown(cell))).collect();
        let names = names.join(", ");
        AtLine::new(header.line, format_args!("there is no column {what}; the columns are {names}"))
    }

    pub fn is_csv(&self) -> bool {
        matches!(self.sample.layout, Layout::Delimited(b','))
    }

    pub fn width(&self) -> usize {
        self.header.as_ref().map_or(self.sample.width, |header| header.cells.len())
    }

    /// The rows before the data that could be data themselves, or have the table's width.
    pub fn rows_passed_over(&self) -> impl Iterator<Item = &TableRow<'a>> {
        let end = self.header.as_ref().map_or(self.first_line, |header| header.line);
        let above = self.sample.rows.iter().take_while(move |row| row.line < end);
        above.filter(|row| match self.width() {
            1 => self.may_be_data(row),
            width => row.cells.len() >= width,
        })
    }

    /// Whether a row that was passed over has something where a version would stand.
    pub fn may_be_data(&self, row: &TableRow<'_>) -> bool {
        let cell = row.cell(self.column);
        // Over a lone column, only its text tells a row from a title.
        if self.width() == 1 {
            return starts_like_version(cell) || is_purl(cell);
        }
        row.filled() > 1 && !cell.is_empty()
    }

    /// A warning if the header was only guessed to be one.
    pub fn doubt_header(&self, field: &Field) -> Option<AtLine> {
        let header = self.header.as_ref()?;
        if matches!(field, Field::Name(_)) || names_versions(header.cell(self.column)) {
            return None;
        }
        let text = shown(header.text);
        let doubt = format!("`{text}` is taken for the header; if it is data, use --no-header");
        Some(AtLine::new(header.line, doubt))
    }

    pub fn rows(&self) -> impl Iterator<Item = Result<TableRow<'a>, AtLine>> {
        let data = rows(self.text, &self.sample.layout).filter(|row| self.is_data(row));
        data.map(|row| {
            check_quotes(&row)?;
            Ok(row)
        })
    }

    fn is_data(&self, row: &TableRow<'_>) -> bool {
        // Tables that were joined repeat their header, and one pasted from Markdown ends in a fence.
        let is_header = self.header.as_ref().is_some_and(|header| header.cells == row.cells);
        let is_fence = row.text.trim_ascii() == b"```";
        row.line >= self.first_line && !is_header && !is_fence
    }

    /// `row` with its version, which is empty if the row ends before that.
    pub fn row<'r>(&self, row: &'r TableRow<'_>) -> Row<'r> {
        Row { text: row.text, cells: &row.cells, ..Row::of_entry(row.cell(self.column), row.line) }
    }

    /// How many cells `row` has, if that shows that its columns may have moved.
    pub fn odd_width(&self, row: &TableRow<'_>) -> Option<String> {
        let (count, width) = (row.cells.len(), self.width());
        // Spaces also stand inside a last column of prose, and a delimiter may end a row.
        let is_delimited = matches!(self.sample.layout, Layout::Delimited(_));
        let is_long = is_delimited && row.cells.iter().skip(width).any(|cell| !cell.is_empty());
        (count < width || is_long).then(|| format!("{count} of the table's {width} cells"))
    }
}

/// The warning for a row that was passed over, and is not taken for data.
pub fn taken_for_title(row: &TableRow<'_>) -> AtLine {
    AtLine::new(row.line, format_args!("`{}` is taken for a title", shown(row.text)))
}

fn check_quotes(row: &TableRow<'_>) -> Result<(), AtLine> {
    if row.has_open_quote {
        return Err(AtLine::new(row.line, "a quote is opened here and not closed"));
    }
    Ok(())
}

/// The candidate with the highest merit, and the first among equals.
fn first_of_best<M: Ord + Copy, T>(candidates: Vec<(M, T)>) -> Option<T> {
    let (_, best) = candidates.into_iter().rev().max_by_key(|(merit, _)| *merit)?;
    Some(best)
}
