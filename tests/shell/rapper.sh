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
    exits 0 rdfxml2nt -o ./turtle a.rdf
    cmp turtle a.nt
}

test_the_name_of_a_syntax_after_o_is_that_syntax() {
    sample a.rdf
    exits 0 rdfxml2nt -o turtle a.rdf urn:base
    rdfxml2nt --turtle --base=urn:base a.rdf | cmp - out
    exits 0 rdfxml2nt --output=NT a.rdf
    gives_triples 1
    equal "$(files_in .)" 'a.rdf err out'
}

test_the_suffix_ttl_means_turtle_unless_a_syntax_is_named() {
    sample a.rdf
    rdfxml2nt -b urn:a -o a.ttl.gz a.rdf
    gzip -dc a.ttl.gz | cmp - <(rdfxml2nt -b urn:a --turtle a.rdf)
    for option in --stream=NT --canonical --ascii; do
        rdfxml2nt $option -o a.ttl a.rdf
        rdfxml2nt a.rdf | cmp - a.ttl
    done
}

test_options_that_only_talk_change_no_other() {
    document '' echo '<ex:p><rdf:Alt/></ex:p>' >a.rdf
    for option in --verbose --time --debug; do
        exits 1 rdfxml2nt --check $option a.rdf
        gives_triples 0
    done
    for option in -t --show-namespaces --show-graphs --set=ttl:directiveStyle=at; do
        exits 0 rdfxml2nt $option a.rdf
        gives_triples 2
    done
}

test_options_that_would_change_triples_are_refused() {
    sample a.rdf
    exits 2 rdfxml2nt --rdfs=s.rdf a.rdf
    says '--infer --schema=s.rdf'
    exits 2 rdfxml2nt --nobase a.rdf
    says '--base chooses'
    exits 2 rdfxml2nt --set=other=1 a.rdf
    says 'not other=1'
}

test_a_file_after_i_is_to_be_an_operand() {
    sample a.owl
    exits 2 rdfxml2nt -i a.owl -o a.nt
    says 'give a.owl as an operand'
}

test_the_check_of_riot_converts() {
    sample a.rdf
    ln -s "$(command -v rdfxml2nt)" riot
    for line in 'rdfxml2nt --check --syntax=RDF/XML --output=NT' 'rdfxml2nt --check --fmt=NQ' './riot --check' \
        'rdfxml2nt --syntax=rdfxml --check' 'rdfxml2nt --check --output=NT' \
        'rdfxml2nt --noCheck --time -v'; do
        read -ra line <<<"$line"
        exits 0 "${line[@]}" a.rdf
        gives_triples 1
    done
}

test_validate_refuses_what_riot_refuses() {
    document '' echo '<ex:p><ex:A/><ex:B/></ex:p>' >a.rdf
    exits 1 rdfxml2nt --validate a.rdf
    exits 0 rdfxml2nt --sink --check a.rdf
    gives_triples 0
    document '' echo '<ex:p rdf:datatype="http://www.w3.org/2001/XMLSchema#int">x</ex:p>' >a.rdf
    exits 1 rdfxml2nt --validate a.rdf
    document '' echo '<ex:p><rdf:Alt rdf:_2="v"/></ex:p><ex:p><rdf:Statement/></ex:p>' >a.rdf
    exits 0 rdfxml2nt --validate a.rdf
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
    exits 2 rdfxml2nt --syntax=rdfxml a.rdf http://example.org/b.rdf
    gives_triples 0
    says 'URLs are not fetched'
}

test_no_syntax_of_theirs_names_a_file() {
    sample a.rdf
    for syntax in rdfxml-xmp RDF-THRIFT RDF/XML-ABBREV JSON-LD-11 application/ld+json; do
        exits 2 rdfxml2nt -o $syntax a.rdf
        exits 2 rdfxml2nt --syntax=rdfxml --output=$syntax a.rdf
    done
    for option in -out=NT -output:NT -count -check -debug; do
        exits 2 rdfxml2nt $option a.rdf
        says 'two hyphens'
    done
    equal "$(files_in .)" 'a.rdf err out'
}

test_compress_with_and_without_a_value() {
    sample a.rdf
    rdfxml2nt a.rdf >expected
    rdfxml2nt --compress a.rdf | gzip -d | cmp - expected
    rdfxml2nt --compress --output=NT a.rdf | gzip -d | cmp - expected
    rdfxml2nt a.rdf --compress | gzip -d | cmp - expected
    rdfxml2nt --compress -o a.nt.xz a.rdf
    xz -dc a.nt.xz | cmp - expected
    exits 1 rdfxml2nt --compress xz a.rdf
    says 'needs an equals sign'
    exits 2 rdfxml2nt --compress=lz4 a.rdf
    exits 2 rdfxml2nt --count --compress a.rdf
}

test_r_replaces_newlines_and_v_shows_the_version() {
    sample a.rdf 'a&#10;b\n'
    exits 0 rdfxml2nt -r a.rdf
    gives_triples_with '"a b\\n"' 1
    exits 0 rdfxml2nt -v
    grep -q '^rdfxml2nt [0-9]' out
    exits 2 rdfxml2nt -v a.rdf
}
