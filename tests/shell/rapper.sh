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
        if [[ ! ${theirs[*]} =~ --syntax|--validate|--sink|-c|file:|turtle ]]; then
            rapper -q "${theirs[@]}" <F | diff - out
        fi
        rows=$((rows + 1))
    done < <(sed -n '/^\.It Sy Their arguments/,/^\.El/s/^\.It \(-.*\) Ta /\1|/p' "$ROOT/man/rdfxml2nt-output.7")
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
    exits 2 rdfxml2nt --syntax=ttl a.rdf
    says 'serdi -i turtle -o ntriples FILE'
    exits 2 rdfxml2nt -g -o json a.rdf
    says '| rapper -i ntriples -o json'
    exits 2 rdfxml2nt --stream=RDF-THRIFT a.rdf
    says '| riot --syntax=NT --output=RDF-THRIFT'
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

test_the_check_of_riot_converts() {
    sample a.rdf
    ln -s "$(command -v rdfxml2nt)" riot
    for line in 'rdfxml2nt --check --syntax=RDF/XML --output=NT' 'rdfxml2nt --check --fmt=NQ' './riot --check' \
        'rdfxml2nt --noCheck --time -v'; do
        read -ra line <<<"$line"
        exits 0 "${line[@]}" a.rdf
        gives_triples 1
    done
    exits 0 rdfxml2nt --syntax=rdfxml --check a.rdf
    gives_triples 0
}

test_validate_refuses_what_riot_refuses() {
    document '' echo '<ex:p><ex:A/><ex:B/></ex:p>' >a.rdf
    exits 1 rdfxml2nt --validate a.rdf
    exits 0 rdfxml2nt --sink --check a.rdf
    gives_triples 0
}

test_the_second_operand_of_rapper_is_the_base() {
    local operands
    sample a.rdf
    sample other.rdf
    for operands in '- .' '- file' '/dev/stdin -' '-I - - file'; do
        read -ra operands <<<"$operands"
        exits 0 rdfxml2nt --input rdfxml --output ntriples "${operands[@]}" <a.rdf
        gives_triples 1
        says '[stand-in-base]'
    done
    exits 0 rdfxml2nt -i rdfxml -I urn:unused a.rdf -
    gives_triples_with '/a.rdf> ' 1
    exits 0 rdfxml2nt -i rdfxml - other.rdf <a.rdf
    gives_triples 2
}

test_each_operand_of_riot_is_an_input() {
    sample a.rdf
    sample b.rdf
    exits 0 rdfxml2nt --syntax=rdfxml file:a.rdf "file://$PWD/b.rdf" - <a.rdf
    gives_triples 3
    exits 1 rdfxml2nt --syntax=rdfxml a.rdf http://example.org/b.rdf
    says 'URLs are not fetched'
}

test_no_syntax_of_theirs_names_a_file() {
    sample a.rdf
    for syntax in rdfxml-xmp RDF-THRIFT RDF/XML-ABBREV JSON-LD-11 application/ld+json; do
        exits 2 rdfxml2nt -g -o $syntax a.rdf
        exits 2 rdfxml2nt --syntax=rdfxml --output=$syntax a.rdf
    done
    for option in -out=NT -output:NT -count -check -debug; do
        exits 2 rdfxml2nt $option a.rdf
        says 'two hyphens'
    done
    equal "$(files_in .)" 'a.rdf err out'
    exits 0 rdfxml2nt --output=RDF-THRIFT a.rdf
    says '[output-like-syntax]'
}

test_compress_with_and_without_a_value() {
    sample a.rdf
    rdfxml2nt a.rdf >expected
    rdfxml2nt --compress a.rdf | gzip -d | cmp - expected
    rdfxml2nt --compress --output=NT a.rdf | gzip -d | cmp - expected
    rdfxml2nt a.rdf --compress | gzip -d | cmp - expected
    rdfxml2nt --compress xz a.rdf | xz -d | cmp - expected
    exits 2 rdfxml2nt --compress lz4 a.rdf
}

test_r_replaces_newlines_and_v_shows_the_version() {
    sample a.rdf 'a&#10;b\n'
    exits 0 rdfxml2nt -r a.rdf
    gives_triples_with '"a b\\n"' 1
    exits 0 rdfxml2nt -v
    grep -q '^rdfxml2nt [0-9]' out
    exits 2 rdfxml2nt -v a.rdf
}
