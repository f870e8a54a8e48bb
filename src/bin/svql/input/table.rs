//! A table with the versions in one column: its layout, its header and its rows.

use semver::{Flags, Version};

use super::Reader;
use super::rows::{Layout, Row, rows};
use crate::answer::Failure;
use crate::args::Field;
use crate::diagnose::shown;

/// The layout and the header are judged by this many rows.
const SAMPLE_LEN: usize = 200;
/// The likeliest first. A semicolon comes before the comma that may stand in its numbers.
const LAYOUTS: [Layout; 6] = [
    Layout::Delimited(b'\t'),
    Layout::Delimited(b';'),
    Layout::Delimited(b','),
    Layout::Delimited(b'|'),
    Layout::Spaced(2),
    Layout::Spaced(1),
];

/// The first rows, read in one layout.
struct Sample<'a> {
    layout: Layout,
    rows: Vec<Row<'a>>,
    /// The commonest number of cells.
    width: usize,
}

impl<'a> Sample<'a> {
    fn new(text: &'a [u8], layout: Layout) -> Self {
        let rows: Vec<_> = rows(text, layout).take(SAMPLE_LEN).collect();
        let count = |width| rows.iter().filter(|row| row.cells.len() == width).count();
        let width = rows.iter().map(|row| row.cells.len()).max_by_key(|&it| (count(it), it));
        Self { layout, width: width.unwrap_or(0), rows }
    }

    /// Higher for the layout that has the field, and makes more of a table.
    fn merit(&self, field: &Field) -> impl Ord + use<> {
        let has_field = match field {
            Field::Name(name) => self.header_with(name).is_some(),
            Field::Number(number) => *number <= self.width,
        };
        let regular = self.rows.iter().filter(|row| row.cells.len() == self.width).count();
        let is_table = self.width > 1 && 2 * regular >= self.rows.len();
        let is_delimited = matches!(self.layout, Layout::Delimited(_));
        // A named column that stands alone is not cut at the spaces in its cells.
        let fits_header = !matches!(field, Field::Name(name) if self.header_with(name).is_some_and(|it| it.cells.len() < self.width));
        (has_field, fits_header, is_table, is_delimited, regular)
    }

    /// The fullest row with a cell of this name, since a title may have it too.
    fn header_with(&self, name: &str) -> Option<&Row<'a>> {
        let named = self.rows.iter().filter(|row| columns_named(row, name).next().is_some());
        named.min_by_key(|row| std::cmp::Reverse(row.filled()))
    }

    fn is_title(&self, row: &Row<'_>) -> bool {
        self.width > 1 && row.filled() == 1
    }

    /// The row above the first version in `column` that reads most like a header.
    fn header_over(&self, column: usize, flags: Flags) -> Option<&Row<'a>> {
        let has_digit = |cell: &Vec<u8>| cell.iter().any(u8::is_ascii_digit);
        let is_data = |row: &Row<'_>| {
            // A title may mention a version, but it is not one.
            let flags = if self.is_title(row) { flags.difference(Flags::FIND) } else { flags };
            row.cells.get(column).is_some_and(|cell| Version::check(cell, flags).is_ok())
        };
        let likeness = |row: &&Row<'_>| {
            let name = String::from_utf8_lossy(&row.cells[column]).to_lowercase();
            let is_named = ["version", "tag", "release"].iter().any(|word| name.contains(word));
            std::cmp::Reverse((
                row.cells.len() >= self.width,
                is_named,
                !row.cells.iter().any(has_digit),
            ))
        };
        let leading = self.rows.iter().take_while(|row| !is_data(row));
        let has_name = |row: &&Row<'_>| {
            row.cells.get(column).is_some_and(|it| !it.is_empty() && !has_digit(it))
        };
        leading.filter(has_name).filter(|row| !self.is_title(row)).min_by_key(likeness)
    }
}

fn columns_named<'r>(row: &'r Row<'_>, name: &str) -> impl Iterator<Item = usize> + use<'r> {
    let (name, cells) = (name.trim().to_lowercase(), &row.cells[..]);
    (0..cells.len()).filter(move |&at| String::from_utf8_lossy(&cells[at]).to_lowercase() == name)
}

pub fn read(reader: &mut Reader<'_>, text: &[u8], field: &Field) -> Result<(), Failure> {
    // Excel's way to name the delimiter.
    let declared = match text {
        [b's', b'e', b'p', b'=', delimiter, b'\r' | b'\n', ..] => Some(*delimiter),
        _ => None,
    };
    let layouts = match reader.source.delimiter.or(declared) {
        Some(b' ') => &LAYOUTS[4..],
        Some(delimiter) => &[Layout::Delimited(delimiter)],
        None => &LAYOUTS,
    };
    let samples = layouts.iter().rev().map(|&layout| Sample::new(text, layout));
    let sample = samples.max_by_key(|sample| sample.merit(field)).expect("there is a layout");
    if sample.rows.is_empty() {
        return Ok(());
    }
    let open_quote = |reader: &Reader<'_>, row: &Row<'_>| {
        reader.failure(row.line, "a quote is opened here and not closed")
    };
    if let Some(row) = sample.rows.iter().find(|row| row.has_open_quote) {
        return Err(open_quote(reader, row));
    }
    let (header, column) = locate(reader, &sample, field)?;
    if let Some(header) = header {
        match &reader.input.header {
            Some(first) if first != header.text => reader.remark(
                header.line,
                "this header differs from the first, which is the one printed",
            ),
            _ => reader.input.header = Some(header.text.to_vec()),
        }
    }
    let width = header.map_or(sample.width, |header| header.cells.len());
    let is_above_data = |row: &Row<'_>| match header {
        Some(header) => row.line <= header.line,
        None => {
            row.line == 1 && declared.is_some()
                || sample.is_title(row)
                    && !row.cells.get(column).is_some_and(|it| {
                        Version::check(it, reader.flags.difference(Flags::FIND)).is_ok()
                    })
        }
    };
    let first_line = sample.rows.iter().find(|row| !is_above_data(row)).map_or(0, |row| row.line);
    let first_line = first_line.max(header.map_or(0, |header| header.line + 1));
    for row in rows(text, sample.layout).skip_while(|row| row.line < first_line) {
        if row.has_open_quote {
            return Err(open_quote(reader, &row));
        }
        // Tables that were joined repeat their header.
        if header.is_none_or(|header| header.cells != row.cells) {
            read_row(reader, &row, column, (width, sample.layout))?;
        }
    }
    Ok(())
}

/// The header, if there is one, and the index of the column.
fn locate<'s, 'a>(
    reader: &Reader<'_>,
    sample: &'s Sample<'a>,
    field: &Field,
) -> Result<(Option<&'s Row<'a>>, usize), Failure> {
    let no_such = |what: String| {
        let is_full = |row: &&Row<'_>| row.cells.len() >= sample.width && !sample.is_title(row);
        let header = sample.rows.iter().find(is_full).unwrap_or(&sample.rows[0]);
        let names: Vec<_> = header.cells.iter().map(|cell| format!("`{}`", shown(cell))).collect();
        reader.failure(
            header.line,
            format_args!("there is no column {what}; the columns are {}", names.join(", ")),
        )
    };
    match field {
        Field::Number(number) if sample.rows.iter().all(|row| row.cells.len() < *number) => {
            Err(no_such(number.to_string()))
        }
        Field::Number(number) => Ok((sample.header_over(number - 1, reader.flags), number - 1)),
        Field::Name(name) => {
            let quoted = format!("`{}`", shown(name.as_bytes()));
            let header = sample.header_with(name).ok_or_else(|| no_such(quoted.clone()))?;
            match columns_named(header, name).collect::<Vec<_>>()[..] {
                [column] => Ok((Some(header), column)),
                _ => Err(reader.failure(
                    header.line,
                    format_args!("several columns are named {quoted}; give --field a number"),
                )),
            }
        }
    }
}

fn read_row(
    reader: &mut Reader<'_>,
    row: &Row<'_>,
    column: usize,
    (width, layout): (usize, Layout),
) -> Result<(), Failure> {
    let count = format!("{} of the table's {width} cells", row.cells.len());
    let Some(cell) = row.cells.get(column) else {
        reader.reject_broken(row.text, row.line, &format!("it has only {count}"));
        return Ok(());
    };
    // Spaces also stand inside a last column of prose, and a delimiter may end a row.
    let is_long = matches!(layout, Layout::Delimited(_))
        && row.cells.iter().skip(width).any(|it| !it.is_empty());
    if row.cells.len() < width || is_long {
        reader
            .remark(row.line, format_args!("this row has {count}, so its columns may have moved"));
    }
    reader.add(cell, row.text, row.line)
}
