//! An inventory's keys and advisories' intervals as CSV, for a database that knows no versions.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use semver::{Advisories, AdvisoryEntry, Flags, Scheme, package_key};

use crate::args::{ExportCommand, InventoryColumns};
use crate::context::Context;
use crate::input::records::{Progress, Records, files_in};
use crate::input::{Inventory, Opened, PackageRecords, Row};
use crate::output::{Answer, Failure, hex, is_like_formula, shown, yes_if};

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
    let json = serde_json::json!({ "text": context.options.json.then(|| String::from_utf8_lossy(&csv.text)) });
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
        for cell in cells {
            let cell = cell.as_ref();
            self.note_formula(cell);
            if cell.iter().any(|byte| b",\"\r\n".contains(byte)) {
                let pieces: Vec<_> = cell.split(|&byte| byte == b'"').collect();
                self.text.extend([&b"\""[..], &pieces.join(&b"\"\""[..]), b"\""].concat());
            } else {
                self.text.extend_from_slice(cell);
            }
            self.text.push(b',');
        }
        self.text.pop();
        self.text.push(b'\n');
        self.lines += 1;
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
    let inventory = Inventory::read(Opened::new(file)?)?;
    let opened = inventory.table(columns, context, false)?;
    let (table, adds_ecosystem) = (&opened.table, opened.ecosystem.is_none());
    let header = table
        .header
        .as_ref()
        .ok_or_else(|| inventory.failure((1, "the table has no header".into())))?;
    let mut write = |row: &Row<'_>, added: [&str; 3]| {
        let cells = &row.untrimmed_cells.as_ref().unwrap_or(&row.cells)[..table.width()];
        let added = added[usize::from(!adds_ecosystem)..].iter().map(|cell| cell.as_bytes());
        // A row of sound CSV is passed on as it is.
        if table.is_csv()
            && row.cells.len() == cells.len()
            && !cells.iter().any(|cell| cell.contains(&b'"'))
        {
            cells.iter().for_each(|cell| csv.note_formula(cell));
            csv.text.extend([row.text, b","].concat());
            csv.write(added);
        } else {
            csv.write(cells.iter().map(Vec::as_slice).chain(added));
        }
    };
    write(header, ["ecosystem", "package_key", "version_key"]);
    let mut unjudged = Vec::new();
    for row in table.rows() {
        let row = row.map_err(|fault| inventory.failure(fault))?;
        let installed = opened.installed(&row);
        if let Some(fault) = installed.fault {
            return Err(inventory.failure((row.line, fault.into())));
        }
        let [ecosystem, package] =
            [installed.ecosystem, installed.package].map(String::from_utf8_lossy);
        let name = package_key(&ecosystem, &package);
        let scheme =
            context.options.scheme().or(Scheme::from_name(&*ecosystem)).filter(|_| name.is_some());
        let key = scheme.and_then(|scheme| scheme.key(installed.version).ok());
        unjudged.extend(key.is_none().then_some(row.line));
        write(
            &row,
            [
                &ecosystem,
                name.as_deref().unwrap_or(&package),
                &key.as_deref().map(key_cell).unwrap_or_default(),
            ],
        );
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

fn intervals(paths: &[PathBuf], context: &Context, csv: &mut Csv) -> Result<(), Failure> {
    let options = &context.options;
    let mut set = Advisories::with_reading(options.scheme(), Flags::empty());
    let mut progress = Progress::new(context);
    // An entry that names no package may be about any.
    let default_package = [options.ecosystem.as_deref().unwrap_or(UNNAMED), "*"];
    for path in paths {
        for path in files_in(path, context)? {
            let file = Opened::new(&path)?;
            let name = file.name.clone();
            let added = Records::of_file(file, context)?.add_to(
                &mut set,
                default_package,
                &mut progress,
            )?;
            added.map_err(|fault| {
                Failure::new(format_args!("{name}: invalid osv query: {fault}"))
            })?;
        }
    }
    if set.counts().promises_more_pages {
        return Err(Failure::new(
            "this answer has more pages; ask for them with its next_page_token, and give them all",
        ));
    }

    csv.write(["advisory", "ecosystem", "package_key", "lower", "upper", "version", "problem"]);
    // The join goes by spelling, so an entry is written under each that it applies to.
    let spellings: BTreeSet<_> = match &options.ecosystem {
        Some(only) => [&**only].into(),
        None => set
            .entries()
            .filter(|entry| !entry.is_withdrawn())
            .map(|entry| entry.ecosystem())
            .collect(),
    };
    let mut applying = HashMap::new();
    let mut problems = 0;
    for entry in set.entries() {
        let ecosystems: &Vec<_> = applying.entry(entry.ecosystem()).or_insert_with(|| {
            spellings.iter().filter(|spelling| entry.applies_to(spelling)).collect()
        });
        let is_chosen = options
            .package
            .as_ref()
            .is_none_or(|name| entry.names(name) || entry.is_for_every_package());
        if !is_chosen
            || options.ecosystem.is_some()
                && ecosystems.is_empty()
                && !is_of_family(entry, spellings.first())
        {
            continue;
        }
        if entry.is_withdrawn() {
            context.warn(format_args!(
                "{} is withdrawn, and affects nothing",
                shown(entry.id().as_bytes())
            ));
            continue;
        }
        let name =
            package_key(entry.ecosystem(), entry.package()).unwrap_or(entry.package().into());
        let rows = rows_of(entry, context);
        problems += rows.iter().filter(|[.., problem]| !problem.is_empty()).count();
        for ecosystem in ecosystems {
            for row in &rows {
                csv.write(
                    [entry.id(), ecosystem, &name]
                        .into_iter()
                        .chain(row.iter().map(String::as_str)),
                );
            }
        }
        // A row that names no release cannot be judged by an entry that does.
        let family = entry.ecosystem().split(':').next().unwrap_or_default();
        if spellings.contains(family) && !entry.applies_to(family) {
            csv.write([entry.id(), family, &name, "", "", "", "the answer depends on the release"]);
        }
    }
    if problems > 0 {
        context.warn(format_args!(
            "{problems} of the entries cannot tell of every version; the column `problem` says why"
        ));
    }
    Ok(())
}

fn is_of_family(entry: AdvisoryEntry<'_>, family: Option<&&str>) -> bool {
    entry.ecosystem().split(':').next() == family.copied()
}

/// The cells `lower`, `upper`, `version` and `problem` of each row.
fn rows_of(entry: AdvisoryEntry<'_>, context: &Context) -> Vec<[String; 4]> {
    let problem_row = |problem: String| [String::new(), String::new(), String::new(), problem];
    if entry.ecosystem() == UNNAMED {
        return vec![problem_row("the entry names no package".into())];
    }
    if entry.applies_to("CVE") {
        return vec![problem_row(
            "the items of a CVE record have orders of their own; use `svql audit`".into(),
        )];
    }
    let mut rows = Vec::new();
    for spec in [entry.affected(), entry.affected_rebuilds()] {
        rows.extend(spec.intervals().map(|keys| {
            [key_cell(keys.lower), key_cell(keys.upper), String::new(), String::new()]
        }));
    }
    rows.extend(
        entry.listed_texts().map(|text| [String::new(), String::new(), text.into(), String::new()]),
    );
    rows.extend(
        entry
            .problem()
            .map(|problem| problem_row(PackageRecords::describe(entry.id(), problem, context))),
    );
    rows
}
