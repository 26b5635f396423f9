#!/usr/bin/env bash
# A Slurm job array for `xtask reproduce` and `offcut compare`: task I makes shard I of N.
#
#   sbatch --array=1-N xtask/cluster/array.sbatch N PROGRAM ARGUMENTS...
#
# N is given twice so that some tasks can be run again: --array=7,12 with the same N.
# Options to sbatch replace those below. docs/cluster.md has the whole procedure.
#
#SBATCH --job-name=offcut
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --time=24:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --output=offcut-%A_%a.log
set -euo pipefail

if [ $# -lt 2 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
    echo "usage: sbatch --array=1-N array.sbatch N PROGRAM ARGUMENTS..." >&2
    exit 2
fi
shards=$1
shift
exec "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --cores "${SLURM_CPUS_PER_TASK:-1}"
