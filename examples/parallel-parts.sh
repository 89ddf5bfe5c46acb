#!/bin/sh
# Converts one large FILE in N parts with GNU parallel, to standard output. HOSTS is a list for
# --sshlogin, such as node1,node2; they must all see the file under its full path. The default is
# two job slots on this machine.
# The prefix, made from the file's path, spares each part reading all of the file for a hash.
# usage: parallel-parts.sh FILE N [HOSTS]
prefix=b$(realpath "$1" | cksum | cut -d ' ' -f 1)
seq "$2" | parallel --sshlogin "${3:-2/:}" --keep-order --halt now,fail=1 --quote \
    rdfxml2nt --jobs=1 --part="{}/$2" --blank-prefix="$prefix" "$(realpath "$1")"
