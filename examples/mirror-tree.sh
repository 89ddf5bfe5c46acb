#!/bin/sh
# Keeps TARGET an N-Triples copy of the tree SOURCE. Only new and changed documents are converted,
# and one that fails keeps its last good output. Outputs of deleted documents stay.
# usage: mirror-tree.sh SOURCE TARGET
exec rdfxml2nt --update --output-dir="$2" "$1"
