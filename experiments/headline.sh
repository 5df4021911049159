#!/bin/sh
# Runs the 450 cases of paper.toml, and the 30 that hold all four metrics again with the size kept.
# Prints each comparison with published.csv, and last the table of the README.
#
#   git clone https://github.com/simonvw95/Same-Quality-Metric--Different-Graph-Drawings clone
#   experiments/headline.sh clone [OPTION...]
#
# The options are those of `graphmorph experiment`. Repeat the command to resume. The results go to
# $OUT, or out/headline. $GRAPHMORPH names the program; without it, Cargo builds one.
set -eu
clone=${1:?usage: headline.sh CLONE [OPTION...]}
shift
here=$(dirname "$0")
out=${OUT:-out/headline}
four=st+eld+cn+ar

experiment() {
    set -- experiment "$here/paper.toml" --data "$clone" --compare "$here/published.csv" "$@"
    if [ -n "${GRAPHMORPH:-}" ]; then
        "$GRAPHMORPH" "$@"
    else
        cargo run --release --manifest-path "$here/../Cargo.toml" -- "$@"
    fi
    echo
}

# A row of the table, for the cases of folder $2 that hold the set $3, or for all.
row() {
    LC_ALL=C awk -F, -v name="$1" -v hold="${3:-}" '
        FNR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
        { key = $column["graph"] FS $column["target"] FS $column["hold"] }
        NR == FNR { published[key] = $column["published"]; next }
        hold == "" || $column["hold"] == hold {
            n++
            theirs += published[key]
            ours += $column["similarity"]
            likeness += $column["likeness"]
            above += $column["similarity"] + 0 > published[key] + 0
        }
        END {
            if (n) printf "| %s | %d | %.1f | %.1f | %d | %.1f |\n",
                name, n, theirs / n, ours / n, above, likeness / n
        }
    ' "$here/published.csv" - <"$out/$2/results.csv"
}

experiment --out "$out/free" "$@"
experiment --out "$out/kept" --size keep --only-holds "$four" "$@"

echo "| | Cases | Published similarity | Our similarity | Cases above | Our likeness |"
echo "|---|--:|--:|--:|--:|--:|"
row "all" free
row "holding all four metrics" free "$four"
row "the same, with the size kept" kept
