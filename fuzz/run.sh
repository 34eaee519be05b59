#!/usr/bin/env bash
# Runs both fuzzers side by side: bash fuzz/run.sh [SECONDS]. It needs a C++ compiler, for libFuzzer.
# What they find is written to fuzz/artifacts/.
set -euo pipefail
cd "$(dirname "$0")"
seconds=${1:-600}
mkdir -p artifacts corpus/certificate corpus/syntax

# Every kind of certificate, the released ones, and the known faults. Without their spaces they are
# shorter, and a mutation more often hits something.
CORPUT_KEEP=$PWD/corpus/certificate cargo test --quiet --manifest-path ../Cargo.toml --test typeset
cp ../tests/released/*/*.json ../tests/faults/*.json corpus/certificate
sed -i 's/^ *//' corpus/certificate/*.json

for file in ../data/problems/*.toml ../tests/released/*/*.toml ../tests/faults/*.toml; do
    (printf t && cat "$file") >"corpus/syntax/$(basename "$file")"
done
number=0
while read -r seed; do
    printf %s "$seed" >"corpus/syntax/seed-$((number += 1))"
done <syntax-seeds.txt

host=$(rustc --print host-tuple)
coverage=(level=4 inline-8bit-counters pc-table trace-compares)
RUSTFLAGS="-Cpasses=sancov-module -Cdebug-assertions ${coverage[*]/#/-Cllvm-args=-sanitizer-coverage-}" \
    cargo build --quiet --release --target "$host"

fuzz() {
    "target/$host/release/$1" "corpus/$1" -max_total_time="$seconds" -timeout=60 -max_len="$2" \
        -artifact_prefix="artifacts/$1-" -print_final_stats=1 2>"artifacts/$1.log" || {
        tail -n 30 "artifacts/$1.log"
        return 1
    }
    echo "$1: nothing found in $(awk '/executed_units/ { print $2 }' "artifacts/$1.log") runs"
}

fuzz certificate 100000 &
status=0
fuzz syntax 4000 || status=1
wait $! && exit $status
