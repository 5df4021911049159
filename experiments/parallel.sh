#!/bin/sh
# Runs an experiment in shards under GNU parallel, then merges them.
#
#   experiments/parallel.sh SHARDS FILE.toml [OPTION...]
#
# The options are those of `graphmorph experiment`. Repeat the command to resume. To use other
# machines that share this folder, export PARALLEL="--sshlogin one,two --workdir ."
set -eu
usage="usage: parallel.sh SHARDS FILE.toml [OPTION...]"
shards=${1:?$usage}
: "${2:?$usage}"
shift
graphmorph=${GRAPHMORPH:-graphmorph}

seq "$shards" |
    parallel --quote --line-buffer \
        "$graphmorph" experiment "$@" --threads 1 --shard "{}/$shards" >/dev/null
"$graphmorph" experiment "$@" --merge
