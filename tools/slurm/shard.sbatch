#!/usr/bin/env bash
#SBATCH --job-name=sudokugen
#SBATCH --output=sudokugen-%A_%a.log
#SBATCH --open-mode=append
#SBATCH --requeue
# One task of the array. A requeued task runs the same command again, which keeps its finished parts.
# Arguments: SUDOKUGEN SHARDS DIR generate|puzzles OPTIONS...
set -euo pipefail
sudokugen=$1
shards=$2
folder=$3
shift 3

# Defaults, which the job's own options overrule.
threads=(-j "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}")
progress=(--progress)
for option; do
    case $option in
        -j* | --threads | --threads=*) threads=() ;;
        --quiet | --quiet=*) progress=() ;;
    esac
done

exec "$sudokugen" "$@" --out-dir "$folder" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
    ${threads[@]+"${threads[@]}"} ${progress[@]+"${progress[@]}"} --stats
