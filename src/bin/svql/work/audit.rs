//! `audit`: the library's verdict on each row of an inventory.

use std::path::{Path, PathBuf};

use semver::{Advisories, Finding, Flags, Judgement, Verdict};
use serde_json::{Value, json};

use crate::args::Audit;
use crate::context::Context;
use crate::hints::binaries::BinaryNames;
use crate::input::records::{Loader, lacks, starts_with_records};
use crate::input::{Inventory, Opened, Row};
use crate::output::{
    Answer, Failure, JsonList, JsonObject, NO, TROUBLE, YES, is_like_formula, printable,
};

pub fn run(command: &Audit, context: &Context) -> Result<Answer, Failure> {
    let (set, file) = load(command, context)?;
    let inventory = Inventory::read(file, &command.columns, context)?;
    let mut report = Report { as_json: context.options.json, ..Report::default() };
    let mut binaries = BinaryNames::default();
    inventory.for_each(&mut |row| {
        if let Some(fault) = &row.fault {
            report.add_faulty_row(&row, fault);
            return;
        }
        let judgement = set.judge(row.ecosystem, row.package, row.version);
        report.add_row(&row, &judgement);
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
    Ok(Answer {
        status,
        text,
        json: JsonObject::default().with_list("findings", objects).with("counts", counts),
    })
}

/// Loads the records, and opens the inventory.
fn load(command: &Audit, context: &Context) -> Result<(Advisories, Opened<'static>), Failure> {
    let mut loader = Loader::new(Flags::empty(), ["", ""], context);
    let is_piped = |path: &PathBuf| path == Path::new("-");
    let mut inventory = command.inventory.as_deref().map(Opened::new).transpose()?;
    // `--records` takes all the paths after it, so its last may be the inventory.
    let (paths, doubtful_path) = match &command.records[..] {
        [others @ .., last] if inventory.is_none() && !others.is_empty() && !last.is_dir() => {
            (others, Some(last))
        }
        all => (all, None),
    };
    for path in paths {
        loader.add_path(path)?;
    }
    if let Some(path) = doubtful_path {
        let mut file = Opened::new(path)?;
        if !is_piped(path) && starts_with_records(&mut file)? {
            loader.add_file(file)?;
        } else {
            inventory = Some(file);
        }
    }
    let (set, gaps) = loader.finish();
    for gap in gaps {
        context.warn(format_args!("{gap}; so no row counts as not affected"));
    }
    lacks(&set).for_each(|lack| context.warn(lack));
    let inventory = match inventory {
        Some(inventory) => inventory,
        None if command.records.iter().any(is_piped) => {
            return Err(Failure::new(
                "standard input cannot hold both the records and the inventory",
            ));
        }
        None => Opened::new(Path::new("-"))?,
    };
    Ok((set, inventory))
}

#[derive(Default)]
struct Report {
    as_json: bool,
    text: Vec<u8>,
    objects: JsonList,
    // These count rows.
    affected: usize,
    unknown: usize,
    not_affected: usize,
    named: usize,
}

/// What a line says of its row.
#[derive(Clone, Copy)]
enum Detail<'a> {
    Affected { fixed: Option<&'a str> },
    Unknown { cause: &'a str, message: &'a str },
}

impl Report {
    fn add_faulty_row(&mut self, row: &Row<'_>, fault: &str) {
        self.unknown += 1;
        self.add_line(row, None, Detail::Unknown { cause: "row", message: fault });
    }

    fn add_row(&mut self, row: &Row<'_>, judgement: &Judgement<'_>) {
        match judgement.verdict {
            Verdict::Affected => self.affected += 1,
            Verdict::Unknown => self.unknown += 1,
            Verdict::NotAffected => self.not_affected += 1,
        }
        self.named += usize::from(judgement.is_named);
        for &Finding { id, fixed, cause, problem, .. } in &judgement.findings {
            let Some(cause) = cause else {
                self.add_line(row, id, Detail::Affected { fixed });
                continue;
            };
            let message = &problem.map_or_else(|| cause.to_string(), |problem| problem.to_string());
            self.add_line(row, id, Detail::Unknown { cause: cause.name(), message });
        }
    }

    fn add_line(&mut self, row: &Row<'_>, id: Option<&str>, detail: Detail<'_>) {
        if self.as_json {
            self.objects.push(object_of(row, id, detail));
            return;
        }
        let (verdict, last_cell) = match detail {
            Detail::Affected { fixed } => ("affected", fixed.unwrap_or("")),
            Detail::Unknown { cause, message } => ("unknown", &*format!("{cause}: {message}")),
        };
        self.text.extend_from_slice(verdict.as_bytes());
        for cell in row.cells {
            self.add_cell(cell);
        }
        self.add_cell(id.unwrap_or("").as_bytes());
        self.add_cell(last_cell.as_bytes());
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

fn object_of(row: &Row<'_>, id: Option<&str>, detail: Detail<'_>) -> Value {
    let (verdict, fixed, cause, message) = match detail {
        Detail::Affected { fixed } => ("affected", fixed, None, None),
        Detail::Unknown { cause, message } => ("unknown", None, Some(cause), Some(message)),
    };
    let text = String::from_utf8_lossy;
    json!({
        "verdict": verdict,
        "line": row.line,
        "row": Vec::from_iter(row.cells.iter().map(|cell| text(cell))),
        "ecosystem": text(row.ecosystem),
        "package": text(row.package),
        "version": text(row.version),
        "id": id,
        "fixed": fixed,
        "cause": cause,
        "message": message,
    })
}
