# shellcheck shell=bash
# Sourced, after common.sh, by the steps that follow the manual's pages on databases.
: "${root:?}" "${scratch:?}"

shared=$(realpath "${SEMVER_SHARED_DIR:-../shared}")

# Prints the first block in a language under a heading of a page: block PAGE HEADING LANGUAGE.
block() {
  awk -v heading="$2" -v fence='```'"$3" '
    /^#+ / && substr($0, index($0, " ") + 1) == heading { is_under = 1 }
    is_inside && /^```/ { exit }
    is_inside { print }
    is_under && $0 == fence { is_inside = 1 }' "$root/docs/$1" | grep .
}

put_command_on_path() {
  quietly cargo build --locked --bin svql --no-default-features --features cli --target-dir target/ci/command
  PATH=$root/target/ci/command/debug:$PATH
}

# Prints `ecosystem,package,version,advisory` for each version in one column of the real cases.
cases() {
  awk -F'\t' -v column="$1" 'NR > 1 { n = split($column, versions, " ")
    for (i = 1; i <= n; i++) print $3 "," $4 "," versions[i] "," $2 }' "$shared/advisories/expected.tsv" | sort -u
}

# Writes the real records and an inventory of every version that the cases name, with three rows
# that cannot be judged and one that is affected by its text alone.
write_audit_input() {
  cat "$shared"/advisories/*.jsonl - >records.jsonl <<'END'
{"id":"MADE-1","affected":[{"package":{"ecosystem":"PyPI","name":"made-up"},"versions":["0.8-final"]}]}
{"id":"MADE-2","affected":[{"package":{"ecosystem":"npm","name":"made-up"},"ranges":[{"type":"SEMVER","events":[{"introduced":"x"}]}]}]}
END
  {
    echo ecosystem,package,version
    { cases 5 && cases 6; } | cut -d, -f1-3 | sort -u
    printf '%s\n' CRAN,made-up,1.0 npm,made-up,1.0.0 PyPI,Made_.Up,0.8-final
  } >inventory.csv
}

# Checks rows of `verdict,ecosystem,package,version,advisory` on standard input against the cases.
check_audit() {
  tr -d '"\r' | cut -d, -f1-5 | sort -u >verdicts
  sed -n 's/^affected,//p' verdicts | sort >found
  expect_output '' comm -23 <(cases 5) found
  expect_output '' comm -12 <(cases 6) found
  diff <(grep -i ',made[-_]' verdicts | grep -v '^unjudged,CRAN,.*,MADE') <(printf '%s\n' \
    affected,PyPI,Made_.Up,0.8-final,MADE-1 unjudged,CRAN,made-up,1.0, \
    unjudged,npm,made-up,1.0.0,MADE-2 unjudged,PyPI,Made_.Up,0.8-final, | sort)
}

# Exports the input as the manual says, and leaves what SQLite answers for it in `sqlite-verdicts`.
export_and_join_in_sqlite() {
  write_audit_input
  quietly sh -ec "$(block sql.md 'Other engines' sh)"
  { block sql.md 'Loading into SQLite' sql && block sql.md 'The join' sql; } | sqlite3 -bail -csv | check_audit
  mv verdicts sqlite-verdicts
}
