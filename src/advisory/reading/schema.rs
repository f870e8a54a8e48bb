//! The members of OSV's and CVE's records that name packages and versions. All others are passed over.
//!
//! See <https://ossf.github.io/osv-schema/> and <https://cveproject.github.io/cve-schema/>.

use super::parser::{Members, Parser, Seen};
use super::record::{CveEntry, CveItem, OsvEntry, OsvRange, Span, push_part};
use crate::advisory::Step;
use crate::advisory::verdict::Status;
use crate::{EventKind, memory};

pub(super) const RECORD: Members<()> = &[
    ("id", read_id),
    ("withdrawn", read_withdrawn),
    ("affected", |parser, ()| parser.list(&mut read_osv_entry)),
    ("cveMetadata", |parser, ()| parser.object(&mut (), CVE_METADATA)),
    ("containers", |parser, ()| parser.object(&mut (), CVE_CONTAINERS)),
];

/// The members of OSV's schema that say neither what a record affects, nor which it is.
#[rustfmt::skip]
const OSV_DESCRIPTIONS: [&str; 11] = [
    "published", "withdrawn", "aliases", "upstream", "related", "summary", "details", "severity",
    "references", "credits", "database_specific",
];

/// The kinds of members that an object with an id has.
#[derive(Default)]
pub(super) struct TopMembers {
    has_mark_of_format: bool,
    has_date: bool,
    has_description: bool,
    has_foreign_member: bool,
}

impl TopMembers {
    pub fn note(&mut self, name: &[u8]) {
        match name {
            b"id" => {}
            b"modified" => self.has_date = true,
            b"affected" | b"schema_version" | b"cveMetadata" => self.has_mark_of_format = true,
            _ if OSV_DESCRIPTIONS.iter().any(|known| known.as_bytes() == name) => {
                self.has_description = true;
            }
            _ => self.has_foreign_member = true,
        }
    }

    /// False for what would pass for a record that affects nothing: an item of the OSV API's batches,
    /// which has only an id and a date, and an object of another format, such as NVD's.
    pub fn make_a_whole_record(&self) -> bool {
        let is_stub = self.has_date && !self.has_description;
        self.has_mark_of_format || !self.has_foreign_member && !is_stub
    }
}

const OSV_ENTRY: Members<OsvEntry> = &[
    ("package", |parser, entry| parser.object(entry, OSV_PACKAGE)),
    ("ranges", |parser, entry| parser.list(&mut |parser| read_osv_range(parser, entry))),
    ("versions", |parser, _| parser.list(&mut read_listed_version)),
    ("ecosystem_specific", read_ecosystem_specific),
];

const OSV_PACKAGE: Members<OsvEntry> = &[
    ("ecosystem", |parser, entry| parser.string_to(&mut entry.ecosystem)),
    ("name", |parser, entry| parser.string_to(&mut entry.name)),
    ("purl", |parser, entry| parser.string_to(&mut entry.purl)),
];

const OSV_RANGE: Members<OsvRange> = &[
    ("type", |parser, range| parser.string_to(&mut range.kind)),
    ("events", |parser, _| parser.list(&mut read_event)),
];

/// Ubuntu's.
const ECOSYSTEM_SPECIFIC: Members<()> =
    &[("binaries", |parser, ()| parser.list(&mut |parser| parser.object(&mut (), BINARY)))];

const BINARY: Members<()> = &[("binary_name", read_binary_name)];

const CVE_METADATA: Members<()> = &[("cveId", read_id), ("state", read_state)];

const CVE_CONTAINERS: Members<()> = &[
    ("cna", |parser, ()| parser.object(&mut (), CNA)),
    ("adp", |parser, ()| parser.list(&mut |parser| parser.object(&mut (), ADP))),
];

const CNA: Members<()> =
    &[("affected", |parser, ()| parser.list(&mut |parser| read_cve_entry(parser, false)))];

const ADP: Members<()> =
    &[("affected", |parser, ()| parser.list(&mut |parser| read_cve_entry(parser, true)))];

const CVE_ENTRY: Members<CveEntry> = &[
    ("vendor", |parser, entry| parser.string_to(&mut entry.vendor)),
    ("product", |parser, entry| parser.string_to(&mut entry.product)),
    ("packageName", |parser, entry| parser.string_to(&mut entry.package_name)),
    ("defaultStatus", |parser, entry| read_status(parser, &mut entry.default_status)),
    ("versions", |parser, entry| parser.list(&mut |parser| read_cve_item(parser, entry))),
];

const CVE_ITEM: Members<CveItem> = &[
    ("version", |parser, item| parser.string_to(&mut item.version)),
    ("versionType", |parser, item| parser.string_to(&mut item.version_type)),
    ("lessThan", |parser, item| read_end(parser, &mut item.less_than)),
    ("lessThanOrEqual", |parser, item| read_end(parser, &mut item.less_than_or_equal)),
    ("status", |parser, item| read_status(parser, &mut item.status)),
    ("changes", |parser, _| parser.list(&mut read_change)),
];

const CVE_CHANGE: Members<(Span, Status)> = &[
    ("at", |parser, (at, _)| parser.string_to(at)),
    ("status", |parser, (_, status)| read_status(parser, status)),
];

fn read_id(parser: &mut Parser<'_, '_>, (): &mut ()) -> Step<()> {
    parser.record.id = parser.string()?;
    Ok(())
}

fn read_withdrawn(parser: &mut Parser<'_, '_>, (): &mut ()) -> Step<()> {
    let date = parser.string()?.unwrap_or_default();
    // The year 1 is the zero value of a date in Go, which some publishers write for none.
    parser.record.is_withdrawn = !date.is_empty() && !parser.record.get(date).starts_with(b"0001-");
    Ok(())
}

fn read_osv_entry(parser: &mut Parser<'_, '_>) -> Step<()> {
    let record = &parser.record;
    let mut entry = OsvEntry {
        ranges: Span::at_end_of(&record.ranges),
        versions: Span::at_end_of(&record.versions),
        binaries: Span::at_end_of(&record.binaries),
        ..OsvEntry::default()
    };
    entry.is_malformed = parser.part(&mut entry, OSV_ENTRY)?;
    let record = &mut parser.record;
    entry.ranges.extend_to_end_of(&record.ranges);
    entry.versions.extend_to_end_of(&record.versions);
    entry.binaries.extend_to_end_of(&record.binaries);
    let names_package = !entry.name.is_empty() && !entry.ecosystem.is_empty();
    record.is_malformed |= entry.is_malformed && !names_package;
    if !push_part(&mut record.osv_entries, 0, entry, OsvEntry::is_blank)? {
        record.entries_left_out += 1;
    }
    Ok(())
}

fn read_listed_version(parser: &mut Parser<'_, '_>) -> Step<()> {
    let version = parser.required_string()?;
    if !version.is_empty() {
        memory::push(&mut parser.record.versions, version)?;
    }
    Ok(())
}

fn read_osv_range(parser: &mut Parser<'_, '_>, entry: &OsvEntry) -> Step<()> {
    let events = Span::at_end_of(&parser.record.events);
    let mut range = OsvRange { events, ..OsvRange::default() };
    range.is_malformed = parser.part(&mut range, OSV_RANGE)?;
    range.events.extend_to_end_of(&parser.record.events);
    push_part(&mut parser.record.ranges, entry.ranges.start, range, OsvRange::is_blank)?;
    Ok(())
}

fn read_event(parser: &mut Parser<'_, '_>) -> Step<()> {
    let mut seen = Seen::default();
    parser.items(b'{', &mut |parser| {
        let Some(kind) = EventKind::from_name(parser.json.name()) else {
            parser.has_wrong_shape = true;
            return parser.json.skip();
        };
        parser.note_seen(kind as usize, &mut seen);
        // Some writers give every kind, with null for those that the event is not.
        if let Some(version) = parser.string()? {
            memory::push(&mut parser.record.events, (kind, version))?;
        }
        Ok(())
    })
}

/// Each publisher fills it its own way, so no shape is wrong.
fn read_ecosystem_specific(parser: &mut Parser<'_, '_>, _: &mut OsvEntry) -> Step<()> {
    parser.part(&mut (), ECOSYSTEM_SPECIFIC)?;
    Ok(())
}

fn read_binary_name(parser: &mut Parser<'_, '_>, (): &mut ()) -> Step<()> {
    if let Some(name) = parser.string()? {
        memory::push(&mut parser.record.binaries, name)?;
    }
    Ok(())
}

fn read_state(parser: &mut Parser<'_, '_>, (): &mut ()) -> Step<()> {
    let state = parser.required_string()?;
    parser.record.is_withdrawn = parser.record.get(state).eq_ignore_ascii_case(b"rejected");
    Ok(())
}

fn read_cve_entry(parser: &mut Parser<'_, '_>, is_of_adp: bool) -> Step<()> {
    let items = Span::at_end_of(&parser.record.items);
    let mut entry = CveEntry { items, is_of_adp, ..CveEntry::default() };
    entry.is_malformed = parser.part(&mut entry, CVE_ENTRY)?;
    let record = &mut parser.record;
    entry.items.extend_to_end_of(&record.items);
    if entry.product.is_empty() && entry.package_name.is_empty() {
        record.is_malformed |= entry.is_malformed;
        record.entries_left_out += 1;
        return Ok(());
    }
    Ok(memory::push(&mut record.cve_entries, entry)?)
}

fn read_cve_item(parser: &mut Parser<'_, '_>, entry: &CveEntry) -> Step<()> {
    let changes = Span::at_end_of(&parser.record.changes);
    let mut item = CveItem { changes, ..CveItem::default() };
    item.is_malformed = parser.part(&mut item, CVE_ITEM)?;
    item.changes.extend_to_end_of(&parser.record.changes);
    push_part(&mut parser.record.items, entry.items.start, item, CveItem::is_blank)?;
    Ok(())
}

fn read_end(parser: &mut Parser<'_, '_>, end: &mut Option<Span>) -> Step<()> {
    *end = parser.string()?;
    Ok(())
}

fn read_change(parser: &mut Parser<'_, '_>) -> Step<()> {
    let mut change = (Span::default(), Status::Unstated);
    parser.object(&mut change, CVE_CHANGE)?;
    Ok(memory::push(&mut parser.record.changes, change)?)
}

fn read_status(parser: &mut Parser<'_, '_>, status: &mut Status) -> Step<()> {
    let word = parser.string()?.unwrap_or_default();
    *status = match parser.record.get(word) {
        b"affected" => Status::Affected,
        b"unaffected" => Status::Unaffected,
        _ => Status::Unstated,
    };
    Ok(())
}
