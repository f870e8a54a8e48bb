#!/bin/sh
# Builds the library and pick.c, and runs that: examples/pick.sh QUERY FILE
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
out=$root/target/example/release

cargo build --release --lib --no-default-features \
  --manifest-path "$root/Cargo.toml" --target-dir "$root/target/example"
"${CC:-cc}" "$root/examples/pick.c" -I"$root/include" -L"$out" -Wl,-rpath,"$out" -lsemver -o "$out/pick"
exec "$out/pick" "$@"
