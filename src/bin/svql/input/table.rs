//! A table with the versions in one column: its layout, its header and its rows.

use super::aligned::Columns;
use super::collect::Collector;
use super::rows::{Layout, Row, rows};
use super::split;
use super::version::Reading;
use crate::args::Field;
use crate::hints::versions::starts_like_version;
use crate::output::{Failure, shown};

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

/// A line, and what is wrong there.
type Fault = (usize, String);

/// The first rows, read in one layout.
struct Sample<'a> {
    layout: Layout,
    rows: Vec<Row<'a>>,
    /// The commonest number of cells.
    width: usize,
}

impl<'a> Sample<'a> {
    fn new(text: &'a [u8], layout: Layout) -> Self {
        let rows: Vec<_> = rows(text, &layout).take(SAMPLE_LEN).collect();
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

    fn has_version(&self, row: &Row<'_>, column: usize, reading: Reading<'_>) -> bool {
        // A title may mention a version, but it is not one.
        let reading = if self.is_title(row) { reading.without_finding() } else { reading };
        row.cells.get(column).is_some_and(|cell| reading.is_version(cell))
    }

    /// The header, if there is one, and the index of the column.
    fn locate(
        &self,
        field: &Field,
        reading: Reading<'_>,
    ) -> Result<(Option<&Row<'a>>, usize), Fault> {
        let no_such = |what: String| {
            let is_full = |row: &&Row<'_>| row.cells.len() >= self.width && !self.is_title(row);
            let header = self.rows.iter().find(is_full).unwrap_or(&self.rows[0]);
            let names: Vec<_> =
                header.cells.iter().map(|cell| format!("`{}`", shown(cell))).collect();
            (
                header.line,
                format!("there is no column {what}; the columns are {}", names.join(", ")),
            )
        };
        match field {
            Field::Number(number) if self.rows.iter().all(|row| row.cells.len() < *number) => {
                Err(no_such(number.to_string()))
            }
            Field::Number(number) => Ok((self.header_over(number - 1, reading), number - 1)),
            Field::Name(name) => {
                let quoted = format!("`{}`", shown(name.as_bytes()));
                let header = self.header_with(name).ok_or_else(|| no_such(quoted.clone()))?;
                match columns_named(header, name).collect::<Vec<_>>()[..] {
                    [column] => Ok((Some(header), column)),
                    _ => Err((
                        header.line,
                        format!("several columns are named {quoted}; give --field a number"),
                    )),
                }
            }
        }
    }

    /// The row above the first version in `column` that reads most like a header.
    fn header_over(&self, column: usize, reading: Reading<'_>) -> Option<&Row<'a>> {
        let has_digit = |cell: &Vec<u8>| cell.iter().any(u8::is_ascii_digit);
        let is_data = |row: &Row<'_>| self.has_version(row, column, reading);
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

/// The text read in each layout that it may have, the likeliest last.
fn samples(text: &[u8], delimiter: Option<u8>) -> impl Iterator<Item = Sample<'_>> {
    let layouts = match delimiter {
        Some(b' ') => &LAYOUTS[4..],
        Some(delimiter) => &[Layout::Delimited(delimiter)],
        None => &LAYOUTS,
    };
    let aligned =
        Columns::find(text).filter(|_| matches!(delimiter, None | Some(b' '))).map(Layout::Aligned);
    let layouts: Vec<_> = layouts.iter().cloned().chain(aligned).collect();
    layouts.into_iter().rev().map(|layout| Sample::new(text, layout))
}

pub struct Table<'a> {
    text: &'a [u8],
    sample: Sample<'a>,
    pub header: Option<Row<'a>>,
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
        delimiter: Option<u8>,
        reading: Reading<'_>,
    ) -> Result<Option<Self>, Fault> {
        // Excel's way to name the delimiter.
        let declared = match text {
            [b's', b'e', b'p', b'=', delimiter, b'\r' | b'\n', ..] => Some(*delimiter),
            _ => None,
        };
        let sample = samples(text, delimiter.or(declared))
            .max_by_key(|sample| sample.merit(field))
            .expect("there is a layout");
        if sample.rows.is_empty() {
            return Ok(None);
        }
        sample.rows.iter().try_for_each(check_quotes)?;
        let (header, column) = sample.locate(field, reading)?;
        let is_above_data = |row: &&Row<'_>| {
            row.line == 1 && declared.is_some()
                || sample.is_title(row) && !sample.has_version(row, column, reading)
        };
        let first_line = match header {
            Some(header) => header.line + 1,
            None => sample.rows.iter().find(|row| !is_above_data(row)).map_or(0, |row| row.line),
        };
        Ok(Some(Self { text, header: header.cloned(), sample, column, first_line }))
    }

    /// The index of another column.
    pub fn column_of(&self, field: &Field, reading: Reading<'_>) -> Result<usize, Fault> {
        self.sample.locate(field, reading).map(|(_, column)| column)
    }

    pub fn width(&self) -> usize {
        self.header.as_ref().map_or(self.sample.width, |header| header.cells.len())
    }

    pub fn rows(&self) -> impl Iterator<Item = Result<Row<'a>, Fault>> {
        // Tables that were joined repeat their header.
        let is_data = |row: &Row<'_>| {
            row.line >= self.first_line
                && self.header.as_ref().is_none_or(|header| header.cells != row.cells)
        };
        rows(self.text, &self.sample.layout)
            .filter(is_data)
            .map(|row| check_quotes(&row).map(|()| row))
    }

    /// How many cells `row` has, if that shows that its columns may have moved.
    pub fn odd_width(&self, row: &Row<'_>) -> Option<String> {
        // Spaces also stand inside a last column of prose, and a delimiter may end a row.
        let is_long = matches!(self.sample.layout, Layout::Delimited(_))
            && row.cells.iter().skip(self.width()).any(|it| !it.is_empty());
        (row.cells.len() < self.width() || is_long)
            .then(|| format!("{} of the table's {} cells", row.cells.len(), self.width()))
    }
}

fn check_quotes(row: &Row<'_>) -> Result<(), Fault> {
    match row.has_open_quote {
        true => Err((row.line, "a quote is opened here and not closed".into())),
        false => Ok(()),
    }
}

pub fn read(collector: &mut Collector<'_>, text: &[u8], field: &Field) -> Result<(), Failure> {
    let table = Table::open(text, field, collector.source.delimiter, collector.reading);
    let Some(table) = table.map_err(|(line, fault)| collector.failure(line, fault))? else {
        return Ok(());
    };
    if let Some(header) = &table.header {
        match &collector.list.header {
            Some(first) if first != header.text => collector
                .warn(header.line, "this header differs from the first, which is the one printed"),
            _ => collector.list.header = Some(header.text.to_vec()),
        }
    }
    for row in table.rows() {
        let row = row.map_err(|(line, fault)| collector.failure(line, fault))?;
        let count = table.odd_width(&row);
        let Some(cell) = row.cells.get(table.column) else {
            collector.reject_broken(
                row.text,
                row.line,
                &format!("it has only {}", count.unwrap_or("a few cells".into())),
            );
            continue;
        };
        if let Some(count) = count {
            collector.warn(row.line, format_args!("this row has {count}, so its columns may have moved; --delimiter names what parts them"));
        }
        collector.add(cell, row.text, row.line)?;
    }
    Ok(())
}

/// The `--field` to suggest, if what was given as a list is a table.
pub fn likely_field(text: &[u8], reading: Reading<'_>) -> Option<String> {
    const ENOUGH: usize = 1 << 16;
    let text = &text[..text.len().min(ENOUGH)];
    if split::lines(text).take(2).all(|line| reading.without_finding().is_version(line)) {
        return None;
    }
    let field_of = |sample: Sample<'_>| {
        let rows: Vec<_> =
            sample.rows.iter().filter(|row| row.cells.len() == sample.width).collect();
        let is_version = |cell: &[u8]| {
            reading.is_version(cell) || starts_like_version(cell) && cell.contains(&b'.')
        };
        let count =
            |column: usize| rows.iter().filter(|row| is_version(&row.cells[column])).count();
        let column = (0..sample.width).rev().max_by_key(|&column| count(column))?;
        let header = rows.first().filter(|row| !row.cells.iter().any(|cell| is_version(cell)));
        let has_text_column = (0..sample.width).any(|column| {
            2 * count(column) < rows.len() && rows.iter().all(|row| !row.cells[column].is_empty())
        });
        // Words with a version among them may as well be banners.
        let needs_header = reading.finds() || matches!(sample.layout, Layout::Spaced(1));
        let is_table = rows.len() > 1
            && 2 * rows.len() > sample.rows.len()
            && 2 * count(column) >= rows.len()
            && has_text_column;
        let name = header
            .map(|row| shown(&row.cells[column]))
            .map(|name| if name.contains(' ') { format!("'{name}'") } else { name });
        (is_table && (header.is_some() || !needs_header))
            .then(|| (rows.len(), name.unwrap_or((column + 1).to_string())))
    };
    samples(text, None).filter_map(field_of).max_by_key(|it| it.0).map(|it| it.1)
}
