#!/usr/bin/env bash
# shellcheck disable=SC2034,SC2154  # It shares variables with bench/measure, which includes it.
# `bench/measure against`: the timed rows of the other sections, each in turn with an older release.

# Of the command $1, one to a line. It names them when it refuses one.
instruction_sets_of() {
    { SUDOKUGEN_SIMD=none "$1" generate 2>&1 >/dev/null || true; } | sed -n 's/.*choose from //p' | tr -s ', ' '\n'
}

# Times a command as `seconds_alone` does. It logs the set, the command and both times, or no old one if that release fails.
seconds_beside_old() {
    local ours theirs with_old=${1//"'$sudokugen'"/"'$old'"}
    # A peer is of no interest here.
    [[ $with_old != "$1" ]] || { echo 1 && return; }
    if (($(wc -l <"$log") % 2 == 0)); then
        ours=$(seconds_alone "$1") || exit
        theirs=$(seconds_alone "$with_old" 2>/dev/null) || theirs=
    else
        theirs=$(seconds_alone "$with_old" 2>/dev/null) || theirs=
        ours=$(seconds_alone "$1") || exit
    fi
    local row=${1##*"'$sudokugen' "}
    printf '%s\t%s\t%s\t%s\n' "${SUDOKUGEN_SIMD:-best}" "${subject:+$subject: }${row//"$scratch/"/}" "$ours" "$theirs" >>"$log"
    echo "$ours"
}

# A row has lost if both the median of its ratios and the ratio of its best times are past the noise.
report_against() {
    awk -F '\t' -v noise=1.05 '
        function median(row,    i, j, sorted) {
            for (i = 1; i <= runs[row]; i++) {
                for (j = i; j > 1 && sorted[j - 1] > ratio[row, i]; j--) sorted[j] = sorted[j - 1]
                sorted[j] = ratio[row, i]
            }
            return (sorted[int((runs[row] + 1) / 2)] + sorted[int(runs[row] / 2) + 1]) / 2
        }
        { row = $1 " | " $2 }
        !(row in runs) { rows[++count] = row; runs[row] = 0 }
        $4 != "" {
            ratio[row, ++runs[row]] = $3 / $4
            if (runs[row] == 1 || $3 < ours[row]) ours[row] = $3
            if (runs[row] == 1 || $4 < theirs[row]) theirs[row] = $4
        }
        END {
            print "| set | command | time against the old release |"
            for (i = 1; i <= count; i++) {
                row = rows[i]
                compared += runs[row] > 0
                line = "| " row " | " (runs[row] ? sprintf("%.2f", median(row)) : "it fails there") " |"
                print line
                if (runs[row] && median(row) > noise && ours[row] / theirs[row] > noise) lost = lost "\n" line
            }
            if (!compared) { print "\nNo row could be compared."; exit 2 }
            print lost ? "\nThese rows lost:" lost : "\nNo row lost."
            exit lost != ""
        }' "$log"
}

measure_against() {
    (($# >= 1)) || usage
    old=$(command -v "$1") || { echo "bench/measure: there is no command $1" >&2 && exit 2; }
    old=$(realpath "$old")
    local sections=("${@:2}") set section
    ((${#sections[@]} > 0)) || sections=(speed puzzles solving large steps rating reading symmetry latin variants threads)
    for section in "${sections[@]}"; do declare -F "measure_$section" >/dev/null || usage; done
    log=$scratch/against.tsv
    : >"$log"
    timer=seconds_beside_old
    for set in ${SETS:-best $(instruction_sets_of "$sudokugen")}; do
        if [[ $set != best ]]; then
            SUDOKUGEN_SIMD=$set "$sudokugen" generate -n 2 --seed 1 >/dev/null
            SUDOKUGEN_SIMD=$set "$old" generate -n 2 --seed 1 >/dev/null || continue
        fi
        for section in "${sections[@]}"; do
            echo "$set: $section" >&2
            (
                if [[ $set == best ]]; then unset SUDOKUGEN_SIMD; else export SUDOKUGEN_SIMD=$set; fi
                scratch=$(mktemp -d -p "$scratch")
                "measure_$section" >/dev/null
                rm -r "$scratch"
            )
        done
    done
    report_against
}
