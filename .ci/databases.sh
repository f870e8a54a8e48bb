# shellcheck shell=bash
# Sourced, after common.sh, by the steps that follow the manual's pages on databases.
: "${root:?}" "${scratch:?}"

choose_data "the audit of real records"
: "${data:?}"

put_command_on_path() {
  quietly cargo build --locked --bin svql --no-default-features --features cli --target-dir target/ci/command
  PATH=$root/target/ci/command/debug:$PATH
}

# Prints `ecosystem,package,version,advisory` for each version in one column of the cases.
cases() {
  awk -F'\t' -v column="$1" 'NR > 1 { n = split($column, versions, " ")
    for (i = 1; i <= n; i++) print $3 "," $4 "," versions[i] "," $2 }' "$data/advisories/expected.tsv" | sort -u
}

# Writes the records and an inventory of every version that the cases name, with rows that
# cannot be judged, one that is affected by its text alone, and one by an entry for every package.
write_audit_input() {
  cat "$data"/advisories/*.jsonl - >records.jsonl <<'END'
{"id":"MADE-1","affected":[{"package":{"ecosystem":"PyPI","name":"made-up"},"versions":["0.8-final"]}]}
{"id":"MADE-3","affected":[{"package":{"ecosystem":"Hex","name":"*"},"versions":["0.0.0-made-up"]}]}
{"id":"MADE-4","affected":[{"package":{"ecosystem":"Go","name":"made-up/Tool"},"versions":["1.0.0"]}]}
{"id":"MADE-5","affected":[{"package":{"ecosystem":"crates.io","name":"made_up"},"versions":["1.0.0"]}]}
{"id":"MADE-2","affected":[{"package":{"ecosystem":"npm","name":"made-up"},"ranges":[{"type":"SEMVER","events":[{"introduced":"x"}]}]}]}
END
  {
    echo ecosystem,package,version
    { cases 5 && cases 6; } | cut -d, -f1-3 | sort -u
    printf '%s\n' CRAN,made-up,1.0 npm,made-up,1.0.0 PyPI,Made_.Up,0.8-final \
      Hex,made-up,0.0.0-made-up Mageia,made-up,1.0 Go,made-up/tool,1.0.0 Go,Made-up/TOOL,1.0.0 \
      crates.io,made-up,1.0.0 npm,Made-Up,1.0.0 'PyPI,made-up[extra],1.0' PyPI,made-up==1.0,1.0 Debian:12,made-up,1.0-1+b2
  } >inventory.csv
}

# Checks rows of `verdict,ecosystem,package,version,advisory` on standard input against the cases.
check_audit() {
  tr -d '"\r' | cut -d, -f1-5 | sort -u >verdicts
  sed -n 's/^affected,//p' verdicts | sort >affected
  expect_output '' comm -23 <(cases 5) affected
  expect_output '' comm -12 <(cases 6) affected
  diff <(grep -i ',made[-_]' verdicts | grep -v '^unjudged,CRAN,.*,MADE') <(printf '%s\n' \
    affected,Hex,made-up,0.0.0-made-up,MADE-3 unjudged,Mageia,made-up,1.0, \
    affected,PyPI,Made_.Up,0.8-final,MADE-1 unjudged,CRAN,made-up,1.0, \
    unjudged,npm,made-up,1.0.0,MADE-2 unjudged,PyPI,Made_.Up,0.8-final, \
    affected,Go,{made-up/tool,Made-up/TOOL},1.0.0,MADE-4 affected,crates.io,made-up,1.0.0,MADE-5 \
    unjudged,npm,Made-Up,1.0.0, 'unjudged,PyPI,made-up[extra],1.0,' unjudged,PyPI,made-up==1.0,1.0, \
    unjudged,Debian:12,made-up,1.0-1+b2, | sort)
}

# Checks the extension against the recorded verdicts: check_verdicts SQLITE_COMMAND...
check_verdicts() {
  local records
  tail -n +2 "$data/audit/expected.tsv" | tr '\t\n' '\037\036' >cases
  for records in "$data"/audit/*.jsonl; do
    expect_output '' "$@" <<END
CREATE TABLE cases (records, ecosystem, package, version, verdict, affected_by, unknown_by);
.import --ascii cases cases
CREATE TABLE loaded AS SELECT version_add_advisories(readfile('$records'));
CREATE VIEW answers AS SELECT *,
  iif(ecosystem = '', version_verdict(package), version_verdict(ecosystem, package, version)) AS answer,
  iif(ecosystem = '', version_findings(package), version_findings(ecosystem, package, version)) AS findings
FROM cases WHERE records = '${records##*/}';
SELECT 'no case is about ${records##*/}' WHERE NOT EXISTS (SELECT * FROM answers);
SELECT * FROM answers WHERE replace(answer, ' ', '-') <> verdict OR $(ids_of affected) <> affected_by
  OR $(ids_of unknown) <> unknown_by;
END
  done
}

ids_of() {
  echo "(SELECT coalesce(group_concat(id, ' '), '') FROM (SELECT value ->> 'id' AS id FROM json_each(findings)
    WHERE value ->> 'verdict' = '$1' ORDER BY id))"
}

# Exports the input as the manual says, and leaves what SQLite answers for it in `sqlite-verdicts`.
export_and_join_in_sqlite() {
  write_audit_input
  quietly sh -ec "$(block sql.md 'Other engines' sh)"
  { block sql.md 'Loading into SQLite' sql && block sql.md 'The join' sql; } | sqlite3 -bail -csv | check_audit
  mv verdicts sqlite-verdicts
}
