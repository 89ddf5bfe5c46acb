#!/bin/sh
# Makes `git diff`, in the repository that it is run in, show the triples that changed in RDF/XML
# files, and nothing if only their layout did. The base is fixed because git converts copies of
# the files under temporary names.
set -e
git config diff.rdf.textconv 'rdfxml2nt --quiet --canonical --base=http://example.org/'
printf '*.%s diff=rdf\n' rdf rdfs owl >>"$(git rev-parse --git-path info/attributes)"
