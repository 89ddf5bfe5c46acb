# shellcheck shell=bash
# The man page and the bash completion have the options of the option table, which --help prints.

# As "-b --base=" or "--strict".
options_in_help() {
    rdfxml2nt --help | sed -n 's/^  *\(\(-.\), \)\{0,1\}\(--[a-z-]*=\{0,1\}\).*/\2 \3/p' | sed 's/^ //'
}

test_the_man_page_has_each_option() {
    sed -n '/^\.Sh OPTIONS/,/^\.Sh/s/^\.It Fl //p' "$ROOT/man/rdfxml2nt.1" |
        sed 's/ , Fl / -/; s/^/-/; s/ Ns = .*/=/' >documented
    options_in_help | diff - documented
    (($(wc -l <documented) > 20))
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
    for option in --dialect --bags; do
        equal "$option=$(completions "$option" = | paste -sd '|')" \
            "$(rdfxml2nt --help | grep -o -- "$option=[^ ]*")"
    done
    equal "$(completions --bags = a)" all
    equal "$(completions file)" ''
}
