# shellcheck shell=bash
# A message names an option only if that option gets further.

test_what_errors_claim_is_true_of_the_cases_and_their_mutants() {
    command -v python3 || skip 'needs python3'
    "$ROOT/tests/scripts/follow-advice" rdfxml2nt $((400 * ${EFFORT:-1}))
}

test_keep_going_is_not_named_if_nothing_sound_follows() {
    document '' echo '<ex:p>v</ex:other>' >a.rdf
    exits 1 rdfxml2nt a.rdf
    lacks '--[a-z]' err
    sed 's,</rdf:RDF>,<ex:A/>&,' a.rdf | exits 1 rdfxml2nt
    says '--keep-going would read it'
}

test_the_option_that_loses_less_is_named() {
    between "<rdf:RDF $NAMESPACES><rdf:li/><ex:A/>" '</rdf:RDF>' echo '<ex:A ex:p="a & b"/>' >a.rdf
    exits 1 rdfxml2nt a.rdf
    says '--recover would read more of it'
    exits 1 rdfxml2nt --strict a.rdf
    says '--keep-going would read it'
}

test_all_undeclared_prefixes_are_named_at_once() {
    echo '<rdf:RDF><rdf:Description about="urn:a"><s:Creator t:p="v" dc:title="v"/></rdf:Description></rdf:RDF>' >a.rdf
    exits 1 rdfxml2nt a.rdf
    says 'are rdf, s, t, dc, and --recover --namespace=s=IRI --namespace=t=IRI would declare them'
    exits 0 rdfxml2nt --recover --namespace=s=urn:s: --namespace=t=urn:t: a.rdf
    document '' echo '<dc:title>v</dc:title>' | exits 1 rdfxml2nt
    says '--recover would read it as <http://purl.org/dc/elements/1.1/>'
}

test_advice_in_a_joined_file_is_the_same_at_any_jobs() {
    repeat 9000 "<?xml version='1.0'?><rdf:RDF $NAMESPACES><ex:A ex:p='@'></ex:Other></rdf:RDF>\n" >a.rdf
    same_at_any_jobs 1 -q a.rdf
    gives_messages 9000
}

test_no_spelling_of_a_syntax_names_a_file() {
    sample a.rdf
    for name in ntriples nt N-Triples TTL turtle; do
        exits 0 rdfxml2nt -q -o $name a.rdf
        [[ -s out && ! -e $name ]]
    done
}

test_a_suffix_that_promises_another_format_is_warned_of() {
    sample a.rdf
    for name in a.zip a.jsonld a.JSON.gz; do
        exits 0 rdfxml2nt -o $name a.rdf
        says 'promises another format; the file gets N-Triples'
    done
    exits 0 rdfxml2nt --compress=zstd -o a.nt.gz a.rdf
    says 'the file gets zstd'
    for name in a.nt a.ttl a.nq.gz a.out; do
        exits 0 rdfxml2nt --fatal-warnings -o $name a.rdf
    done
}

test_slips_on_the_command_line_get_the_right_spelling() {
    sample a.rdf
    mkdir folder
    for name in folder new/; do
        exits 1 rdfxml2nt -o $name a.rdf
        says '-d a directory'
    done
    exits 1 rdfxml2nt --canonical stable a.rdf
    says '--canonical=stable'
    rdfxml2nt --help | grep -q 'default: auto'
}

test_a_url_gets_the_command_that_reads_it() {
    exits 2 rdfxml2nt 'https://example.org/a?b&c'
    says "'https://example.org/a?b&c' | rdfxml2nt --base='https://example.org/a?b&c'"
    says 'run curl'
    exits 2 rdfxml2nt file:///data/my%20file.rdf
    says "give the path, not the URL: '/data/my file.rdf'"
}
