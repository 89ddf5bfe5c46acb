#!/bin/sh
# Lists the properties that have text for a value, most used first.
# usage: count-properties.sh FILE-OR-DIRECTORY...
# A line is subject, property and object with single spaces between, and no IRI holds a space.
rdfxml2nt --quiet "$@" | grep '^[^ ]* [^ ]* "' | cut -d ' ' -f 2 | sort | uniq -c | sort -rn
