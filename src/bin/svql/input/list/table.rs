//! A table as a list of versions, and the warning for a list that looks like a table.

use semver::starts_like_version;

use super::collect::Collector;
use crate::args::Field;
use crate::input::reading::Reading;
use crate::input::split;
use crate::input::table::rows::Layout;
use crate::input::table::sample::{Sample, samples};
use crate::input::table::{Table, taken_for_title};
use crate::output::{AtLine, quoted_for_shell};

pub fn read(collector: &mut Collector<'_>, text: &[u8], field: &Field) -> Result<(), AtLine> {
    let Some(table) = Table::open(text, field, collector.source.shape, collector.reading)? else {
        return Ok(());
    };
    note_what_stands_above_data(collector, &table, field)?;
    let package_column = column_of_packages(collector, &table);
    for row in table.rows() {
        let row = row?;
        let package = package_column.and_then(|column| row.cells.get(column));
        if package.is_some_and(|package| !collector.is_package(package)) {
            collector.ruled_out += 1;
            continue;
        }
        let count = table.odd_width(&row);
        if row.cells.len() <= table.column {
            let count = count.unwrap_or("a few cells".into());
            collector.add(table.row(&row).with_fault(format!("it has only {count}")))?;
            continue;
        }
        if let Some(count) = count {
            let doubt = format!(
                "this row has {count}, so its columns may have moved; --delimiter names what parts them"
            );
            collector.warn(AtLine::new(row.line, doubt));
        }
        collector.add(table.row(&row))?;
    }
    Ok(())
}

fn note_what_stands_above_data(
    collector: &mut Collector<'_>,
    table: &Table<'_>,
    field: &Field,
) -> Result<(), AtLine> {
    if let Some(header) = &table.header {
        let first = collector.list.header.get_or_insert(header.text.to_vec());
        if first != header.text {
            let doubt = "this header differs from the first, which is the one printed";
            collector.warn(AtLine::new(header.line, doubt));
        }
    }
    for row in table.rows_passed_over() {
        if table.may_be_data(row) {
            collector.add(table.row(row).with_fault("it stands above the header"))?;
        } else {
            collector.warn(taken_for_title(row));
        }
    }
    if let Some(doubt) = table.doubt_header(field) {
        collector.warn(doubt);
    }
    Ok(())
}

/// Where the records are about one package: the column that says which rows are. It is the one
/// named `package`, or else the first in which the package is seen.
fn column_of_packages(collector: &Collector<'_>, table: &Table<'_>) -> Option<usize> {
    if !collector.has_package() || table.width() < 2 {
        return None;
    }
    let named = table.column_of(&Field::Name("package".into())).ok();
    for row in table.rows().flatten() {
        for (column, cell) in row.cells.iter().enumerate() {
            if named.is_none_or(|named| named == column) && collector.is_package(cell) {
                return Some(column);
            }
        }
    }
    collector.note_package_is_missing(named.is_some());
    named
}

/// The `--field` to suggest, if what was given as a list is a table.
pub fn likely_field(text: &[u8], reading: Reading<'_>) -> Option<String> {
    const ENOUGH: usize = 1 << 16;
    let text = &text[..text.len().min(ENOUGH)];
    if split::lines(text).take(2).all(|line| reading.without_finding().is_version(line)) {
        return None;
    }
    let with_field =
        |sample: Sample<'_>| Some((sample.regular_rows().len(), field_in(&sample, reading)?));
    let tables = samples(text, None).filter_map(with_field);
    let (_, field) = tables.max_by_key(|(row_count, _)| *row_count)?;
    Some(field)
}

/// The name or the number of a column of versions, if the sample has one and a column of other text.
fn field_in(sample: &Sample<'_>, reading: Reading<'_>) -> Option<String> {
    let rows = sample.regular_rows();
    if rows.len() < 2 || 2 * rows.len() <= sample.rows.len() {
        return None;
    }
    let is_version =
        |cell: &[u8]| reading.is_version(cell) || starts_like_version(cell) && cell.contains(&b'.');
    let version_count = |column| rows.iter().filter(|row| is_version(row.cell(column))).count();
    let has_versions = |column| 2 * version_count(column) >= rows.len();
    let has_text =
        |column| !has_versions(column) && rows.iter().all(|row| !row.cell(column).is_empty());
    let column = (0..sample.width).rev().max_by_key(|&column| version_count(column))?;
    if !has_versions(column) || !(0..sample.width).any(has_text) {
        return None;
    }
    let has_header = !rows[0].cells.iter().any(|cell| is_version(cell));
    if has_header {
        return Some(quoted_for_shell(rows[0].cell(column)));
    }
    // Words with a version among them may as well be banners.
    if reading.finds() || matches!(sample.layout, Layout::Spaced(1)) {
        return None;
    }
    Some((column + 1).to_string())
}
