# shellcheck shell=bash
# --turtle. The cases named turtle-* show its layout.

test_a_random_graph_comes_back_and_has_one_text() {
    serdi -v >/dev/null
    rapper -v >/dev/null
    python3 -B "$ROOT/tests/support/turtle_property.py" 1 $((60 * ${EFFORT:-1}))
}

# chain COUNT: blank nodes, each the value of the one before.
chain() {
    document '' nest "$1" '<ex:next rdf:parseType="Resource">' '</ex:next>'
}

test_a_long_chain_has_linear_size() {
    chain 20000 >a.rdf
    exits 0 rdfxml2nt --turtle a.rdf
    (($(wc -c <out) < 20000 * 120))
    equal "$(rapper -q -i turtle -o ntriples out | wc -l)" 20000
    chain 16 | exits 0 rdfxml2nt --turtle
    lacks '_:' out
}

test_a_long_list_needs_no_label() {
    shape list 20000 | exits 0 rdfxml2nt -q --turtle
    lacks '_:|rdf:first' out
    equal "$(serdi -i turtle out | wc -l)" "$(shape list 20000 | rdfxml2nt -qc)"
}

test_a_graph_with_no_stable_form_is_still_written() {
    shape clique 12 >a.rdf
    exits 0 rdfxml2nt --turtle a.rdf
    equal "$(serdi -i turtle out | wc -l)" "$(rdfxml2nt a.rdf | sort -u | wc -l)"
}

test_the_text_does_not_depend_on_threads() {
    records 20000 | sed 's,<ex:Part/>,<in:Part xmlns:in="urn:inner:"/>,' >a.rdf
    same_at_any_jobs 0 --turtle a.rdf
    gives_triples_with 'a in:Part' 20000
}

test_inputs_are_merged_or_each_gets_a_file() {
    sample tree/a.rdf 1
    sample tree/b.rdf 2
    exits 0 rdfxml2nt --turtle --shared-base=urn:s tree
    equal "$(tail -n 2 out)" $'    ex:p "1" ,\n        "2" .'
    says '2 triples'
    exits 0 rdfxml2nt --turtle --compress=gzip -d converted tree
    equal "$(files_in converted)" 'a.ttl.gz b.ttl.gz'
    exits 0 rdfxml2nt --turtle -o all.nt tree
    says 'the file gets Turtle'
}

test_it_goes_with_inference_and_keep_going() {
    exits 0 rdfxml2nt --turtle --infer --schema="$ROOT/examples/schema.rdfs" "$ROOT/examples/library.rdf"
    grep -q '^        lib:' out
    exits 1 rdfxml2nt --turtle "$ROOT/examples/damaged/shop.rdf"
    gives_triples 0
    exits 1 rdfxml2nt --turtle --recover "$ROOT/examples/damaged/shop.rdf"
    gives_triples_with dc:title 2
}

test_the_spellings_of_rapper_and_riot() {
    local line
    sample a.rdf
    rdfxml2nt --turtle a.rdf >expected
    for line in '-i rdfxml -o turtle' '-g -o turtle -f writeBaseURI=0' --formatted=TTL --stream=Turtle \
        '--syntax=rdfxml --output=text/turtle' '--check --output=N3'; do
        read -ra line <<<"$line"
        rdfxml2nt "${line[@]}" a.rdf | cmp - expected
    done
    exits 0 rdfxml2nt -o turtle -f "xmlns:here=\"file://$PWD/\"" a.rdf
    grep -q '^here:a.rdf$' out
    exits 0 rdfxml2nt -g -c -o turtle a.rdf
    equal "$(cat out)" 1
}

test_a_graph_that_outgrows_memory_names_its_option() {
    skip_if_sanitized
    skip_unless_linux
    for option in --turtle --canonical --check; do
        (ulimit -v 150000 && exits 1 rdfxml2nt -j1 $option <(records 3000000 2>/dev/null))
        says "out of memory; $option holds the whole graph"
    done
}
