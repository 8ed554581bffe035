#!/usr/bin/env bash
# shellcheck disable=SC2034,SC2154  # It shares variables with bench/measure, which includes it.
# The sections of bench/measure that give the figures of docs/rating.md, and the rating's speed.

measure_rating() {
    local count copies options
    while read -r count copies options; do
        bash -c "'$sudokugen' puzzles --seed 1 -c $count $options --format csv" >"$scratch/once.csv"
        { head -n 1 "$scratch/once.csv" && for ((i = 0; i < copies; i++)); do tail -n +2 "$scratch/once.csv"; done; } >"$scratch/puzzles.csv"
        subject=$options
        echo "| $options | $(per_grid "$(median_seconds "'$sudokugen' solve '$scratch/puzzles.csv' --rate -j 1 --quiet")" $((count * copies))) |"
    done <<'END'
200000 1 -n 3
10 30 --difficulty extreme
1000 10 --variant jigsaw --difficulty expert
100 2 -n 4
500 10 -n 5
END
}

measure_rating_histogram() {
    "$sudokugen" puzzles --seed 1 -c 1e6 --rate | awk -F, '
        NR > 1 { count[$5, $6]++; all[$5]++ }
        END {
            split("easy medium hard expert", grade, " ")
            for (r = 0; r < 100; r++) {
                printf "%d", r
                for (g = 1; g <= 4; g++) printf " %f", 100 * count[grade[g], r] / (NR - 1)
                print ""
            }
            for (g = 1; g <= 4; g++) {
                row = "| " grade[g] " |"; seen = 0; split("0 0.05 0.5 0.95 0.999999999", share, " "); s = 1
                for (r = 0; r < 100; r++) for (seen += count[grade[g], r]; s <= 5 && seen > share[s] * all[grade[g]]; s++) row = row " " r " |"
                print row >"/dev/stderr"
            }
        }' >"$scratch/shares"
    gnuplot <<END
set terminal svg size 640,320 font 'sans-serif,12' background 'white'
set output '$root/docs/ratings.svg'
set xlabel 'rating'
set ylabel '% of all puzzles'
set xrange [28:99]
set style fill solid noborder
set boxwidth 0.85
plot '$scratch/shares' using 1:(\$2+\$3+\$4+\$5) with boxes linecolor '#7a2c1d' title 'expert', \\
    '' using 1:(\$2+\$3+\$4) with boxes linecolor '#e3b04b' title 'hard', \\
    '' using 1:(\$2+\$3) with boxes linecolor '#1f5fa8' title 'medium', \\
    '' using 1:2 with boxes linecolor '#a9cbee' title 'easy'
END
}

# Replaces the numbers of one column by their ranks. Equal ones share the mean of theirs.
rank_column() {
    sort -g -k "$1,$1" | awk -v c="$1" '
        { line[NR] = $0; count[$c]++; sum[$c] += NR }
        END { for (i = 1; i <= NR; i++) { $0 = line[i]; $c = sum[$c] / count[$c]; print } }'
}

# Spearman's correlation of two columns of numbers.
spearman() {
    rank_column 1 | rank_column 2 | awk '
        { x += $1; y += $2; xx += $1 * $1; yy += $2 * $2; xy += $1 * $2 }
        END { printf "%.2f", (NR * xy - x * y) / sqrt((NR * xx - x * x) * (NR * yy - y * y)) }'
}

measure_people() {
    (($# == 1)) || usage
    tail -n +2 "$1" | cut -d, -f1 | "$sudokugen" solve - --rate | tail -n +2 |
        paste -d, - <(tail -n +2 "$1" | awk -F, '{ print $NF }') |
        sed 's/easy/1/; s/medium/2/; s/hard/3/; s/expert/4/; s/extreme/5/' | tr , ' ' >"$scratch/rated"
    echo "| rating | $(cut -d' ' -f7,8 "$scratch/rated" | spearman) |"
    echo "| grade | $(cut -d' ' -f6,8 "$scratch/rated" | spearman) |"
    echo "| blanks | $(awk '{ print -$5, $8 }' "$scratch/rated" | spearman) |"
}
