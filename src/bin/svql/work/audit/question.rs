//! A row as the library is asked it.

use std::borrow::Cow;

use semver::{Advisories, Cause, Judgement, PackageUrl, is_purl};

use crate::input::Row;

pub struct Question<'a> {
    pub row: &'a Row<'a>,
    /// If the row is one, with all that the inventory says beside it.
    url: Option<PackageUrl>,
    /// Why it cannot be asked, if that is so.
    pub fault: Option<Cow<'a, str>>,
    /// Whether `--ecosystem` can have counted for it.
    pub may_take_ecosystem: bool,
}

impl<'a> Question<'a> {
    /// A URL with no release may take that of `ecosystem`.
    pub fn of(row: &'a Row<'a>, ecosystem: Option<&str>) -> Self {
        let fault = row.fault.as_deref().map(Cow::from);
        let mut question =
            Self { row, url: None, fault, may_take_ecosystem: !row.ecosystem.is_empty() };
        if !row.ecosystem.is_empty() || !row.version.is_empty() || !is_purl(row.package) {
            return question;
        }
        // Of one that it cannot read, the library's verdict says why.
        let Ok(url) = PackageUrl::parse(row.package) else { return question };
        let url = question.url.insert(url);
        if let Err(cause) = complete(url, row) {
            question.fault = Some(cause.to_string().into());
        }
        question.may_take_ecosystem =
            ecosystem.is_some_and(|ecosystem| url.fill_release(ecosystem));
        question
    }

    pub fn ecosystem(&self) -> &[u8] {
        self.url.as_ref().map_or(self.row.ecosystem, PackageUrl::ecosystem)
    }

    pub fn name(&self) -> &[u8] {
        self.url.as_ref().map_or(self.row.package, PackageUrl::name)
    }

    pub fn version(&self) -> &[u8] {
        self.url.as_ref().map_or(self.row.version, PackageUrl::version)
    }

    /// Whether it names its source package, or says that it is one.
    pub fn has_source(&self) -> bool {
        self.url.as_ref().is_some_and(|url| {
            url.has_source() || memchr::memmem::find(self.row.package, b"arch=source").is_some()
        })
    }

    pub fn judge<'s>(&self, set: &'s Advisories) -> Judgement<'s> {
        match &self.url {
            Some(url) => set.judge_package_url(url),
            None => set.judge(self.row.ecosystem, self.row.package, self.row.version),
        }
    }

    pub fn lowest_safe<'s>(&self, set: &'s Advisories) -> Option<&'s str> {
        match &self.url {
            Some(url) => set.lowest_safe_for_package_url(url),
            None => set.lowest_safe(self.row.ecosystem, self.row.package, self.row.version),
        }
    }
}

fn complete(url: &mut PackageUrl, row: &Row<'_>) -> Result<(), Cause> {
    url.fill_version(row.beside_url.version)?;
    url.fill_source(row.beside_url.source_name, row.beside_url.source_version)
}
