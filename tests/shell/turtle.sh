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

# in_rdf COMMAND...: the command's output as the content of rdf:RDF.
in_rdf() {
    between "<rdf:RDF $NAMESPACES rdf:version=\"1.2\">" '</rdf:RDF>' "$@"
}

# checkout FOLDER: two documents that refer to each other, and to places outside.
checkout() {
    mkdir -p "$1/onto/sub"
    in_rdf cat >"$1/onto/a.rdf" <<'END'
<rdf:Description rdf:about=""><ex:p rdf:resource="#A"/><ex:p rdf:resource="sub/b.rdf#B"/>
  <ex:p rdf:resource="../../../up.owl"/><ex:p rdf:resource="."/><ex:p rdf:resource="./c:d"/>
  <ex:p rdf:resource="/at/the/root"/><ex:p rdf:resource="file:///tmp/written/whole"/>
  <ex:q rdf:datatype="#type">1</ex:q><ex:q rdf:nodeID="shared"/><ex:r rdf:nodeID="shared"/>
  <ex:s xml:base="../other/" rdf:resource="x"/><ex:s xml:base="/etc/" rdf:resource="x/y"/>
</rdf:Description>
<rdf:Description rdf:ID="A"><ex:p rdf:nodeID="shared"/></rdf:Description>
END
    in_rdf echo '<rdf:Description rdf:ID="B"><ex:p rdf:resource="../a.rdf#A"/></rdf:Description>' \
        >"$1/onto/sub/b.rdf"
}

# reads_back_in PLACE OPERAND...: the Turtle in `out`, if it lay at PLACE, is the operands' graph.
reads_back_in() {
    cmp <(serdi -i turtle out "file://$PWD/$1" | sed 's/_:[^ ]*/_:/g' | sort) \
        <(rdfxml2nt "${@:2}" | sed 's/_:[^ ]*/_:/g' | sort)
}

test_what_rests_on_the_place_of_a_file_is_relative() {
    checkout one
    exits 0 rdfxml2nt --turtle one/onto/a.rdf
    for iri in '' '#A' 'sub/b.rdf#B' ../../../up.owl ./ ./c:d '#type' ../other/x file:///at/the/root \
        file:///tmp/written/whole file:///etc/x/y; do
        grep -qF "<$iri>" out
    done
    lacks "@base|$PWD" out
    reads_back_in one/onto/a.rdf one/onto/a.rdf
    exits 0 rdfxml2nt --turtle --base=http://example.com/a one/onto/a.rdf
    grep -q '^<http://example.com/a>$' out
}

test_several_files_are_relative_to_their_common_directory() {
    checkout one
    exits 0 rdfxml2nt --turtle one/onto/sub/b.rdf one/onto/a.rdf
    equal "$(grep '^<' out | paste -sd ' ' -)" '<a.rdf#A> <a.rdf> <sub/b.rdf#B>'
    reads_back_in one/onto/all.ttl one/onto
    rdfxml2nt --turtle one/onto | cmp - out
    exits 0 rdfxml2nt --turtle -d tree one/onto
    cp tree/sub/b.ttl out
    grep -qF '<b.rdf#B>' out
    reads_back_in one/onto/sub/b.ttl one/onto/sub/b.rdf
}

test_two_checkouts_and_a_pipe_give_the_same_bytes() {
    checkout one
    checkout deeper/.hidden/two
    rdfxml2nt --turtle one/onto/a.rdf >expected
    rdfxml2nt --turtle deeper/.hidden/two/onto/a.rdf | cmp - expected
    exits 0 rdfxml2nt --turtle <one/onto/a.rdf
    cmp out expected
    [[ ! -s err ]]

    # A blank node in a triple term keeps the label of its conversion.
    in_rdf echo '<rdf:Description rdf:ID="s"><ex:p rdf:parseType="Triple">
        <rdf:Description><ex:q rdf:resource="#o"/></rdf:Description></ex:p></rdf:Description>' |
        tee one/onto/quoted.rdf >deeper/.hidden/two/onto/quoted.rdf
    rdfxml2nt --turtle one >expected
    grep -qF 'ex:q <onto/quoted.rdf#o> )>>' expected
    rdfxml2nt --turtle deeper/.hidden/two | cmp - expected
}

test_inferred_terms_of_a_schema_nearby_are_relative_too() {
    mkdir data schemas
    in_rdf echo '<rdf:Description rdf:about="#A"><subClassOf
        xmlns="http://www.w3.org/2000/01/rdf-schema#" rdf:resource="../upper/u.rdf#B"/></rdf:Description>' >schemas/s.rdf
    in_rdf echo '<rdf:Description rdf:about=""><rdf:type rdf:resource="../schemas/s.rdf#A"/></rdf:Description>' >data/a.rdf
    exits 0 rdfxml2nt --turtle --infer --schema=schemas/s.rdf data/a.rdf
    grep -qF '<../upper/u.rdf#B>' out
}

test_relative_iris_do_not_depend_on_threads() {
    seq 20000 | sed 's,.*,<rdf:Description rdf:about="../&/a"><ex:p rdf:resource="#&"/></rdf:Description>,' |
        in_rdf cat >a.rdf
    same_at_any_jobs 0 --turtle a.rdf
    lacks 'file:' out
}
