# shellcheck shell=bash
# The man page and the bash completion have the options of the option table, which --help prints.

# As "-b --base=" or "--strict".
options_in_help() {
    rdfxml2nt --help | sed -n 's/^  *\(\(-.\), \)\{0,1\}\(--[a-z-]*=\{0,1\}\).*/\2 \3/p' | sed 's/^ //'
}

test_the_man_page_has_each_option() {
    sed -n '/^\.Sh OPTIONS/,/^\.Sh/s/^\.It Fl //p' "$ROOT/man/rdfxml2nt.1" |
        sed 's/ , Fl / -/; s/^/-/; s/ Ns Op .*//; s/ Ns = .*/=/' >documented
    options_in_help | diff - documented
    (($(wc -l <documented) > 20))
}

test_the_man_page_has_each_code_of_the_report() {
    sed -n 's/^    X([A-Z_0-9]*, "\([a-z0-9-]*\)", [A-Z].*/\1/p' "$ROOT/src/base/problems.h" | uniq >codes
    sed -n '/^\.It Files/,/^\.El/p' "$ROOT/man/rdfxml2nt.1" | grep -v '^\.' | tr -s ', ' '\n' | diff codes -
    equal "$(sort -u codes | wc -l)" "$(wc -l <codes)"
}

test_the_examples_in_the_man_page() {
    cp "$ROOT"/examples/{library.rdf,schema.rdfs} .
    sample data/a.rdf
    sample data/b.rdf 'this & that'
    for name in dump old new; do cp library.rdf $name.rdf; done
    tar czf dump.tar.gz dump.rdf
    sed -n '/^\.Sh EXAMPLES/,/^\.Sh/{/^\.Bd/,/^\.Ed/{/^\./!p}}' "$ROOT/man/rdfxml2nt.1" | sed 's/\\e/\\/g' >commands
    exits 0 bash commands
    equal "$(grep -v 'data/b.rdf\|converted, \|<stdin>.* warning: ' err || true)" ''
    equal "$(cat failed)" data/b.rdf
    grep -q 'this & that' mended.nt
    cmp mended.nt converted/b.nt
    grep -q genid piece-aa
    grep -q '^<urn:a> <http://example.org/schema/Creator> "Ora"' out
}

# completions WORD...: for the last word.
completions() {
    # shellcheck source=src/cli/completion.bash
    . "$ROOT/src/cli/completion.bash"
    COMP_WORDS=(rdfxml2nt "$@") COMP_CWORD=$#
    compopt() { :; } # It works only while bash completes.
    _rdfxml2nt
    printf '%s\n' "${COMPREPLY[@]}"
}

test_the_completion_has_each_option() {
    equal "$(completions --)" "$(options_in_help | sed 's/.* //')"
    for option in --dialect --bags --compress; do
        equal "$option=$(completions "$option" = | paste -sd '|' -)" \
            "$(rdfxml2nt --help | grep -o -- "$option=[^ ]*")"
    done
    equal "$(completions --bags = a)" all
    equal "$(completions file)" ''
}

test_the_man_page_lists_the_options_that_exclude_each_other() {
    local first others other
    sed -n '/^\.Ss Options that exclude/,/^\.El/s/^\.It \(--.*\) Ta /\1 /p' "$ROOT/man/rdfxml2nt.1" | tr -d , >table
    while read -r first others; do
        for other in $others; do
            echo "${first%=*} ${other%=*}" | tr ' ' '\n' | sort | paste -sd ' ' -
        done
    done <table | grep -v dialect | sort >listed
    sed -n 's/^    {OPT_\([A-Z_]*\), OPT_\([A-Z_]*\), ".*/--\1 --\2/p' "$ROOT/src/cli/options.c" | tr 'A-Z_' 'a-z-' |
        while read -r first other; do
            printf '%s\n' "$first" "$other" | sort | paste -sd ' ' -
        done | sort | diff - listed
}
