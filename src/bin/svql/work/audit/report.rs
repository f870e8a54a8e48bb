//! What an audit prints: a line or an object for each finding, and a summary.

use std::borrow::Cow;

use semver::{Advisories, Finding, Judgement, Verdict};
use serde::Serialize;
use serde_json::json;

use super::question::Question;
use crate::context::Context;
use crate::output::{Answer, JsonList, JsonObject, NO, TROUBLE, YES, is_like_formula, printable};

#[derive(Default)]
pub struct Report {
    as_json: bool,
    /// Whether an affected row gets one line in all, which ends in its lowest safe version.
    lists_upgrades: bool,
    text: Vec<u8>,
    objects: JsonList,
    counts: Counts,
}

#[derive(Default, Serialize)]
struct Counts {
    rows: usize,
    affected: usize,
    unknown: usize,
    not_affected: usize,
    /// The rows whose package some record names.
    named: usize,
    /// What `--ignore` set aside. These rows are not among the others.
    ignored_rows: usize,
    ignored_findings: usize,
}

/// What a line says of its row.
#[derive(Clone, Copy, Default, Serialize)]
struct Detail<'a> {
    id: Option<&'a str>,
    fixed: Option<&'a str>,
    /// `None` if the row is affected.
    cause: Option<&'a str>,
    message: Option<&'a str>,
    lowest_safe: Option<&'a str>,
}

#[derive(Serialize)]
struct FindingObject<'a> {
    verdict: &'a str,
    line: Option<usize>,
    row: Vec<Cow<'a, str>>,
    ecosystem: Cow<'a, str>,
    package: Cow<'a, str>,
    version: Cow<'a, str>,
    #[serde(flatten)]
    detail: Detail<'a>,
}

impl Report {
    pub fn new(as_json: bool, lists_upgrades: bool) -> Self {
        Self { as_json, lists_upgrades, ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.counts.rows + self.counts.ignored_rows == 0
    }

    pub fn set_row_aside(&mut self) {
        self.counts.ignored_rows += 1;
    }

    pub fn add_faulty_row(&mut self, question: &Question<'_>, fault: &str) {
        self.counts.rows += 1;
        self.counts.unknown += 1;
        self.add_line(
            question,
            Detail { cause: Some("row"), message: Some(fault), ..Detail::default() },
        );
    }

    pub fn add_row(
        &mut self,
        question: &Question<'_>,
        judgement: &Judgement<'_>,
        set: &Advisories,
    ) {
        let counts = &mut self.counts;
        counts.rows += 1;
        match judgement.verdict {
            Verdict::Affected => counts.affected += 1,
            Verdict::Unknown => counts.unknown += 1,
            Verdict::NotAffected => counts.not_affected += 1,
        }
        counts.named += usize::from(judgement.is_named);
        let is_affected = judgement.verdict == Verdict::Affected;
        counts.ignored_findings += judgement.ignored;
        if is_affected && self.lists_upgrades && !self.as_json {
            let affecting = judgement.findings.iter().filter(|finding| finding.cause.is_none());
            let ids = Vec::from_iter(affecting.filter_map(|finding| finding.id)).join(" ");
            return self.add_line(
                question,
                Detail { id: Some(&ids), fixed: question.lowest_safe(set), ..Detail::default() },
            );
        }
        let lowest_safe =
            if is_affected && self.as_json { question.lowest_safe(set) } else { None };
        for &Finding { id, fixed, cause, problem, .. } in &judgement.findings {
            let message = problem
                .map(|problem| problem.to_string())
                .or_else(|| cause.map(|cause| cause.to_string()));
            let cause = cause.map(|cause| cause.name());
            self.add_line(
                question,
                Detail { id, fixed, cause, message: message.as_deref(), lowest_safe },
            );
        }
    }

    fn add_line(&mut self, question: &Question<'_>, detail: Detail<'_>) {
        let (row, text) = (question.row, String::from_utf8_lossy);
        let verdict = if detail.cause.is_none() { "affected" } else { "unknown" };
        if self.as_json {
            return self.objects.push(FindingObject {
                verdict,
                line: row.line,
                row: row.cells.iter().map(|cell| text(cell)).collect(),
                ecosystem: text(question.ecosystem()),
                package: text(row.package),
                version: text(question.version()),
                detail,
            });
        }
        self.text.extend_from_slice(verdict.as_bytes());
        for cell in row.cells {
            self.add_cell(cell);
        }
        self.add_cell(detail.id.unwrap_or("").as_bytes());
        match detail.cause.zip(detail.message) {
            Some((cause, message)) => self.add_cell(format!("{cause}: {message}").as_bytes()),
            None => self.add_cell(detail.fixed.unwrap_or("").as_bytes()),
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

    pub fn finish(self, set: &Advisories, context: &Context) -> Answer {
        context.warnings.remark(self.counts.describe());
        context.warnings.remark(describe_loaded(set));
        let status = match (self.counts.affected, self.counts.unknown) {
            (0, 0) => YES,
            (0, _) => TROUBLE,
            _ => NO,
        };
        let loaded = set
            .loaded()
            .map(|loaded| json!({ "ecosystem": loaded.ecosystem, "records": loaded.records }));
        let json = JsonObject::default()
            .with_list("findings", self.objects)
            .with("counts", self.counts)
            .with_list("loaded", loaded.collect())
            .with("entries_without_package", set.counts().entries_without_package);
        Answer { status, text: self.text, json }
    }
}

impl Counts {
    fn describe(&self) -> String {
        let Self { rows, affected, unknown, not_affected, named, ignored_rows, ignored_findings } =
            *self;
        let rows = counted(rows, "row", "rows");
        let mut text = format!(
            "{rows}: {affected} affected, {unknown} unknown, {not_affected} not affected; the records name the package of {named}"
        );
        if ignored_rows + ignored_findings > 0 {
            text += &format!(
                "; set aside: {} and {}",
                counted(ignored_rows, "row", "rows"),
                counted(ignored_findings, "finding", "findings")
            );
        }
        text
    }
}

/// Nothing else shows that one ecosystem's database was asked about another's packages.
fn describe_loaded(set: &Advisories) -> String {
    let mut loaded = Vec::new();
    for each in set.loaded() {
        loaded.push(format!(
            "{} for {}",
            each.records,
            printable(each.ecosystem.unwrap_or("no package"))
        ));
    }
    let mut text = format!(
        "records loaded: {}",
        if loaded.is_empty() { "none".into() } else { loaded.join(", ") }
    );
    let nameless = set.counts().entries_without_package;
    if nameless > 0 {
        text += &format!("; {} no package", counted(nameless, "entry names", "entries name"));
    }
    text
}

fn counted(count: usize, one: &str, several: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { several })
}
