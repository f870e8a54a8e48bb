//! An inventory's keys and advisories' intervals as CSV, for a database that knows no versions.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use semver::{Advisories, AdvisoryEntry, Flags, Scheme, package_key};

use crate::args::{ExportCommand, InventoryColumns};
use crate::context::Context;
use crate::input::records::{Gap, Loader, lacks};
use crate::input::{Inventory, Opened, PackageRecords, Table, TableRow};
use crate::output::{Answer, AtLine, Failure, JsonObject, hex, is_like_formula, shown, yes_if};

/// What stands for the ecosystem of entries that name none. No inventory has it.
const UNNAMED: &str = "(no ecosystem)";

pub fn run(command: &ExportCommand, context: &Context) -> Result<Answer, Failure> {
    let mut csv = Csv::default();
    match command {
        ExportCommand::Keys { file, columns } => keys(file, columns, context, &mut csv)?,
        ExportCommand::Intervals { files } => intervals(files, context, &mut csv)?,
    }
    if let Some(cell) = &csv.first_formula {
        context.warn(format_args!(
            "a spreadsheet would take a cell such as `{}` for a formula; a database will not",
            shown(cell)
        ));
    }
    let json = JsonObject::default()
        .with("text", context.options.json.then(|| String::from_utf8_lossy(&csv.text)));
    Ok(Answer { status: yes_if(csv.lines > 1), text: csv.text, json })
}

#[derive(Default)]
struct Csv {
    text: Vec<u8>,
    lines: usize,
    first_formula: Option<Vec<u8>>,
}

impl Csv {
    /// Ends a line with these cells. Any before them must end in a comma.
    fn write(&mut self, cells: impl IntoIterator<Item: AsRef<[u8]>>) {
        let cells = Vec::from_iter(cells);
        for cell in &cells {
            self.note_formula(cell.as_ref());
        }
        let mut writer = csv::WriterBuilder::new().buffer_capacity(256).from_writer(&mut self.text);
        writer.write_record(cells).expect("memory takes any row");
        self.lines += 1;
    }

    /// Writes a row of `table` with more cells after it.
    fn write_extended(&mut self, table: &Table<'_>, row: &TableRow<'_>, added: &[&str]) {
        let cells = &row.untrimmed_cells.as_ref().unwrap_or(&row.cells)[..table.width()];
        let added = added.iter().map(|cell| cell.as_bytes());
        let has_inner_quote = cells.iter().any(|cell| cell.contains(&b'"'));
        if !table.is_csv() || row.cells.len() > cells.len() || has_inner_quote {
            self.write(cells.iter().map(Vec::as_slice).chain(added));
            return;
        }
        // A row of sound CSV is passed on as it is.
        for cell in cells {
            self.note_formula(cell);
        }
        self.text.extend_from_slice(row.text);
        self.text.push(b',');
        self.write(added);
    }

    fn note_formula(&mut self, cell: &[u8]) {
        if self.first_formula.is_none() && is_like_formula(cell) {
            self.first_formula = Some(cell.into());
        }
    }
}

/// PostgreSQL reads this as bytes. As text it has the order of those bytes.
fn key_cell(key: &[u8]) -> String {
    format!("\\x{}", hex(key))
}

fn keys(
    file: &Path,
    columns: &InventoryColumns,
    context: &Context,
    csv: &mut Csv,
) -> Result<(), Failure> {
    let inventory = Inventory::read(Opened::new(file)?, columns, context)?;
    let failure = |fault| inventory.failure(fault);
    let opened = inventory.table().map_err(failure)?;
    let table = &opened.table;
    let Some(header) = &table.header else {
        return Err(failure(AtLine::new(1, "the table has no header")));
    };
    // The column `ecosystem` is added only to a table that has none.
    let first_added = usize::from(opened.ecosystem.is_some());
    csv.write_extended(table, header, &["ecosystem", "package_key", "version_key"][first_added..]);
    let mut unjudged = Vec::new();
    for row in table.rows() {
        let row = row.map_err(failure)?;
        let installed = opened.row(&row);
        if let Some(fault) = installed.fault {
            return Err(failure(AtLine::new(row.line, fault)));
        }
        let ecosystem = String::from_utf8_lossy(installed.ecosystem);
        let package = String::from_utf8_lossy(installed.package);
        let name = package_key(&ecosystem, &package);
        let scheme = context.options.scheme().or(Scheme::from_name(&*ecosystem));
        let key = match scheme.map(|scheme| scheme.key(installed.version)) {
            Some(Ok(key)) if name.is_some() => key_cell(&key),
            _ => {
                unjudged.push(row.line);
                String::new()
            }
        };
        let added = [&ecosystem, name.as_deref().unwrap_or(&package), &key];
        csv.write_extended(table, &row, &added[first_added..]);
    }
    if let Some(line) = unjudged.first() {
        context.warn(format_args!(
            "{}:{line}: the ecosystem is unknown, or the name or the version is invalid; rows like this have no version_key, and there are {}",
            inventory.name,
            unjudged.len()
        ));
    }
    Ok(())
}

/// The tables cannot say that records are missing, so any gap is an error.
fn load(paths: &[PathBuf], context: &Context) -> Result<Advisories, Failure> {
    // An entry that names no package may be about any.
    let default_package = [context.options.ecosystem.as_deref().unwrap_or(UNNAMED), "*"];
    let mut loader = Loader::new(Flags::empty(), default_package, context);
    for path in paths {
        loader.add_path(path)?;
    }
    let (set, gaps) = loader.finish();
    let reason = match gaps.first() {
        Some(Gap::Fault(name, fault)) => Some(format!("{name}: invalid osv query: {fault}")),
        Some(unread) => Some(unread.to_string()),
        None => lacks(&set).next().map(String::from),
    };
    reason.map_or(Ok(set), |reason| Err(Failure::new(reason)))
}

fn intervals(paths: &[PathBuf], context: &Context, csv: &mut Csv) -> Result<(), Failure> {
    let options = &context.options;
    let set = load(paths, context)?;
    csv.write(["advisory", "ecosystem", "package_key", "lower", "upper", "version", "problem"]);
    // The join goes by spelling, so an entry is written under each that it applies to.
    let live_entries = set.entries().filter(|entry| !entry.is_withdrawn());
    let spellings: BTreeSet<_> = match &options.ecosystem {
        Some(only) => [only.as_str()].into(),
        None => live_entries.map(|entry| entry.ecosystem()).collect(),
    };
    let mut applying = HashMap::new();
    let mut problems = 0;
    for entry in set.entries() {
        let [ecosystems, wider]: &[Vec<_>; 2] =
            applying.entry(entry.ecosystem()).or_insert_with(|| {
                [AdvisoryEntry::applies_to, AdvisoryEntry::is_narrower_than].map(|test| {
                    spellings.iter().filter(|spelling| test(&entry, spelling)).collect()
                })
            });
        let family = entry.ecosystem().split(':').next().unwrap_or_default();
        let is_of_package = options
            .package
            .as_ref()
            .is_none_or(|name| entry.names(name) || entry.is_for_every_package());
        let is_of_ecosystem =
            options.ecosystem.as_ref().is_none_or(|only| !ecosystems.is_empty() || only == family);
        if !is_of_package || !is_of_ecosystem && wider.is_empty() {
            continue;
        }
        if entry.is_withdrawn() {
            let id = shown(entry.id().as_bytes());
            context.warn(format_args!("{id} is withdrawn, and affects nothing"));
            continue;
        }
        let rows = rows_of(entry, context);
        problems +=
            rows.iter().filter(|row| !row.problem.is_empty() && !ecosystems.is_empty()).count();
        for name in names_of(entry) {
            for ecosystem in ecosystems {
                for IntervalRow { lower, upper, version, problem } in &rows {
                    csv.write([entry.id(), ecosystem, &name, lower, upper, version, problem]);
                }
            }
            // A row that names no release cannot be judged by an entry that does.
            if spellings.contains(family) && !entry.applies_to(family) {
                csv.write([
                    entry.id(),
                    family,
                    &name,
                    "",
                    "",
                    "",
                    "the answer depends on the release",
                ]);
            }
            for ecosystem in
                wider.iter().filter(|ecosystem| !set.judge(ecosystem, &name, "").is_named)
            {
                csv.write([
                    entry.id(),
                    ecosystem,
                    &name,
                    "",
                    "",
                    "",
                    "only a narrower release names the package",
                ]);
            }
        }
    }
    // With --ecosystem, the user has said what the records are for.
    let is_in_passing = |spelling: &&&str| {
        options.ecosystem.is_none() && **spelling != UNNAMED && !set.covers(spelling)
    };
    for ecosystem in spellings.iter().filter(is_in_passing) {
        csv.write([
            "",
            ecosystem,
            "*",
            "",
            "",
            "",
            "the records name this ecosystem only in passing",
        ]);
    }
    if problems > 0 {
        context.warn(format_args!(
            "{problems} of the entries cannot tell of every version; the column `problem` says why"
        ));
    }
    Ok(())
}

/// The key of its package, and the spelling that the join can make of any other name for that.
fn names_of(entry: AdvisoryEntry<'_>) -> Vec<String> {
    let key = package_key(entry.ecosystem(), entry.package()).unwrap_or(entry.package().into());
    let mut names = vec![key, entry.package_in_one_spelling()];
    names.dedup();
    names
}

/// One thing that an entry says: an interval of keys, a listed text, or why it cannot tell.
#[derive(Default)]
struct IntervalRow {
    lower: String,
    upper: String,
    version: String,
    problem: String,
}

fn rows_of(entry: AdvisoryEntry<'_>, context: &Context) -> Vec<IntervalRow> {
    let problem_row = |problem: &str| IntervalRow { problem: problem.into(), ..Default::default() };
    if entry.ecosystem() == UNNAMED {
        return vec![problem_row("the entry names no package")];
    }
    if entry.applies_to("CVE") {
        return vec![problem_row(
            "the items of a CVE record have orders of their own; use `svql audit`",
        )];
    }
    let mut rows = Vec::new();
    for spec in [entry.affected(), entry.affected_rebuilds()] {
        for keys in spec.intervals() {
            let (lower, upper) = (key_cell(keys.lower), key_cell(keys.upper));
            rows.push(IntervalRow { lower, upper, ..Default::default() });
        }
    }
    for text in entry.listed_texts() {
        rows.push(IntervalRow { version: text.into(), ..Default::default() });
    }
    if let Some(problem) = entry.problem() {
        rows.push(problem_row(&PackageRecords::describe(entry.id(), problem, context)));
    }
    rows
}
