//! A table with the versions in one column: its layout, its header and its rows.

use super::aligned::Columns;
use super::collect::Collector;
use super::rows::{Layout, Row, rows};
use super::split;
use super::version::Reading;
use crate::args::{Field, TableShape};
use crate::hints::versions::starts_like_version;
use crate::output::{Failure, quoted_for_shell, shown};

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
pub type Fault = (usize, String);

/// The first rows, read in one layout.
struct Sample<'a> {
    layout: Layout,
    rows: Vec<Row<'a>>,
    /// The commonest number of cells.
    width: usize,
}

impl<'a> Sample<'a> {
    fn new(text: &'a [u8], layout: Layout) -> Self {
        // What stands above aligned columns, such as the legend of `dpkg -l`, is no part of them.
        let first_line =
            if let Layout::Aligned(columns) = &layout { columns.header_line } else { 0 };
        let rows: Vec<_> =
            rows(text, &layout).skip_while(|row| row.line < first_line).take(SAMPLE_LEN).collect();
        let count = |width| rows.iter().filter(|row| row.cells.len() == width).count();
        let width =
            rows.iter().map(|row| row.cells.len()).max_by_key(|&width| (count(width), width));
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
        let fits_header = !matches!(field, Field::Name(name) if self.header_with(name).is_some_and(|header| header.cells.len() < self.width));
        (has_field, fits_header, is_table, is_delimited, regular)
    }

    /// The header that has a cell of this name, which a title or a row of data may have too.
    fn header_with(&self, name: &str) -> Option<&Row<'a>> {
        let likeness = |row: &&Row<'_>| {
            let column = columns_named(row, name).next().unwrap_or(0);
            let has_version = |below: &&Row<'_>| {
                below.cells.get(column).is_some_and(|cell| starts_like_version(cell))
            };
            let versions_below =
                self.rows.iter().filter(|below| below.line > row.line).filter(has_version).count();
            // The cell over a column of row numbers is often empty.
            let fullness =
                if self.is_title(row) { 0 } else { row.filled().min(self.width.saturating_sub(1)) };
            std::cmp::Reverse((versions_below > 0, fullness))
        };
        self.rows
            .iter()
            .filter(|row| columns_named(row, name).next().is_some())
            .min_by_key(likeness)
    }

    fn is_title(&self, row: &Row<'_>) -> bool {
        self.width > 1 && row.filled() == 1
    }

    fn has_version(&self, row: &Row<'_>, column: usize, reading: Reading<'_>) -> bool {
        // A title may mention a version, but it is not one.
        let reading = if self.is_title(row) { reading.without_finding() } else { reading };
        row.cells.get(column).is_some_and(|cell| reading.is_version(cell))
    }

    fn no_such_column(&self, header: Option<&Row<'_>>, what: &str) -> Fault {
        let is_full = |row: &&Row<'_>| row.cells.len() >= self.width && !self.is_title(row);
        let header = header.or(self.rows.iter().find(is_full)).unwrap_or(&self.rows[0]);
        let names: Vec<_> = header.cells.iter().map(|cell| format!("`{}`", shown(cell))).collect();
        (header.line, format!("there is no column {what}; the columns are {}", names.join(", ")))
    }

    /// The index of a column.
    fn locate(&self, header: Option<&Row<'_>>, field: &Field) -> Result<usize, Fault> {
        let name = match field {
            Field::Number(number) if self.rows.iter().any(|row| row.cells.len() >= *number) => {
                return Ok(number - 1);
            }
            Field::Number(number) => return Err(self.no_such_column(header, &number.to_string())),
            Field::Name(name) => name,
        };
        let quoted = format!("`{}`", shown(name.as_bytes()));
        let columns =
            Vec::from_iter(header.into_iter().flat_map(|header| columns_named(header, name)));
        match (header, &columns[..]) {
            (_, [column]) => Ok(*column),
            (Some(header), [_, ..]) => Err((
                header.line,
                format!("several columns are named {quoted}; give --field a number"),
            )),
            _ => Err(self.no_such_column(header, &quoted)),
        }
    }

    /// The row above the first that looks like data in `column`, that reads most like a header.
    fn header_over(&self, column: usize, reading: Reading<'_>) -> Option<&Row<'a>> {
        let has_digit = |cell: &Vec<u8>| cell.iter().any(u8::is_ascii_digit);
        // A version that is not valid is still no name of a column.
        let is_data = |row: &Row<'_>| {
            let is_like_version =
                row.cells.get(column).is_some_and(|cell| starts_like_version(cell));
            self.has_version(row, column, reading)
                || is_like_version && row.cells.len() == self.width && !self.is_title(row)
        };
        let likeness = |row: &&Row<'_>| {
            let is_named = names_versions(&row.cells[column]);
            std::cmp::Reverse((
                row.cells.len() >= self.width,
                is_named,
                !row.cells.iter().any(has_digit),
            ))
        };
        let has_name = |row: &&Row<'_>| {
            row.cells.get(column).is_some_and(|cell| !cell.is_empty() && !has_digit(cell))
        };
        let leading = self.rows.iter().take_while(|row| !is_data(row));
        leading.filter(has_name).filter(|row| !self.is_title(row)).min_by_key(likeness)
    }
}

fn names_versions(cell: &[u8]) -> bool {
    let name = String::from_utf8_lossy(cell).to_lowercase();
    ["version", "tag", "release"].iter().any(|word| name.contains(word))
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
        shape: TableShape,
        reading: Reading<'_>,
    ) -> Result<Option<Self>, Fault> {
        // Excel's way to name the delimiter.
        let declared = match text {
            [b's', b'e', b'p', b'=', delimiter, b'\r' | b'\n', ..] => Some(*delimiter),
            _ => None,
        };
        let sample = samples(text, shape.delimiter.or(declared))
            .max_by_key(|sample| sample.merit(field))
            .expect("there is a layout");
        if sample.rows.is_empty() {
            return Ok(None);
        }
        sample.rows.iter().try_for_each(check_quotes)?;
        let header = match field {
            _ if shape.no_header => None,
            Field::Name(name) => sample.header_with(name),
            Field::Number(number) => sample.header_over(number - 1, reading),
        };
        let column = sample.locate(header, field)?;
        let is_above_data = |row: &&Row<'_>| {
            row.line == 1 && declared.is_some()
                || sample.is_title(row) && !sample.has_version(row, column, reading)
        };
        let first_line = match header {
            None if shape.no_header => 1 + usize::from(declared.is_some()),
            Some(header) => header.line + 1,
            None => sample.rows.iter().find(|row| !is_above_data(row)).map_or(0, |row| row.line),
        };
        Ok(Some(Self { text, header: header.cloned(), sample, column, first_line }))
    }

    /// The index of another column.
    pub fn column_of(&self, field: &Field) -> Result<usize, Fault> {
        self.sample.locate(self.header.as_ref(), field)
    }

    pub fn is_csv(&self) -> bool {
        matches!(self.sample.layout, Layout::Delimited(b','))
    }

    /// The rows before the data that have the table's width, and so could be data themselves.
    pub fn rows_passed_over(&self) -> impl Iterator<Item = &Row<'a>> {
        let end = self.header.as_ref().map_or(self.first_line, |header| header.line);
        let above = self.sample.rows.iter().take_while(move |row| row.line < end);
        above.filter(|row| row.cells.len() >= self.width() && self.width() > 1)
    }

    /// Whether a row that was passed over has something where a version would stand.
    pub fn may_be_data(&self, row: &Row<'_>) -> bool {
        row.filled() > 1 && row.cells.get(self.column).is_some_and(|cell| !cell.is_empty())
    }

    /// A warning if the header was only guessed to be one.
    pub fn doubt_header(&self, field: &Field) -> Option<(usize, String)> {
        let header = self.header.as_ref().filter(|_| matches!(field, Field::Number(_)))?;
        let doubt = format!(
            "`{}` is taken for the header; if it is data, use --no-header",
            shown(header.text)
        );
        (!names_versions(&header.cells[self.column])).then_some((header.line, doubt))
    }

    pub fn width(&self) -> usize {
        self.header.as_ref().map_or(self.sample.width, |header| header.cells.len())
    }

    pub fn rows(&self) -> impl Iterator<Item = Result<Row<'a>, Fault>> {
        // Tables that were joined repeat their header, and one pasted from Markdown ends in a fence.
        let is_data = |row: &Row<'_>| {
            row.line >= self.first_line
                && row.text.trim_ascii() != b"```"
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
            && row.cells.iter().skip(self.width()).any(|cell| !cell.is_empty());
        (row.cells.len() < self.width() || is_long)
            .then(|| format!("{} of the table's {} cells", row.cells.len(), self.width()))
    }
}

fn check_quotes(row: &Row<'_>) -> Result<(), Fault> {
    if row.has_open_quote {
        return Err((row.line, "a quote is opened here and not closed".into()));
    }
    Ok(())
}

pub fn read(collector: &mut Collector<'_>, text: &[u8], field: &Field) -> Result<(), Failure> {
    let table = Table::open(text, field, collector.source.shape, collector.reading);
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
    for row in table.rows_passed_over() {
        if table.may_be_data(row) {
            collector.reject_broken(row.text, row.line, "it stands above the header");
        } else {
            collector.warn(row.line, format_args!("`{}` is taken for a title", shown(row.text)));
        }
    }
    if let Some((line, doubt)) = table.doubt_header(field) {
        collector.warn(line, doubt);
    }
    let package_column = column_of_packages(collector, &table);
    for row in table.rows() {
        let row = row.map_err(|(line, fault)| collector.failure(line, fault))?;
        let package = package_column.and_then(|column| row.cells.get(column));
        if package.is_some_and(|package| !collector.is_package(package)) {
            collector.ruled_out += 1;
            continue;
        }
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

/// Where the records are about one package: the column that says which rows are.
fn column_of_packages(collector: &Collector<'_>, table: &Table<'_>) -> Option<usize> {
    if !collector.has_package() || table.width() < 2 {
        return None;
    }
    let by_name = table.column_of(&Field::Name("package".into())).ok();
    let naming = |row: Row<'_>| {
        let is_candidate = |&column: &usize| by_name.is_none_or(|named| named == column);
        (0..row.cells.len())
            .filter(is_candidate)
            .find(|&column| collector.is_package(&row.cells[column]))
    };
    let by_content = table.rows().flatten().find_map(naming);
    if by_content.is_none() {
        collector.note_package_is_missing(by_name.is_some());
    }
    by_name.or(by_content)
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
        let name = header.map(|row| quoted_for_shell(&row.cells[column]));
        (is_table && (header.is_some() || !needs_header))
            .then(|| (rows.len(), name.unwrap_or((column + 1).to_string())))
    };
    samples(text, None)
        .filter_map(field_of)
        .max_by_key(|(row_count, _)| *row_count)
        .map(|(_, field)| field)
}
