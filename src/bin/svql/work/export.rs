//! An inventory's keys and advisories' intervals as CSV, for a database that knows no versions.

use std::path::{Path, PathBuf};

use semver::Scheme;

use crate::args::{ExportCommand, Field, Options};
use crate::input::advisories::{Advisory, by_package, is_chosen, note_withdrawn};
use crate::input::records::{self, package_key};
use crate::input::{Kind, Reading, Table, read_file};
use crate::output::{Answer, Failure, hex, warn};

pub fn run(command: &ExportCommand, options: &Options) -> Result<Answer, Failure> {
    let mut csv = Csv { writer: csv::Writer::from_writer(Vec::new()), lines: 0 };
    match command {
        ExportCommand::Keys { file, field, package_field, ecosystem_field } => {
            keys(file, [field, package_field, ecosystem_field], options, &mut csv)?
        }
        ExportCommand::Intervals { files } => intervals(files, options, &mut csv)?,
    }
    let text = csv.writer.into_inner().map_err(Failure::new)?;
    let json = serde_json::json!({ "text": options.json.then(|| String::from_utf8_lossy(&text)) });
    Ok(Answer { is_found: csv.lines > 1, text, json })
}

struct Csv {
    writer: csv::Writer<Vec<u8>>,
    lines: usize,
}

impl Csv {
    fn write(&mut self, cells: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<(), Failure> {
        self.lines += 1;
        self.writer.write_record(cells).map_err(Failure::new)
    }
}

/// PostgreSQL reads this as bytes. As text it has the order of those bytes.
fn cell(key: &[u8]) -> String {
    format!("\\x{}", hex(key))
}

fn keys(
    file: &Path,
    [version, package, ecosystem]: [&Field; 3],
    options: &Options,
    csv: &mut Csv,
) -> Result<(), Failure> {
    let (name, text) = read_file(file)?;
    let failure = |(line, fault)| Failure::new(format_args!("{name}:{line}: {fault}"));
    let reading = Reading::new(Kind::Scheme(Scheme::Rpm), options).without_finding();
    let table = Table::open(&text, version, None, reading).map_err(failure)?;
    let table = table.ok_or_else(|| failure((1, "the table is empty".into())))?;
    let header =
        table.header.as_ref().ok_or_else(|| failure((1, "the table has no header".into())))?;
    // The options stand for a column that the table lacks.
    let column = |field, given: Option<&str>| match given {
        Some(_) => Ok(table.column_of(field, reading).ok()),
        None => table.column_of(field, reading).map(Some).map_err(failure),
    };
    let named = options.ecosystem.as_deref().or(options.scheme.map(Scheme::name));
    let (package, ecosystem) =
        (column(package, options.package.as_deref())?, column(ecosystem, named)?);
    let added = ecosystem
        .is_none()
        .then_some("ecosystem")
        .into_iter()
        .chain(["package_key", "version_key"]);
    csv.write(header.cells.iter().map(Vec::as_slice).chain(added.map(str::as_bytes)))?;
    let mut unjudged = Vec::new();
    for row in table.rows() {
        let mut row = row.map_err(failure)?;
        if let Some(count) = table.odd_width(&row) {
            return Err(failure((row.line, format!("this row has {count}"))));
        }
        let text_of = |column: Option<usize>, given: Option<&str>| {
            column.map_or(given.unwrap_or_default().into(), |column| {
                String::from_utf8_lossy(&row.cells[column]).into_owned()
            })
        };
        let (own_ecosystem, package) =
            (text_of(ecosystem, named), text_of(package, options.package.as_deref()));
        let scheme = options.scheme.or(Scheme::from_name(&own_ecosystem));
        let key = scheme.and_then(|scheme| scheme.key(&row.cells[table.column]).ok());
        unjudged.extend(key.is_none().then_some(row.line));
        let keys =
            [package_key(&own_ecosystem, &package), key.as_deref().map(cell).unwrap_or_default()];
        row.cells.truncate(table.width());
        row.cells.extend(
            ecosystem
                .is_none()
                .then_some(own_ecosystem)
                .into_iter()
                .chain(keys)
                .map(String::into_bytes),
        );
        csv.write(row.cells)?;
    }
    if let Some(line) = unjudged.first() {
        warn(format_args!(
            "{name}:{line}: the ecosystem is unknown or the version is invalid; rows like this have no version_key, and there are {}",
            unjudged.len()
        ));
    }
    Ok(())
}

fn intervals(files: &[PathBuf], options: &Options, csv: &mut Csv) -> Result<(), Failure> {
    csv.write(["advisory", "ecosystem", "package_key", "lower", "upper", "version", "problem"])?;
    let mut problems = 0;
    for file in files {
        let (name, text) = read_file(file)?;
        let read = records::for_each(&text, &mut |record| {
            for (package, entries) in
                by_package(&record).into_iter().filter(|(package, _)| is_chosen(package, options))
            {
                if record.is_withdrawn {
                    note_withdrawn(&record);
                    continue;
                }
                let mut write = |cells: [&str; 4]| {
                    csv.write([record.id, package.0, &package.1].into_iter().chain(cells))
                };
                match Advisory::read(record.id, &entries, options) {
                    Ok(Advisory { affected, .. }) => {
                        for interval in affected.spec.iter().flat_map(|spec| spec.intervals()) {
                            write([&cell(interval.lower), &cell(interval.upper), "", ""])?;
                        }
                        let mut literals = Vec::from_iter(affected.literals);
                        literals.sort();
                        literals.iter().try_for_each(|text| {
                            write(["", "", &String::from_utf8_lossy(text), ""])
                        })?;
                    }
                    Err(failure) => {
                        problems += 1;
                        write(["", "", "", failure.message.lines().next().unwrap_or_default()])?;
                    }
                }
            }
            Ok(())
        });
        read.map_err(|failure| Failure::new(format_args!("{name}: {}", failure.message)))?;
    }
    if problems > 0 {
        warn(format_args!(
            "{problems} of the entries could not be read; the column `problem` says why"
        ));
    }
    Ok(())
}
