//! `audit`: the library's verdict on each row of an inventory.

mod ignored;
mod question;
mod report;

use std::path::{Path, PathBuf};

use semver::{Advisories, Cause, Flags, Judgement};

use crate::args::Audit;
use crate::context::Context;
use crate::hints::binaries::BinaryNames;
use crate::input::records::{Loader, lacks, starts_with_records};
use crate::input::{Inventory, Opened, Row};
use crate::output::{Answer, Failure, shown};
use ignored::Ignored;
use question::Question;
use report::Report;

pub fn run(command: &Audit, context: &Context) -> Result<Answer, Failure> {
    let (set, file) = load(command, context)?;
    let inventory = Inventory::read(file, &command.columns, context)?;
    let mut auditor = Auditor {
        set: &set,
        report: Report::new(context.options.json, command.upgrades),
        ignored: Ignored::new(&command.ignore, &set),
        binaries: BinaryNames::default(),
        has_used_ecosystem: None,
        has_product: false,
        context,
    };
    inventory.for_each(&mut |row| auditor.judge(&row))?;
    if auditor.report.is_empty() {
        return Err(Failure::new(format_args!("{} lists no package", inventory.name)));
    }
    auditor.note_doubts();
    Ok(auditor.report.finish(&set, context))
}

struct Auditor<'a> {
    set: &'a Advisories,
    report: Report,
    ignored: Ignored<'a>,
    binaries: BinaryNames,
    /// Whether `--ecosystem` can have counted for any row. `None` until one is judged.
    has_used_ecosystem: Option<bool>,
    /// Whether any row is for CVE records.
    has_product: bool,
    context: &'a Context,
}

impl Auditor<'_> {
    fn judge(&mut self, row: &Row<'_>) {
        let question = Question::of(row, self.context.options.ecosystem.as_deref());
        if self.ignored.has_row(&question) {
            return self.report.set_row_aside();
        }
        if let Some(fault) = &question.fault {
            return self.report.add_faulty_row(&question, fault);
        }
        let judgement = question.judge(self.set);
        self.note_row(&question, &judgement);
        self.report.add_row(&question, &judgement, self.set);
    }

    fn note_row(&mut self, question: &Question<'_>, judgement: &Judgement<'_>) {
        *self.has_used_ecosystem.get_or_insert(false) |= question.may_take_ecosystem;
        let family = question.ecosystem().split(|&byte| byte == b':').next();
        self.has_product |= family.is_some_and(|family| family.eq_ignore_ascii_case(b"CVE"));
        if !judgement.is_named && !question.has_source() {
            let is_refused =
                judgement.findings.iter().any(|finding| finding.cause == Some(Cause::Package));
            self.binaries.note_unnamed(question.ecosystem(), question.name(), is_refused);
        } else {
            self.binaries.note_other(question.ecosystem());
        }
    }

    fn note_doubts(&self) {
        let (context, options) = (self.context, &self.context.options);
        context.warn_if(self.binaries.warning());
        for name in self.ignored.unmatched() {
            context.warn(format_args!("--ignore `{}` matches no record and no row", shown(name)));
        }
        if options.ecosystem.is_some() && self.has_used_ecosystem == Some(false) {
            context.warn("--ecosystem has no effect on package URLs, unless they are of that distribution and name no release");
        }
        if options.scheme.is_some() && self.has_product {
            context
                .warn("--scheme has no effect on CVE records, whose items name their own orders");
        }
    }
}

/// Loads the records, and opens the inventory.
fn load(command: &Audit, context: &Context) -> Result<(Advisories, Opened<'static>), Failure> {
    let mut loader = Loader::new(Flags::empty(), ["", ""], context);
    for id in &command.ignore {
        loader.set.ignore(id).map_err(Failure::new)?;
    }
    for name in &command.covers {
        let refusal = |_| {
            Failure::new(format_args!(
                "--covers takes an ecosystem, such as Debian:12, and not `{}`",
                shown(name.as_bytes())
            ))
        };
        loader.set.cover(name).map_err(refusal)?;
    }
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
