#!/bin/sh
# Makes `git diff`, in the repository that it is run in, show what changed in RDF/XML files as
# Turtle, and nothing if only their layout did. A revision that is ill-formed shows what can be read
# of it, after its errors. One that gives no triple, such as a .owl file in Turtle, shows its text.
# The base is fixed because git converts copies of the files under temporary names.
set -e
# shellcheck disable=SC2016 # git's shell expands "$1".
git config diff.rdf.textconv 'graph() {
    lines=$(rdfxml2nt -q --recover --turtle --base=http://example.org/ <"$1" 2>&1) ||
        printf "%s\n" "$lines" | grep -qv "^<stdin>.* error: " || lines=$(cat "$1")
    printf "%s\n" "$lines"
}; graph'
printf '*.%s diff=rdf\n' rdf rdfs owl >>"$(git rev-parse --git-path info/attributes)"
