# shellcheck shell=bash
# Command lines as rapper and riot spell them.

test_the_table_in_the_manual() {
    local theirs ours rows=0
    document '' echo '<ex:p rdf:resource="relative"/><ex:q>v</ex:q>' >F
    while IFS='|' read -r theirs ours; do
        read -ra theirs <<<"${theirs//IRI/http://example.org/base}"
        read -ra ours <<<"${ours//IRI/http://example.org/base}"
        rdfxml2nt "${ours[@]}" <F >expected
        exits 0 rdfxml2nt "${theirs[@]}" <F
        cmp out expected
        if command -v rapper >/dev/null && [[ ! ${theirs[*]} =~ --syntax|--validate|-c ]]; then
            rapper -q "${theirs[@]}" <F | diff - out
        fi
        rows=$((rows + 1))
    done < <(sed -n '/^\.It Sy Their arguments/,/^\.El/s/^\.It \(-.*\) Ta /\1|/p' "$ROOT/man/rdfxml2nt.1")
    ((rows > 10))
    equal "$(files_in .)" 'F err expected out'
}

test_the_name_rapper_is_enough() {
    sample 'a b.rdf'
    ln -s "$(command -v rdfxml2nt)" rapper
    exits 0 ./rapper -o ntriples "file://$PWD/a%20b.rdf" urn:base
    gives_triples_with '<urn:base> ' 1
}

test_another_syntax_gets_the_command_for_it() {
    sample a.rdf
    exits 2 rdfxml2nt -i rdfxml -o turtle a.rdf
    says 'rdfxml2nt FILE | serdi -i ntriples -o turtle -'
    exits 2 rdfxml2nt --syntax=ttl a.rdf
    says 'serdi -i turtle -o ntriples FILE'
    exits 2 rdfxml2nt -g --stream=json a.rdf
    says '| rapper -i ntriples -o json'
    exits 2 rdfxml2nt -f relativeURIs a.rdf
    exits 2 rdfxml2nt -I relative a.rdf
    exits 2 rdfxml2nt a.rdf -i
    says '-i needs a value'
    equal "$(files_in .)" 'a.rdf err out'
}

test_a_name_that_is_no_syntax_is_still_a_file() {
    sample a.rdf
    exits 0 rdfxml2nt -i rdfxml -o a.nt a.rdf
    [[ -s a.nt ]]
    exits 0 rdfxml2nt -o ntriples a.rdf
    says 'add -i rdfxml'
}

test_abbreviations_that_worked_still_do() {
    document '' echo '<rdf:Description/><ex:p rdf:resource="a b"/>' >a.rdf
    for keep in --k --ke --kee --keep --keep-; do
        exits 1 rdfxml2nt "$keep" a.rdf
        gives_triples 1
    done
    exits 1 rdfxml2nt -k --str a.rdf
    says '--strict refuses'
    exits 0 rdfxml2nt --v
    grep -q '^rdfxml2nt [0-9]' out
}
