# shellcheck shell=bash
# At each limit a document converts, and past it the error names it. tests/bench/limits times them.

converts() {
    exits 0 rdfxml2nt -c < <(shape "$1" "$2")
    equal "$(cat out)" "$3"
}

refuses() {
    shape "$1" "$2" >a.rdf
    exits 1 rdfxml2nt -c "${@:4}" a.rdf
    says "$3"
}

test_depth() {
    converts depth 50000 49998
    converts node-depth 50000 49998
    converts literal-depth 50000 1
    converts triple-depth 50000 1
    refuses depth 50001 'depth limit of 50000'
    refuses literal-depth 50001 'depth limit of 50000'
}

test_depth_with_damage_under_a_cap_on_memory() {
    skip_if_sanitized
    skip_unless_linux
    for name in depth node-depth literal-depth triple-depth; do
        shape "$name" 50000 | sed 's,</,\&</,' >a.rdf
        (ulimit -v 1000000 && exits 1 rdfxml2nt -k a.rdf)
        says 'starts no reference'
    done
}

test_depth_on_a_worker_thread_with_a_small_stack_limit() {
    mkdir tree
    shape depth 50000 | tee tree/{a,b,c}.rdf >tree/d.rdf
    ulimit -s 256
    exits 0 rdfxml2nt -c -j4 tree
    equal "$(cat out)" 199992
}

test_attributes() {
    converts attributes 10000 10001
    refuses attributes 10001 'limit of 10000 attributes'
    refuses attributes 200000 'limit of 10000 attributes'
    refuses entity-attributes 10001 'limit of 10000 attributes'
    refuses default-attributes 10001 'limit of 10000 attributes'
}

test_namespaces_and_names() {
    converts namespaces 30000 30000
    converts numbered-members 30000 30000
    converts namespaces-in-scope 29900 299
    refuses namespaces-in-scope 30000 'limit of 30000 namespace'
}

test_names_that_libxml2_must_keep() {
    converts declarations 1000 0
    converts choices 10000 0
    converts instructions 201000 0
    refuses declarations 101000 'limit of 200000 distinct names'
    refuses entities 201000 'limit of 200000 distinct names'
    refuses choices 10001 'limit of 10000 items'
}

test_namespaces_and_bases_are_limited_in_size() {
    converts long-namespace 65536 1
    converts bases 60000 3000
    refuses long-namespace 65537 'limit of 64 KiB'
    refuses bases 70000 'limit of 64 KiB'
}

test_a_long_comment_may_end_as_if_another_began() {
    exits 0 rdfxml2nt -c < <(document '' between '<!--' '<!--><ex:p>v</ex:p>' filler 300000)
    equal "$(cat out)" 1
}

test_a_long_comment_stops_at_its_first_double_hyphen() {
    refuses hyphens 100000 'a.rdf:3:8: error: ill-formed XML: "--"'
}

test_markup_that_is_left_open_again_and_again() {
    refuses open-joined 20000 'the search for sound XML is past its limit'
    refuses open-page 20000 'the search for sound XML is past its limit'
}

test_entity_expansion() {
    converts bomb 10000 1
    converts wide-bomb 100 100
    for name in bomb attribute-bomb; do
        refuses "$name" 1000000000 'entity expansion'
    done
    refuses wide-bomb 200 'entity expansion'
    refuses default-attributes 2000 'entity expansion'
}

test_entity_nesting() {
    converts entity-depth 100 2
    equal "$(shape entity-depth 100 | rdfxml2nt | grep -c 'x\{100\}')" 2
    refuses entity-depth 101 'limit of 100'
}

# Today's libxml2 would stop at 5 times, and so at another place in each slice.
test_entities_may_expand_many_times() {
    document "<!DOCTYPE r [<!ENTITY e '$(repeat 600 x)'>]>" repeat 30000 '<ex:p>&e;</ex:p>\n' >a.rdf
    same_at_any_jobs 0 -c a.rdf
    equal "$(cat out)" 30000
}

test_long_constructs_arrive_whole() {
    for name in literal attribute cdata; do
        exits 0 rdfxml2nt < <(shape "$name" 3000000)
        equal "$(grep -o 'with ] a' out | wc -l)" 100000
    done
    converts comment 3000000 0
    converts instruction 3000000 0
}

test_long_texts_outside_ascii_arrive_whole() {
    local text
    text=$(repeat 300 'é @ and a stretch of plain words, long enough &amp; ]] for a patch ')
    document '' repeat 100 "<ex:p>$text</ex:p><ex:q ex:r='>$text'/><ex:s>a<![CDATA[>$text]]></ex:s>" >a.rdf
    same_at_any_jobs 0 a.rdf
    equal "$(grep -cF "\"${text//'&amp;'/\&}\"" out)" 100
    equal "$(grep -cF "\"a>$text\"" out)" 100
    equal "$(grep -cF "\">${text//'&amp;'/\&}\"" out)" 100
}

test_long_constructs_that_are_cut_off() {
    for name in literal attribute cdata comment; do
        shape "$name" 300000 >a.rdf
        exits 1 rdfxml2nt < <(head -c 200000 a.rdf)
        says 'cut off'
    done
}

test_a_bare_ampersand_far_from_any_semicolon() {
    exits 1 rdfxml2nt < <(document '' between '<ex:p>AT&T ' '</ex:p>' filler 300000)
    says ':3:9: error: ill-formed XML: "&"'
}

test_string_size() {
    skip_if_sanitized
    for name in literal cdata comment; do
        exits 1 rdfxml2nt < <(shape "$name" 270000000)
        says 'limit of 256 MiB'
    done
}

test_about_each_expansion() {
    converts each 1000 1001001
    converts each-chain 20000 140007
    converts each-repeats 20000 120000
    refuses each 4000 'aboutEach expansion'
}

test_canonical_work() {
    shape list 200 | exits 0 rdfxml2nt --canonical -c
    equal "$(cat out)" 401
    refuses list 20000 'work limit' --canonical
}

test_check_work() {
    exits 0 rdfxml2nt --check < <(shape property-chain 1000)
    shape property-chain 3000 | sed 's,2000/01/rdf-schema,TR/1999/PR-rdf-schema-19990303,' |
        exits 0 rdfxml2nt --check
    exits 1 rdfxml2nt --check < <(shape property-chain 6000)
    says 'past the work limit'
}

test_a_long_literal_in_the_wrong_encoding_under_a_cap_on_memory() {
    skip_if_sanitized
    skip_unless_linux
    shape wrong-encoding 2000000 >a.rdf
    (ulimit -v 300000 && exits 1 rdfxml2nt -j1 a.rdf)
    says '--recover would'
    (ulimit -v 300000 && exits 0 rdfxml2nt -j1 --recover a.rdf)
    says '1999995 more'
}

test_diagnosis_ends_at_its_limit() {
    PIECE='<!--' shape run-in-text 200000 >a.rdf
    exits 1 rdfxml2nt a.rdf
    says 'a comment starts here and is not closed'
    exits 1 rdfxml2nt -k a.rdf
    says 'the search for sound XML is past its limit'
}

# libxml2 has a lower limit of its own from 2.11 on.
test_entities_that_hold_markup_are_read_or_refused_by_their_limit() {
    local status=0
    document "<!DOCTYPE r [$(for n in $(seq 60); do echo "<!ENTITY e$n '<!--c-->&e$((n + 1));'>"; done)<!ENTITY e61 '<ex:p/>'>]>" \
        echo '&e1;' >a.rdf
    rdfxml2nt a.rdf >out 2>err || status=$?
    if ((status)); then says 'nest past the limit of 39'; else gives_triples 1; fi
}
