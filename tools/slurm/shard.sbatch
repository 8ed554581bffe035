#!/usr/bin/env bash
#SBATCH --job-name=sudokugen
#SBATCH --output=sudokugen-%A_%a.log
#SBATCH --open-mode=append
#SBATCH --requeue
# One task of the array: it makes a shard, and checks it. A requeued task runs the same command again, which keeps its finished parts.
# Arguments: SUDOKUGEN SHARDS DIR generate|puzzles OPTIONS...
set -euo pipefail
sudokugen=$1
shards=$2
folder=$3
shift 3

# Slurm sets SLURM_CPUS_PER_TASK only for a job that asks for it. Any other job inherits the value of the
# allocation that it was submitted from, which may be more than its own cores.
cores=${SLURM_CPUS_ON_NODE:-${SLURM_CPUS_PER_TASK:-1}}
asked=${SLURM_CPUS_PER_TASK:-$cores}

# Defaults, which the job's own options overrule.
threads=(-j "$((asked < cores ? asked : cores))")
progress=(--progress)
is_dry_run=false
for option; do
    case $option in
        -j* | --threads | --threads=*) threads=() ;;
        --quiet | --quiet=*) progress=() ;;
        --dry-run) is_dry_run=true ;;
    esac
done

shard=$SLURM_ARRAY_TASK_ID/$shards
make=("$sudokugen" "$@" --out-dir "$folder" --shard "$shard"
    ${threads[@]+"${threads[@]}"} ${progress[@]+"${progress[@]}"} --stats)
# verify.sbatch checks shard 0, which includes the files that are there only when all the tasks have ended.
if $is_dry_run || ((SLURM_ARRAY_TASK_ID == 0)); then exec "${make[@]}"; fi
"${make[@]}"

verdict=$("$sudokugen" verify "$folder" --shard "$shard" -j "$((asked < cores ? asked : cores))" \
    ${progress[@]+"${progress[@]}"}) || { echo "$verdict" && exit 1; }
echo "$verdict"
# The note only spares verify.sbatch a second check, so a shard is no worse for the lack of it.
verdicts=sudokugen-${SLURM_ARRAY_JOB_ID:-0}.verdicts
{ mkdir -p "$verdicts" && echo "$verdict" >"$verdicts/$SLURM_ARRAY_TASK_ID"; } 2>/dev/null || true
