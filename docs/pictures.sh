#!/bin/sh
# Writes the pictures of this folder. It needs corput, pdflatex and poppler's pdftoppm.
# Set CORPUT to the full path of a binary that is not installed.
set -eu
docs=$(cd "$(dirname "$0")" && pwd)
corput=${CORPUT:-corput}
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cd "$work"

# Sets proof.tex on a page that is as tall as its text.
typeset() {
    printf '%s\n' '\documentclass{amsart}\usepackage{amssymb}\begin{document}' \
        '\setbox0=\vbox{\input{proof.tex}}\hoffset=-0.9in\voffset=-0.9in' \
        '\pdfpagewidth=\dimexpr\wd0+0.2in\pdfpageheight=\dimexpr\ht0+\dp0+0.2in' \
        '\shipout\box0\end{document}' >page.tex
    pdflatex -halt-on-error page.tex >/dev/null
    pdflatex -halt-on-error page.tex >/dev/null
    pdftoppm -r 130 -gray -png -singlefile page.pdf "$docs/$1"
}

"$corput" solve menzer-nowak --set a=1 --set b=8 -o "$docs/optimum.svg" >/dev/null

"$corput" beta --for alpha=1/5..1/2 -o "$docs/beta.svg" >/dev/null

sed -n '/^# mu.toml/,/^subject_to/p' "$docs/tutorial.md" >mu.toml
"$corput" solve mu.toml --set sigma=0.75 --fragment -o proof.tex >/dev/null
typeset tutorial-theorem

balanced=$(sed -n 's/^\$ corput \(.*\) -o balanced.tex$/\1/p' "$docs/tutorial.md")
eval "\"\$corput\" $balanced --fragment -o proof.tex" >/dev/null
typeset tutorial-balanced

"$corput" render "$docs/../certificates/divisor-1-published.json" --fragment -o proof.tex >/dev/null
typeset theorem

# This one needs Chromium, and the page from web/build.sh.
node "$docs/../web/picture.js" "$docs/page.png"
