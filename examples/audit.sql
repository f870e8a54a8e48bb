-- Lists the installed packages that records affect, and those that it cannot judge.
--
--   sqlite3 -cmd '.load libsemver_sqlite' < audit.sql
--
-- It reads OSV or CVE records from records.jsonl, and inventory.csv, whose header names at least
-- ecosystem, package and version. Each finding is a row: a word, the inventory's row, the record,
-- and the fix or the cause.

.bail on
CREATE TEMP TABLE loaded AS SELECT version_add_advisories(readfile('records.jsonl')) AS records;
.import --csv inventory.csv inventory

.mode csv
.separator "," "\n"
SELECT iif(json_extract(finding.value, '$.verdict') = 'affected', 'affected', 'unjudged'),
  inventory.*,
  json_extract(finding.value, '$.id'),
  coalesce(json_extract(finding.value, '$.message'), json_extract(finding.value, '$.fixed'))
FROM inventory,
  json_each(version_findings(inventory.ecosystem, inventory.package, inventory.version)) AS finding;
