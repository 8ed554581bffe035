#!/usr/bin/env bash
#SBATCH --job-name=sudokugen-verify
#SBATCH --output=sudokugen-verify-%j.log
#SBATCH --open-mode=append
#SBATCH --requeue
# Gives the verdict on a whole job. It adds up what the array's tasks have found, and itself checks each shard
# that no task has passed or that lacks a part. Arguments: SUDOKUGEN DIR [SHARDS ARRAY_JOB_ID]
set -euo pipefail
sudokugen=$1
folder=$2
shards=${3:-1}
verdicts=sudokugen-${4:-none}.verdicts

# As in shard.sbatch.
cores=${SLURM_CPUS_ON_NODE:-${SLURM_CPUS_PER_TASK:-1}}
asked=${SLURM_CPUS_PER_TASK:-$cores}

# Prints each shard that lacks a part now, whatever its task saw. The slices are those of --shard.
list_shards_with_gaps() {
    local parts
    parts=$(sed -n 's/^ *"parts": \([0-9]*\).*/\1/p' "$folder"/{,_}manifest.json 2>/dev/null || true)
    find "$folder" -maxdepth 1 -name 'part-*' -printf '%f\n' | awk -v parts="${parts:-0}" -v shards="$shards" '
        { is_there[substr($0, 6) + 0] = 1 }
        END {
            for (part = 0; part < parts; part++) {
                while (part >= int(parts * (shard + 1) / shards)) shard++
                if (!(part in is_there)) print shard + 0
            }
        }' | uniq
}

print_verdicts() {
    local shard worst=0 has_gaps=()
    for shard in $(list_shards_with_gaps); do has_gaps[shard]=true; done
    for ((shard = 0; shard < shards; shard++)); do
        [[ -z ${has_gaps[shard]:-} ]] && grep -sx '[0-9]* valid, 0 invalid' "$verdicts/$shard" && continue
        "$sudokugen" verify "$folder" --shard "$shard/$shards" -j "$((asked < cores ? asked : cores))" || worst=$?
        # Past 1 the check itself has failed, and the counts would mislead.
        ((worst <= 1)) || return "$worst"
    done
    rm -rf "$verdicts" || true
    echo finished
    return "$worst"
}

# Makes one verdict of many, and one range of missing parts that run on from shard to shard.
print_verdicts | awk '
    function number_of(path) { sub(/.*part-/, "", path); return path + 0 }
    function end_range() {
        if (in_range > 1) printf "%s: missing, as are the parts up to %s (%.0f in all)\n", first, last, in_range
        if (in_range == 1) print first ": missing"
        in_range = 0
    }
    /^[0-9]+ valid, [0-9]+ invalid$/ { valid += $1; invalid += $3; next }
    /^[0-9]+ parts missing$/ { missing += $1; next }
    /^finished$/ { is_finished = 1; next }
    match($0, /: missing(, as are .*)?$/) {
        path = substr($0, 1, RSTART - 1)
        if (in_range && number_of(path) != number_of(last) + 1) end_range()
        if (!in_range) first = path
        last = $NF == "missing" ? path : $(NF - 3)
        sub(/.*\//, "", last)
        in_range = number_of(last) - number_of(first) + 1
        next
    }
    { end_range(); print }
    END {
        end_range()
        if (is_finished && missing) printf "%.0f parts missing\n", missing
        if (is_finished) printf "%.0f valid, %.0f invalid\n", valid, invalid
    }'
