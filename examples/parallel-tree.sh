#!/bin/sh
# Converts each folder of SOURCE into its namesake in TARGET, as one job of GNU parallel.
# HOSTS is as in parallel-parts.sh.
# usage: parallel-tree.sh SOURCE TARGET [HOSTS]
mkdir -p "$2" &&
    find "$(realpath "$1")" -mindepth 1 -maxdepth 1 -type d -print0 |
    parallel --sshlogin "${3:-2/:}" --null --quote \
        rdfxml2nt --jobs=1 --update --output-dir="$(realpath "$2")/{/}" {}
