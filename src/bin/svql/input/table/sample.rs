//! Guessing the layout and the header of a table from its first rows.

use semver::starts_like_version;

use super::aligned::Columns;
use super::first_of_best;
use super::rows::{Layout, TableRow, rows};
use crate::args::Field;
use crate::input::reading::Reading;

const SAMPLE_LEN: usize = 200;
/// The likeliest first. A semicolon comes before the comma that may stand in its numbers.
const DELIMITERS: [u8; 4] = *b"\t;,|";

/// The first rows, read in one layout.
pub struct Sample<'a> {
    pub layout: Layout,
    pub rows: Vec<TableRow<'a>>,
    /// The commonest number of cells.
    pub width: usize,
}

/// How well a layout suits a text. An earlier field counts for more than all later ones.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Merit {
    has_field: bool,
    /// A named column that stands alone is not to be cut at the spaces in its cells.
    fits_header: bool,
    is_table: bool,
    is_delimited: bool,
    regular_rows: usize,
}

/// The text read in each layout that it may have. The likeliest is last, and so wins among equals.
pub fn samples(text: &[u8], delimiter: Option<u8>) -> impl Iterator<Item = Sample<'_>> {
    let mut layouts = match delimiter {
        None => DELIMITERS.map(Layout::Delimited).to_vec(),
        Some(b' ') => Vec::new(),
        Some(delimiter) => vec![Layout::Delimited(delimiter)],
    };
    if matches!(delimiter, None | Some(b' ')) {
        layouts.extend([Layout::Spaced(2), Layout::Spaced(1)]);
        layouts.extend(Columns::find(text).map(Layout::Aligned));
    }
    layouts.into_iter().rev().map(|layout| Sample::new(text, layout))
}

impl<'a> Sample<'a> {
    fn new(text: &'a [u8], layout: Layout) -> Self {
        // What stands above aligned columns, such as the legend of `dpkg -l`, is no part of them.
        let first_line = match &layout {
            Layout::Aligned(columns) => columns.header_line,
            _ => 0,
        };
        let rows: Vec<_> =
            rows(text, &layout).skip_while(|row| row.line < first_line).take(SAMPLE_LEN).collect();
        let count = |width| rows.iter().filter(|row| row.cells.len() == width).count();
        let widths = rows.iter().map(|row| row.cells.len());
        let width = widths.max_by_key(|&width| (count(width), width)).unwrap_or(0);
        Self { layout, rows, width }
    }

    /// The rows that have the commonest number of cells.
    pub fn regular_rows(&self) -> Vec<&TableRow<'a>> {
        self.rows.iter().filter(|row| row.cells.len() == self.width).collect()
    }

    pub fn merit(&self, field: &Field) -> Merit {
        let (has_field, header) = match field {
            Field::Number(number) => (*number <= self.width, None),
            Field::Name(name) => {
                let header = self.header_with(name);
                (header.is_some(), header)
            }
        };
        let regular_rows = self.regular_rows().len();
        Merit {
            has_field,
            fits_header: header.is_none_or(|header| header.cells.len() >= self.width),
            is_table: self.width > 1 && 2 * regular_rows >= self.rows.len(),
            is_delimited: matches!(self.layout, Layout::Delimited(_)),
            regular_rows,
        }
    }

    pub fn is_title(&self, row: &TableRow<'_>) -> bool {
        self.width > 1 && row.filled() == 1
    }

    pub fn has_version(&self, row: &TableRow<'_>, column: usize, reading: Reading<'_>) -> bool {
        // A title may mention a version, but it is not one.
        let reading = if self.is_title(row) { reading.without_finding() } else { reading };
        reading.is_version(row.cell(column))
    }

    /// The header that has a cell of this name, which a title or a row of data may have too. One
    /// with a version below that cell wins, then the fullest, then the first.
    pub fn header_with(&self, name: &str) -> Option<&TableRow<'a>> {
        let mut candidates = Vec::new();
        for (index, row) in self.rows.iter().enumerate() {
            let Some(&column) = row.columns_named(name).first() else { continue };
            let below = &self.rows[index + 1..];
            let is_over_version = below.iter().any(|row| starts_like_version(row.cell(column)));
            // One cell may be empty, as the one over a column of row numbers often is.
            let fullness = if self.is_title(row) { 0 } else { row.filled().min(self.width - 1) };
            candidates.push(((is_over_version, fullness), row));
        }
        first_of_best(candidates)
    }

    /// The header over the versions in `column`. Of the rows above the data, a full one wins, then
    /// one that names versions, then one with no digits, then the first.
    pub fn header_over(&self, column: usize, reading: Reading<'_>) -> Option<&TableRow<'a>> {
        let mut candidates = Vec::new();
        for row in &self.rows {
            let cell = row.cell(column);
            let is_regular = row.cells.len() == self.width && !self.is_title(row);
            // A version that is not valid is still no name of a column.
            if self.has_version(row, column, reading) || is_regular && starts_like_version(cell) {
                break;
            }
            if cell.is_empty() || has_digit(cell) || self.is_title(row) {
                continue;
            }
            let is_full = row.cells.len() >= self.width;
            let has_only_words = !row.cells.iter().any(|cell| has_digit(cell));
            candidates.push(((is_full, names_versions(cell), has_only_words), row));
        }
        first_of_best(candidates)
    }
}

pub fn has_digit(cell: &[u8]) -> bool {
    cell.iter().any(u8::is_ascii_digit)
}

pub fn names_versions(cell: &[u8]) -> bool {
    let name = String::from_utf8_lossy(cell).to_lowercase();
    ["version", "tag", "release"].iter().any(|word| name.contains(word))
}
