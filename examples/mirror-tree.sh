#!/bin/sh
# Keeps TARGET an N-Triples copy of the tree SOURCE. Only new and changed documents are converted,
# and one that fails keeps its last good output. The outputs of deleted documents are removed.
# usage: mirror-tree.sh SOURCE TARGET
exec rdfxml2nt --update --delete --output-dir="$2" "$1"
