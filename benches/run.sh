#!/usr/bin/env bash
# Measures every figure in docs/performance.md: bash benches/run.sh
# It needs valgrind, GNU time and Python (apt-get install valgrind time python3-venv).
set -euo pipefail
cd "$(dirname "$0")/.."
cargo build --release --quiet
corput=${CARGO_TARGET_DIR:-target}/release/corput
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

instructions() {
    valgrind --tool=callgrind --callgrind-out-file="$scratch/profile" \
        "$corput" table "$@" --pairs bourgain-2017 --threads 1 --json >"$scratch/out" 2>"$scratch/log"
    printf '%12s instructions, %s rows optimal   table %s\n' \
        "$(awk '/Collected/ { print $NF }' "$scratch/log")" "$(grep -c '"optimal"' "$scratch/out")" "$*"
}

# The fastest of three runs, with its peak memory.
seconds() {
    for _ in 1 2 3; do
        start=$(date +%s%N)
        env time -f %M -o "$scratch/memory" "$corput" "$@" --json >"$scratch/out"
        echo "$(($(date +%s%N) - start)) $(cat "$scratch/memory")"
    done | sort -n | awk -v command="$*" 'NR == 1 { printf "%7.3f s %6.0f MB   %s\n", $1 / 1e9, $2 / 1024, command }'
}

nodes() {
    printf '%6s nodes   zeta-mu at %s, depth %s\n' "$("$corput" solve zeta-mu --set "sigma=$1" --depth "$2" \
        --pairs huxley-2005 --over words --json | sed 's/.*"nodes":\([0-9]*\).*/\1/')" "$1" "$2"
}

instructions zeta-mu --for sigma=1/2..1999/2000:1/2000
instructions menzer-nowak --for a=1..10 --for b=11..110
for sigma in 2/3 3/4; do for depth in 100 1000; do nodes $sigma $depth; done; done
# The dearest of the small certificates that a test generates, in `check` and in each output of `render`.
strangers() {
    mkdir "$scratch/small"
    CORPUT_KEEP=$scratch/small cargo test --quiet --test budget >"$scratch/log" 2>&1
    for file in "$scratch"/small/*.json tests/faults/*.json; do
        for extension in txt tex v svg; do
            env time -q -f '%e %M' -a -o "$scratch/costs" "$corput" render "$file" -o "$scratch/out.$extension" >"$scratch/log" 2>&1 || true
        done
    done
    awk '$1 > s { s = $1 } $2 > m { m = $2 } END { printf "%7.2f s %6.0f MB   render, at worst, under 10 KB\n", s, m / 1024 }' "$scratch/costs"
}

cargo run --release --quiet --example solves
python3 -m venv "$scratch/python"
"$scratch/python/bin/pip" install --quiet --disable-pip-version-check .
"$scratch/python/bin/python" benches/solves.py

strangers
seconds solve menzer-nowak --set a=1 --set b=8
seconds solve divisor-2 --set a=1 --set b=2^10
seconds solve divisor-2 --set a=1 --set b=2^300
seconds solve --minimize 'max(1/2-h, l/2+kh)' --free h
seconds solve --minimize k+l --subject-to 'kl <= 1/12'
seconds solve zeta-m --set sigma=3/4
seconds beta
seconds derive '(80219/1298878,515638/649439)' --via beta
seconds solve zeta-mu --set sigma=18/25 --assume-beta '1/16 + 29alpha/40 on 8/25..1/3'
seconds solve rankin --pairs classical --over words --digits 1000
seconds solve rankin --pairs classical --over words --digits 10000
seconds piecewise zeta-mu --for sigma=1/2..99/100
seconds piecewise zeta-mu --for sigma=1/2..1 --exact
seconds piecewise divisor-2 --set a=1 --for b=2..
seconds piecewise zero-density --for sigma=9/10..1 --exact
seconds piecewise menzer-nowak --set a=1 --for b=2..
seconds piecewise zeta-mu --for sigma=1/2..1 --exact --pairs bourgain-2017
seconds conjecture divisor-2 --set a=1 --set b=2^r --for r=10..20 --pairs huxley-2005
seconds table zeta-mu --for sigma=1/2..19999/20000:1/20000 --threads 1
seconds table zeta-mu --for sigma=1/2..199999/200000:1/200000 --threads 1

# The same features at ten times the size.
seconds solve divisor-2 --set a=1 --set b=2^3000
seconds solve --minimize "max($(seq 8 | sed 's|.*|1\/2-&h, l\/2+kh\/&|' | paste -sd,))" --free h
seconds solve --minimize k+l --subject-to 'kl <= 1/12' $(seq 9 | sed 's/.*/--subject-to k^2l<=1\/&/')
seconds table zeta-m --for sigma=0.71..0.8:0.01 --threads 1
# Ten bounds in a row, where there was one.
bounds=()
for step in $(seq 0 9); do
    bounds+=(--assume-beta "1/16 + 29alpha/40 on $((480 + 2 * step))/1500..$((482 + 2 * step))/1500")
done
seconds beta "${bounds[@]}"
seconds solve zeta-mu --set sigma=18/25 "${bounds[@]}"
seconds piecewise zeta-mu --for sigma=1/2..1 --exact --via beta
seconds piecewise zeta-mu --for sigma=1/2..9999/10000 --tolerance 1e-8
seconds piecewise divisor-2 --set a=10 --for b=20..
seconds conjecture divisor-2 --set a=1 --set b=2^r --for r=100..200 --pairs huxley-2005
seconds prove divisor-2 --set a=1 --set b=2^r --for r --word 'A^(r-1) BA A^(r-4) (1/6,2/3)'
seconds prove divisor-2 --set a=1 --set b=2^r --for r --word 'A^(r-1) BA A^(r-4) (BA A^2)^14 (1/6,2/3)'
