# shellcheck shell=bash
# The man pages and the bash completion keep in step with the tables of options and problems, and
# the commands that the pages show work.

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

test_the_page_of_codes_has_each_with_its_gravity() {
    sed -n 's/^    X([A-Z_0-9]*, "\([a-z0-9-]*\)", \([A-Z]*\),.*/\1 \2/p' "$ROOT/src/message/problems.h" |
        sed -E 's/NOTICE|ALERT|MENDING/warning/; s/REPAIR|RESHAPE/repair/; s/FAULT|FATAL|FOREIGN/error/' | uniq >codes
    sed -n 's/^\.It Cm \(.*\) Pq /\1 /p' "$ROOT/man/rdfxml2nt-codes.7" | diff codes -
    equal "$(cut -d ' ' -f 1 codes | sort -u | wc -l)" "$(wc -l <codes)"
}

# A line break parts the meaning from the cure.
test_each_code_has_a_meaning_and_a_cure() {
    sed -n '/^\.Sh CODES/,/^\.Sh/p' "$ROOT/man/rdfxml2nt-codes.7" |
        sed -E 's/^\.It .*/I/; t; s/^\.br$/B/; t; /^\.(Sh|Ss|Bl|El)/d; s/.*/t/' | tr -d '\n' >shape
    grep -qxE '(It+Bt+){100,}' shape
}

# A page shows its commands in indented displays. This runs them on files that they name.
run_the_commands_of() {
    cp "$ROOT"/examples/{library.rdf,schema.rdfs} .
    sample data/a.rdf
    sample data/again.rdf
    for name in dump old new; do cp library.rdf $name.rdf; done
    tar czf dump.tar.gz dump.rdf
    sed -n '/^\.Bd -literal -offset indent/,/^\.Ed/{/^\./!p;}' "$ROOT/man/$1" | sed 's/\\&//; s/\\e/\\/g' >commands
    exits 0 bash commands
    equal "$(grep -v 'damaged.rdf:\|converted, \|<stdin>.* warning: ' err || true)" ''
}

test_the_examples_of_the_first_page() {
    sample damaged.rdf 'this & that'
    run_the_commands_of rdfxml2nt.1
    equal "$(files_in converted)" 'a.nt again.nt'
    grep -q '^@prefix' library.ttl
    gzip -dc mended.nt.gz | grep -q 'this & that'
    equal "$(wc -l <unique.nt)" 2
    equal "$(awk -F '\t' '{ print NF }' library.tsv | uniq)" 3
    grep -qx '"An Atlas of Rivers"@en' objects
}

test_the_recipes() {
    sample data/damaged.rdf 'this & that'
    # shellcheck disable=SC2317 # A recipe calls it.
    sbatch() {
        for task in $(seq 16); do SLURM_ARRAY_TASK_ID=$task sh -c "$4"; done
    }
    export -f sbatch
    run_the_commands_of rdfxml2nt-output.7
    rdfxml2nt --blank-prefix=dump dump.rdf | cmp - dump.nt
    grep -q 'Map room' dump.ttl
    equal "$(cat failed)" data/damaged.rdf
    grep -q 'this & that' mended.nt
    cmp mended.nt converted/damaged.nt
    grep -q '<http://example.org/source/a.rdf> .$' heap.nq
    grep -q genid piece-aa
    grep -q '^<urn:a> <http://example.org/schema/Creator> "Ora"' out
}

test_no_command_stands_where_no_test_runs_it() {
    lacks '^\.(Dl|Ql) .*rdfxml2nt ' "$ROOT"/man/*
    lacks '^\.Bd' "$ROOT/man/rdfxml2nt-input.7"
    lacks '^\.Bd .*indent' "$ROOT/man/rdfxml2nt-codes.7"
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
    for option in --dialect --bags --compress --messages; do
        equal "$option=$(completions "$option" = | paste -sd '|' -)" \
            "$(rdfxml2nt --help | tr -d '[]' | grep -o -- "$option=[^ ]*")"
    done
    equal "$(completions --bags = a)" all
    equal "$(completions file)" ''
}

test_the_man_page_lists_the_options_that_exclude_each_other() {
    local first others other
    sed -n '/^\.Sh OPTIONS THAT/,/^\.El/s/^\.It \(--.*\) Ta /\1 /p' "$ROOT/man/rdfxml2nt-output.7" | tr -d , >table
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
