#!/bin/sh
# One shard of an experiment per task of a Slurm job array. From a folder that all nodes share:
#
#   job=$(sbatch --parsable --array=1-20 experiments/slurm.sh FILE.toml [OPTION...])
#   sbatch --dependency="afterany:$job" --wrap "graphmorph experiment FILE.toml [OPTION...] --merge"
#
# The array must be a range without gaps. If tasks run out of time, the merge names the missing
# cases; submit the same array again to run only those.
#
#SBATCH --job-name=graphmorph
#SBATCH --array=1-10
#SBATCH --cpus-per-task=4
#SBATCH --mem=2G
#SBATCH --time=01:00:00
set -eu
: "${SLURM_ARRAY_TASK_ID:?submit this script with sbatch, as a job array}"

shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))
exec "${GRAPHMORPH:-graphmorph}" experiment "$@" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" --shard "$shard/$SLURM_ARRAY_TASK_COUNT"
