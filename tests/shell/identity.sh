# shellcheck shell=bash
# Two documents never share a blank node, a base or a graph by accident, and a slip destroys nothing.

# long NAME: a document whose only blank node and ID come after over a megabyte that all such share.
long() {
    echo "<rdf:RDF $NAMESPACES>"
    repeat 30000 '<ex:Record rdf:about="urn:record:@" ex:p="v"/>\n'
    echo "<rdf:Description ex:name='$1'/><rdf:Description rdf:ID='me' ex:id='$1'/></rdf:RDF>"
}

short() {
    in_rdf "<rdf:Description ex:name='$1'/><rdf:Description rdf:ID='me' ex:id='$1'/>"
}

in_rdf() {
    echo "<rdf:RDF $NAMESPACES>$1</rdf:RDF>"
}

# subjects PROPERTY: how many different subjects have it, in the file `all`.
subjects() {
    grep "/$1> " all | cut -d ' ' -f 1 | sort -u | wc -l
}

test_documents_that_differ_late_share_no_blank_node() {
    local way name
    for way in 'rdfxml2nt a.rdf' 'rdfxml2nt <a.rdf' 'cat a.rdf | rdfxml2nt' 'gzip -c a.rdf >a.gz; rdfxml2nt a.gz' \
        'tar cf a.tar a.rdf; rdfxml2nt a.tar' 'tar c a.rdf | rdfxml2nt'; do
        for name in ann bob; do
            long $name >a.rdf
            eval "${way/rdfxml2nt/rdfxml2nt --base=urn:same}"
        done >all
        equal "$way: $(subjects name)" "$way: 2"
    done
}

test_a_file_gets_the_same_labels_whatever_its_date_and_the_threads() {
    long ann >a.rdf
    tar czf a.tgz a.rdf
    same_at_any_jobs 0 a.rdf a.tgz
    touch -t 200001010000 a.rdf a.tgz
    rdfxml2nt a.rdf a.tgz | cmp - out
    rdfxml2nt -q <a.rdf >first
    rdfxml2nt -q <a.rdf | cmp - first
}

# shellcheck disable=SC2002 # It is to be a pipe.
test_a_pipe_is_repeatable_up_to_a_megabyte_or_with_a_prefix() {
    { short ann && printf "%$((1048576 - $(short ann | wc -c)))s" ''; } >a.rdf
    equal "$(wc -c <a.rdf)" 1048576
    cat a.rdf | rdfxml2nt -q | cmp - <(rdfxml2nt -q <a.rdf)
    echo >>a.rdf
    for _ in 1 2; do cat a.rdf | rdfxml2nt -q; done >all
    equal "$(subjects name) $(subjects id)" '2 2'
    for _ in 1 2; do cat a.rdf | rdfxml2nt -q --blank-prefix=p; done >all
    equal "$(subjects name) $(subjects id)" '1 1'
}

test_a_file_with_no_blank_node_is_read_once() {
    skip_unless_tracing
    long ann | sed '$s/<rdf:Description ex:name/<rdf:Description rdf:about="a" ex:name/' >a.rdf
    strace -f -o trace -P a.rdf -e trace=pread64 rdfxml2nt -j1 a.rdf >out
    equal "$(grep -c ', 0) = ' trace)" 1
}

test_two_pipes_get_two_bases_and_two_graphs() {
    for name in ann bob; do short $name | rdfxml2nt --quads 2>err; done >all
    says '[stand-in-base]'
    equal "$(grep -c '^<file:///stdin/[^/]*/#me>' all)" 2
    equal "$(subjects id) $(cut -d ' ' -f 4 all | sort -u | wc -l)" '2 2'
    short ann | rdfxml2nt -q --canonical | grep -q '^<file:///stdin#me>'
}

test_joined_documents_get_their_own_bases_unless_one_is_given() {
    { long ann && long bob && short cyd; } >a.rdf
    same_at_any_jobs 0 a.rdf
    cp out all
    equal "$(subjects id)" 3
    grep -q "/a.rdf?at=$(long ann | wc -c)#me> .* \"bob\"" all
    rdfxml2nt -q --base=urn:doc a.rdf >all
    equal "$(subjects id)" 1
}

test_several_files_get_their_names_in_a_base_that_is_a_directory() {
    mkdir d
    short ann >d/a.rdf
    short bob | gzip >d/b.rdf.gz
    rdfxml2nt -q -b http://example.org/d/ d/* >all
    rdfxml2nt -q -b http://example.org/d/ d | grep '#me' | cmp - <(grep '#me' all)
    grep -q '^<http://example.org/d/b.rdf#me>' all
    rdfxml2nt -b http://example.org/d/ -d tree d/a.rdf
    grep -q '^<http://example.org/d/a.rdf#me>' tree/a.nt
    rdfxml2nt -b http://example.org/d/ d/a.rdf | grep -q '^<http://example.org/d/#me>'
    rdfxml2nt -q -b http://example.org/doc d/* >all
    equal "$(subjects id)" 1
}

test_a_schema_gets_the_base_of_an_operand() {
    in_rdf "<rdf:Description rdf:ID='A'><s:subClassOf xmlns:s='http://www.w3.org/2000/01/rdf-schema#' rdf:resource='urn:B'/></rdf:Description>" >s.rdf
    in_rdf "<rdf:Description rdf:about='urn:x' rdf:type='s.rdf#A'/>" | tee a.rdf >b.rdf
    exits 0 rdfxml2nt -b http://example.org/ --infer --schema=s.rdf a.rdf b.rdf
    gives_triples_with '<urn:B>' 2
}

test_one_base_from_two_names_is_an_error_once_both_use_it() {
    mkdir e f
    long ann >e/index.rdf
    short bob >f/index.rdf
    same_at_any_jobs 1 -b http://example.org/ e/index.rdf f/index.rdf
    says 'f/index.rdf:1:'
    says 'is relative to <http://example.org/index.rdf>'
    gives_triples_with '#me' 1
    same_at_any_jobs 1 -b http://example.org/ f e
    exits 0 rdfxml2nt --shared-base=http://example.org/ e f
    exits 0 rdfxml2nt -b http://example.org/ f f/index.rdf
    gzip -c e/index.rdf >f/index.rdf.gz
    same_at_any_jobs 1 f
    rm f/index.rdf.gz
    records 1 >e/index.rdf
    same_at_any_jobs 0 -b http://example.org/ e f
}

test_one_graph_from_two_names_is_an_error_once_both_have_triples() {
    mkdir e f
    records 1 | tee e/index.rdf >f/index.rdf
    same_at_any_jobs 1 --graph=http://example.org/ e/index.rdf f/index.rdf
    says 'has got the graph <http://example.org/index.rdf>'
    gives_triples 3
    exits 1 rdfxml2nt --quads -b http://example.org/ e f
    exits 0 rdfxml2nt --graph=http://example.org/all e f
    in_rdf '' >f/index.rdf
    same_at_any_jobs 0 --graph=http://example.org/ e f
}

test_a_run_that_finds_no_document_leaves_its_output() {
    mkdir empty
    echo '<settings/>' >empty/other.xml
    echo old >all.nt
    exits 1 rdfxml2nt -k -o all.nt empty
    says 'no document was found'
    equal "$(cat all.nt)" old
    exits 0 rdfxml2nt -d tree empty
}

test_an_output_that_is_named_like_the_operands_is_not_replaced() {
    echo '<a> <b> <c> .' | tee a.owl >a.xml
    sample b.owl
    gzip b.owl
    exits 1 rdfxml2nt -o ./*.owl*
    says 'has the suffix of the first operand'
    equal "$(cat a.owl)" '<a> <b> <c> .'
    exits 0 rdfxml2nt -o a.xml b.owl.gz
}

test_descriptions_in_other_xml_are_not_skipped_in_silence() {
    sample tree/a.rdf
    echo "<list xmlns='urn:other' id='1'><rdf:Description $NAMESPACES rdf:about='a' ex:p='v'/></list>" >tree/b.xml
    exits 1 rdfxml2nt tree
    says 'b.xml:1:32: error: this rdf:Description lies outside every rdf:RDF'
}

test_the_base_and_charset_count_late_in_a_head() {
    {
        echo '<html><head><script>if (a <body) '"$(filler 1500000 x)"'</script>'
        printf '<meta charset="latin1"><base href="http://example.org/"></head><body>'
        in_rdf "<rdf:Description rdf:about='a' ex:p='"$'\351'"'/>"
    } >a.html
    exits 0 rdfxml2nt a.html
    equal "$(cat out)" '<http://example.org/a> <http://example.org/p> "é" .'
}
