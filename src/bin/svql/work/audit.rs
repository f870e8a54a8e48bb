//! `audit`: the library's verdict on each row of an inventory.

use std::path::{Path, PathBuf};

use semver::{Advisories, Finding, Flags, Verdict};
use serde_json::{Value, json};

use crate::args::Audit;
use crate::context::Context;
use crate::hints::binaries::BinaryNames;
use crate::input::records::{Progress, Records, files_in, note_gaps, starts_with_records};
use crate::input::{Installed, Inventory, Opened};
use crate::output::{Answer, Failure, NO, TROUBLE, YES, is_like_formula, printable};

pub fn run(command: &Audit, context: &Context) -> Result<Answer, Failure> {
    let mut set = Advisories::with_reading(context.options.scheme(), Flags::empty());
    let inventory = Inventory::read(load(command, &mut set, context)?)?;
    let mut report = Report { as_json: context.options.json, ..Report::default() };
    let mut binaries = BinaryNames::default();
    inventory.for_each(&command.columns, context, &mut |row| {
        if let Some(fault) = &row.fault {
            report.unknown += 1;
            return report.add_line(&row, None, Err(("row", fault)));
        }
        let judgement = set.judge(row.ecosystem, row.package, row.version);
        match judgement.verdict {
            Verdict::Affected => report.affected += 1,
            Verdict::Unknown => report.unknown += 1,
            Verdict::NotAffected => report.not_affected += 1,
        }
        report.named += usize::from(judgement.is_named);
        judgement.findings.iter().for_each(|finding| report.add_finding(&row, finding));
        binaries.note(row.ecosystem, row.package, row.version, judgement.is_named);
    })?;
    context.warn_if(binaries.warning());

    let Report { affected, unknown, not_affected, named, text, objects, .. } = report;
    let rows = affected + unknown + not_affected;
    if rows == 0 {
        return Err(Failure::new(format_args!("{} lists no package", inventory.name)));
    }
    context.warnings.remark(format_args!(
        "{rows} {}: {affected} affected, {unknown} unknown, {not_affected} not affected; the records name the package of {named}",
        if rows == 1 { "row" } else { "rows" }
    ));
    let status = match (affected, unknown) {
        (0, 0) => YES,
        (0, _) => TROUBLE,
        _ => NO,
    };
    let counts = json!({ "rows": rows, "affected": affected, "unknown": unknown, "not_affected": not_affected, "named": named });
    Ok(Answer { status, text, json: json!({ "findings": objects, "counts": counts }) })
}

/// Loads the records, and opens the inventory.
fn load(command: &Audit, set: &mut Advisories, context: &Context) -> Result<Opened, Failure> {
    let mut progress = Progress::new(context);
    let mut add = |file: Opened| {
        let name = file.name.clone();
        if let Err(fault) = Records::of_file(file, context)?.add_to(set, ["", ""], &mut progress)? {
            context.warn(format_args!(
                "{name}:{}: {}; so no row counts as not affected",
                fault.line,
                fault.error.kind()
            ));
        }
        Ok::<_, Failure>(())
    };
    let is_piped = |path: &PathBuf| path == Path::new("-");
    let mut inventory = command.inventory.as_deref().map(Opened::new).transpose()?;
    for (index, path) in command.records.iter().enumerate() {
        // `--records` takes all the paths after it, so its last may be the inventory.
        if inventory.is_none() && index > 0 && index + 1 == command.records.len() && !path.is_dir()
        {
            let mut file = Opened::new(path)?;
            if is_piped(path) || !starts_with_records(&mut file, context)? {
                inventory = Some(file);
            } else {
                add(file)?;
            }
            continue;
        }
        for file in files_in(path, context)? {
            add(Opened::new(&file)?)?;
        }
    }
    note_gaps(set, context);
    match inventory {
        Some(inventory) => Ok(inventory),
        None if command.records.iter().any(is_piped) => {
            Err(Failure::new("standard input cannot hold both the records and the inventory"))
        }
        None => Opened::new(Path::new("-")),
    }
}

#[derive(Default)]
struct Report {
    as_json: bool,
    text: Vec<u8>,
    objects: Vec<Value>,
    // These count rows.
    affected: usize,
    unknown: usize,
    not_affected: usize,
    named: usize,
}

/// The fix of a record that affects a row, or else the name of a cause and a sentence.
type Detail<'a> = Result<Option<&'a str>, (&'a str, &'a str)>;

impl Report {
    fn add_finding(&mut self, row: &Installed<'_>, finding: &Finding<'_>) {
        let Some(cause) = finding.cause else {
            return self.add_line(row, finding.id, Ok(finding.fixed));
        };
        let sentence =
            finding.problem.map_or_else(|| cause.to_string(), |problem| problem.to_string());
        self.add_line(row, finding.id, Err((cause.name(), &sentence)));
    }

    fn add_line(&mut self, row: &Installed<'_>, id: Option<&str>, detail: Detail<'_>) {
        let verdict = if detail.is_ok() { "affected" } else { "unknown" };
        if self.as_json {
            let text = |bytes| String::from_utf8_lossy(bytes);
            return self.objects.push(json!({
                "verdict": verdict,
                "line": (row.line > 0).then_some(row.line),
                "row": Vec::from_iter(row.cells.iter().map(|cell| text(cell))),
                "ecosystem": text(row.ecosystem),
                "package": text(row.package),
                "version": text(row.version),
                "id": id,
                "fixed": detail.ok().flatten(),
                "cause": detail.err().map(|(name, _)| name),
                "message": detail.err().map(|(_, sentence)| sentence),
            }));
        }
        self.text.extend_from_slice(verdict.as_bytes());
        row.cells.iter().for_each(|cell| self.add_cell(cell));
        self.add_cell(id.unwrap_or("").as_bytes());
        match detail {
            Ok(fixed) => self.add_cell(fixed.unwrap_or("").as_bytes()),
            Err((name, sentence)) => self.add_cell(format!("{name}: {sentence}").as_bytes()),
        }
        self.text.push(b'\n');
    }

    fn add_cell(&mut self, cell: &[u8]) {
        self.text.push(b'\t');
        if is_like_formula(cell) {
            self.text.push(b'\'');
        }
        if cell.iter().all(|byte| matches!(byte, b' '..=b'~')) {
            self.text.extend_from_slice(cell);
        } else {
            self.text.extend_from_slice(printable(&String::from_utf8_lossy(cell)).as_bytes());
        }
    }
}
