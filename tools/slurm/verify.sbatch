#!/usr/bin/env bash
#SBATCH --job-name=sudokugen-verify
#SBATCH --output=sudokugen-verify-%j.log
#SBATCH --requeue
# Checks every checksum and grid of a job. Arguments: SUDOKUGEN DIR
set -euo pipefail

exec "$1" verify "$2" -j "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}"
