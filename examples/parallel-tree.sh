#!/bin/sh
# Converts each folder of SOURCE into its namesake in TARGET, as one job of GNU parallel, and then
# the files at the top of SOURCE. HOSTS is as in parallel-parts.sh.
# usage: parallel-tree.sh SOURCE TARGET [HOSTS]
mkdir -p "$2" || exit
status=0
find "$(realpath "$1")" -mindepth 1 -maxdepth 1 -type d ! -name '.*' -print0 |
    parallel --sshlogin "${3:-2/:}" --null --quote \
        rdfxml2nt --jobs=1 --update --output-dir="$(realpath "$2")/{/}" {} || status=1
rdfxml2nt --update --exclude='*/*' --output-dir="$2" "$(realpath "$1")" || status=1
exit "$status"
