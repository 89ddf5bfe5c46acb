#!/bin/sh
# Makes `git diff`, in the repository that it is run in, show what changed in RDF/XML files as
# Turtle, and nothing if only their layout did. A revision's errors and repairs come first, and then
# what can be read of it. One that gives no triple, such as a .owl file in Turtle, shows its text.
set -e

# Each statement gets a heading that names its subject, or what it annotates. git takes a hunk's
# header from above its three lines of context, so two empty lines follow the heading. The lines of
# a long literal are indented, so that none is taken for a heading.
# shellcheck disable=SC2016 # For awk.
git config diff.rdf.headings '
    function flush() {
        if (text != "")
            printf "# %s\n\n\n%s\n", name, text
        text = ""
    }
    !in_literal && /^<stdin>:[0-9 ]/ { print; next }
    !in_literal && $0 == "" { flush(); next }
    text == "" { name = $1 == "@prefix" ? "prefixes" : $0 }
    !in_literal && name == "[]" && $1 == "a" { name = "[] a " $2 }
    !in_literal && name ~ /^\[]/ && $1 ~ /:annotatedSource$/ && $2 != "[" { name = $2 }
    {
        text = text (in_literal ? "    | " : "") $0 "\n"
        gsub(/\\./, "")
        if (gsub(/"""/, "") % 2)
            in_literal = !in_literal
    }
    END { flush() }'

# git converts copies under temporary names, so each is read as standard input.
# shellcheck disable=SC2016 # For git's shell.
git config diff.rdf.textconv 'graph() {
    if lines=$(rdfxml2nt --recover --turtle <"$1" 2>&1) || printf "%s\n" "$lines" | grep -qv "^<stdin>:"; then
        printf "%s\n" "$lines" | awk "$(git config diff.rdf.headings)"
    else
        printf "%s\n" "$lines" | cat - "$1"
    fi
}; graph'
git config diff.rdf.xfuncname '^# (.*)'
printf '*.%s diff=rdf\n' rdf rdfs owl >>"$(git rev-parse --git-path info/attributes)"
