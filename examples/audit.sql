-- Lists the installed packages that OSV records affect, and apart from them those it cannot judge.
--
--   sqlite3 -cmd '.load libsemver_sqlite' < audit.sql
--
-- It reads records.jsonl, with one record a line, and inventory.csv, whose header names at least
-- ecosystem, package and version.

.bail on
CREATE TABLE record (json TEXT);
.mode ascii
.separator "\037" "\n"
.import records.jsonl record
.import --csv inventory.csv inventory

CREATE TABLE entry AS
SELECT json_extract(record.json, '$.id') AS advisory,
  json_extract(item.value, '$.package.ecosystem') AS ecosystem,
  json_extract(item.value, '$.package.name') AS name,
  item.value AS json
FROM record, json_each(record.json, '$.affected') AS item
WHERE trim(record.json, char(9, 13, 32)) <> '' AND json_extract(record.json, '$.withdrawn') IS NULL;

-- Each spelling of a package's name leads to one key. PyPI's runs of - _ . count as one dash.
CREATE TABLE package (ecosystem, name, scheme, key, PRIMARY KEY (ecosystem, name)) WITHOUT ROWID;
INSERT INTO package
SELECT ecosystem, name, version_scheme(ecosystem), ecosystem || '/' || CASE version_scheme(ecosystem)
    WHEN 'pypi' THEN replace(replace(replace(replace(replace(
      lower(name), '_', '-'), '.', '-'), '-', '<>'), '><', ''), '<>', '-')
    WHEN 'nuget' THEN lower(name)
    ELSE name END
FROM (SELECT ecosystem, name FROM entry UNION SELECT ecosystem, package FROM inventory)
WHERE ecosystem IS NOT NULL AND name IS NOT NULL;

-- A range with no event gets one row of NULLs.
CREATE TABLE event AS
SELECT entry.rowid AS entry, part.key AS part, advisory, package.key AS package_key, scheme,
  member.key AS kind, member.value AS version,
  member.key IN ('introduced', 'fixed', 'last_affected', 'limit') AND member.type = 'text'
    AND (version_key(scheme, member.value) IS NOT NULL OR member.key = 'limit' AND member.value = '*')
    AS is_readable
FROM entry JOIN package USING (ecosystem, name), json_each(entry.json, '$.ranges') AS part
  LEFT JOIN json_each(part.value, '$.events') AS object
  LEFT JOIN json_each(object.value) AS member
WHERE json_extract(part.value, '$.type') IS NOT 'GIT';

CREATE TABLE event_range AS
SELECT entry, part, advisory, package_key, scheme,
  min(is_readable IS 1) AND max(kind IS 'introduced') AS is_readable
FROM event GROUP BY entry, part;

CREATE TABLE interval AS
SELECT advisory, package_key, lower, upper
FROM (
  SELECT event.advisory, event.package_key, event.scheme AS own_scheme,
    version_events(event.scheme, kind, version) AS vers
  FROM event JOIN event_range USING (entry, part)
  WHERE event_range.is_readable GROUP BY entry, part
), version_intervals(own_scheme, vers);
CREATE INDEX interval_by_key ON interval (package_key, lower, upper, advisory);

-- A listed text that is no version matches only itself.
CREATE TABLE listed AS
SELECT advisory, package.key AS package_key, coalesce(version_key(scheme, item.value), item.value) AS version_key
FROM entry JOIN package USING (ecosystem, name), json_each(entry.json, '$.versions') AS item;
CREATE INDEX listed_by_key ON listed (package_key, version_key, advisory);

CREATE TABLE problem AS
SELECT advisory, package_key, 'a range cannot be read' AS reason FROM event_range WHERE NOT is_readable
UNION
SELECT advisory, package_key, 'no version is named' FROM (
  SELECT advisory, package.key AS package_key FROM entry JOIN package USING (ecosystem, name)
  EXCEPT SELECT advisory, package_key FROM event_range
  EXCEPT SELECT advisory, package_key FROM listed);
CREATE INDEX problem_by_package ON problem (package_key);

CREATE TABLE installed AS
SELECT inventory.rowid AS line, package.key AS package_key, scheme, version, version_key(scheme, version) AS version_key
FROM inventory LEFT JOIN package ON package.ecosystem = inventory.ecosystem AND package.name = inventory.package;

-- The audit itself. CROSS JOIN keeps the inventory outermost, so each row is two index searches.
CREATE TABLE affected AS
SELECT line, advisory FROM installed CROSS JOIN interval
  ON interval.package_key = installed.package_key AND lower <= version_key AND version_key < upper
UNION
SELECT line, advisory FROM installed CROSS JOIN listed
  ON listed.package_key = installed.package_key
  AND listed.version_key = coalesce(installed.version_key, installed.version);

CREATE TABLE unjudged AS
SELECT line, NULL AS advisory,
  iif(scheme IS NULL, 'the ecosystem is unknown', 'the version is invalid') AS reason
FROM installed WHERE version_key IS NULL
UNION ALL
SELECT line, advisory, reason FROM installed CROSS JOIN problem USING (package_key)
WHERE version_key IS NOT NULL;

.mode csv
.separator "," "\n"
SELECT 'affected', inventory.*, advisory FROM affected JOIN inventory ON inventory.rowid = line;
SELECT 'unjudged', inventory.*, advisory, reason FROM unjudged JOIN inventory ON inventory.rowid = line;
