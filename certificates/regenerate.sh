#!/bin/sh
# Writes each certificate of this folder, and its proof in LaTeX: sh certificates/regenerate.sh [FOLDER]
# Set CORPUT to use a binary that is already built.
set -eu
here=$(dirname "$0")
folder=${1:-$here}

run() {
    if [ -n "${CORPUT:-}" ]; then "$CORPUT" "$@"; else cargo run --release --quiet --manifest-path "$here/../Cargo.toml" -- "$@"; fi >/dev/null
}

write() {
    name=$1
    shift
    run "$@" -o "$folder/$name.json" -o "$folder/$name.tex"
}

# The three families of Lelechenko (2013), each from its least start.
write divisor-1-published prove divisor-2 --set a=1 --set b=2^r --for r --pairs huxley-2005 \
    --word 'A^(r-1) BA A^(r-4) (1/6,2/3)' --claim 'value < 1/(2^r+r)'
write divisor-3-published prove divisor-2 --set a=3 --set b=2^r --for r --pairs huxley-2005 \
    --word 'A^(r-3) BA A (9/56,37/56)' --claim 'value = 1/(2^r+3r-88/17)'
write divisor-triple-published prove divisor-3 --set a=1 --set b=2^r --set c=2^r --for r --pairs huxley-2005 \
    --word 'A^(r-1) B A^(r-2) BA BA^2 B (0,1)' --claim 'value < 1/(2^r+1)'

# Better families from the same pairs, each the best that they give.
write divisor-1-hull conjecture divisor-2 --set a=1 --set b=2^r --for r=10..20 --pairs huxley-2005
write divisor-3-hull conjecture divisor-2 --set a=3 --set b=2^r --for r=10..20 --pairs huxley-2005

# Optima.
write menzer-nowak-1-8 solve menzer-nowak --set a=1 --set b=8
write menzer-nowak-1-8-words solve menzer-nowak --set a=1 --set b=8 --pairs huxley-2005 --over words
write rankin-classical solve rankin --pairs classical --over words
write zeta-moment-15 solve zeta-moment --set A=15
write practical solve practical
write zeta-m-15 solve zeta-m --set sigma=0.74872
write density-range-2 solve density-range --set m=2
write max-of-two solve --minimize 'max(11k/10, l-1/2)' --pairs huxley-2005

# Piecewise bounds.
write zeta-mu piecewise zeta-mu --for sigma=1/2..1 --exact
write divisor-1-all piecewise divisor-2 --set a=1 --for b=2..
write zero-density piecewise zero-density --for sigma=9/10..49/50

# Rows of published tables, without their LaTeX.
mkdir -p "$folder/tables"
for row in 1-2 1-3 1-4 1-5 1-6 1-7 1-8 1-9 1-10 2-3 2-4 2-5 3-4 3-5 4-5; do
    run solve menzer-nowak --set "a=${row%-*}" --set "b=${row#*-}" -o "$folder/tables/menzer-nowak-$row.json"
done
for row in 12-0.70811 13-0.72311 14-0.73662; do
    run solve zeta-m --set "sigma=${row#*-}" -o "$folder/tables/zeta-m-${row%-*}.json"
done
