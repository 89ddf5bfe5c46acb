# shellcheck shell=bash
# Outputs for scripts and stores: compression, shared pipes, labels and the report.

test_compressed_output_unpacks_to_the_plain_bytes() {
    records 12000 >a.rdf
    rdfxml2nt a.rdf >expected
    for packer in gzip bzip2 zstd; do
        same_at_any_jobs 0 --compress=$packer a.rdf
        $packer -d <out | cmp - expected
    done
}

test_the_suffix_and_the_compression_imply_each_other() {
    records 100 >a.rdf
    rdfxml2nt a.rdf >expected
    echo "<rdf:RDF $NAMESPACES/>" >none.rdf
    for pair in gzip:gz bzip2:bz2 xz:xz zstd:zst; do
        local packer=${pair%:*} suffix=${pair#*:}
        exits 0 rdfxml2nt -o "a.nt.$suffix" a.rdf
        $packer -d <"a.nt.$suffix" | cmp - expected
        same_at_any_jobs 0 -d mirror --compress="$packer" a.rdf none.rdf
        $packer -d <"mirror/a.nt.$suffix" | cmp - expected
        $packer -d <"mirror/none.nt.$suffix" | cmp - /dev/null
    done
}

test_compressed_output_is_not_for_a_terminal() {
    sample a.rdf
    on_terminal 2 'rdfxml2nt --compress=gzip a.rdf'
    says 'not written to a terminal'
}

test_runs_that_share_a_pipe_keep_their_lines_whole() {
    for n in 1 2 3 4; do records 8000 | sed "s/urn:record/urn:$n/" >$n.rdf; done
    for n in 1 2 3 4; do rdfxml2nt $n.rdf; done | sort >expected
    printf '%s\n' ?.rdf | xargs -n 1 -P 4 rdfxml2nt -j1 | { sleep 0.3 && dd bs=4k 2>/dev/null; } | sort |
        cmp - expected
}

test_the_output_is_never_a_file_that_holds_rdf() {
    sample a.rdf
    sample b.rdf
    gzip -k a.rdf
    tar cf a.tar a.rdf
    echo "<rdf:RDF $NAMESPACES><ex:A" >cut-off.rdf
    for file in a.rdf a.rdf.gz a.tar cut-off.rdf; do
        cp $file copy
        for option in --output --report; do
            exits 1 rdfxml2nt "$option=$file" b.rdf
            says 'probably an input'
            cmp $file copy
        done
    done
    echo '<urn:a> <urn:b> "<rdf:RDF xmlns=\"\"/>" .' >a.nt
    exits 0 rdfxml2nt -o a.nt b.rdf
}

test_an_incomplete_output_looks_out_of_date() {
    cp "$ROOT/tests/cases/error-stops.rdf" a.rdf
    exits 1 rdfxml2nt -k -o a.nt a.rdf
    [[ -s a.nt && a.nt -ot a.rdf ]]
}

test_skolem_iris_let_the_output_be_split() {
    records 3000 >a.rdf
    rdfxml2nt a.rdf | sed 's,_:\([^ ]*\),<urn:node:\1>,g' >expected
    same_at_any_jobs 0 --skolem=urn:node: a.rdf
    cmp out expected
    exits 0 rdfxml2nt --skolem=urn:é: --ascii a.rdf
    lacks '[^ -~]|_:' out
}

test_fatal_warnings() {
    sample a.rdf
    exits 0 rdfxml2nt --fatal-warnings a.rdf
    same_at_any_jobs 1 --fatal-warnings -q a.rdf "$ROOT/tests/cases/repair-many.rdf"
    says 'there were warnings'
    rdfxml2nt -q a.rdf "$ROOT/tests/cases/repair-many.rdf" | cmp - out
}

test_the_report_has_each_input_and_message() {
    make_tree
    cp "$ROOT/tests/cases/error-stops.rdf" tree/partial.rdf
    echo '<rdf:RDF' >tree/failed.rdf
    let_time_pass
    rdfxml2nt -d mirror tree/B.RDF
    same_at_any_jobs 1 -d mirror -kuq --report=- tree
    equal "$(jq -r 'select(.type == "input") | "\(.input) \(.status) \(.triples) \(.output)"' out)" \
        'tree/.hidden passed-over 0 null
tree/B.RDF up-to-date 0 mirror/B.nt
tree/a/deep/c.owl converted 1 mirror/a/deep/c.nt
tree/a.xml converted 1 mirror/a.nt
tree/failed.rdf failed 0 null
tree/notes.txt passed-over 0 null
tree/other.xml skipped 0 null
tree/partial.rdf partial 2 mirror/partial.nt
tree/z.rdf.gz converted 1 mirror/z.nt'
    jq -r 'select(.type == "message") | "\(.input):\(.line):\(.column): \(.severity): \(.text)"' out | diff - err
    equal "$(tail -n 1 out | jq -c '[.type, .converted, .partial, .triples, .exit_status]')" '["summary",3,1,5,1]'
}

test_the_report_folds_nothing() {
    between "<rdf:RDF $NAMESPACES>" '</rdf:RDF>' repeat 5000 '<ex:A rdf:about="urn:a b:@"/>\n' >a.rdf
    same_at_any_jobs 0 -q -o a.nt --report=- a.rdf
    equal "$(cat err)" ''
    equal "$(jq -s '[.[] | select(.code == "iri-character") | .line] | unique | length' out)" 5000
}

test_the_report_holds_any_name() {
    local names=('a"\.rdf' $'b\n\r\t\1.rdf' $'c\xe9\xff.rdf' 'é€.rdf')
    for name in "${names[@]}"; do sample "tree/$name" && echo '<' >>"tree/$name"; done
    exits 1 rdfxml2nt -d mirror --report=report tree
    iconv -f UTF-8 -t UTF-8 report | cmp - report
    jq -r 'select(.type == "input") | .input_base64 // (.input | @base64)' report >encoded
    for name in "${names[@]}"; do printf tree/%s "$name" | base64; done | diff - encoded
}

test_the_report_has_a_file_of_its_own() {
    sample a.rdf
    exits 1 rdfxml2nt -o same --report=same a.rdf
    says 'both the output and the report'
    exits 1 rdfxml2nt --report=missing/report a.rdf
    says 'missing/report: error: cannot write'
}

test_an_edit_changes_only_its_own_lines_of_the_stable_form() {
    between "<rdf:RDF $NAMESPACES>" '</rdf:RDF>' repeat 300 \
        '<ex:C rdf:about="urn:@"><ex:p><ex:R><ex:q><ex:S ex:v="v@."/></ex:q></ex:R></ex:p></ex:C>\n' >a.rdf
    rdfxml2nt --canonical=stable a.rdf >before
    sed 's/"v150\."/"edited"/' a.rdf | rdfxml2nt --canonical=stable >after
    exits 1 diff before after
    equal "$(grep -c '^[<>]' out)" 10
}

# random_tree SEED ORDER: a tree of look-alike blank nodes, with its records in that order.
random_tree() {
    between "<rdf:RDF $NAMESPACES>" '</rdf:RDF>' awk -v seed="$1" -v order="$2" 'BEGIN {
        srand(seed)
        count = 10 ^ (1 + seed % 3) * 6
        for (i = 1; i < count; i++) {
            parent = rand() < 0.1 * (seed % 4) ? 0 : i - 1 - int(rand() * (i < 3 ? i : 3))
            line[i] = "<rdf:Description rdf:nodeID=\"n" parent "\"><ex:p" (rand() < 0.9) " rdf:nodeID=\"n" i "\"/></rdf:Description>"
        }
        srand(order)
        for (i = count - 1; i; i--) {
            other = 1 + int(rand() * i)
            print line[other]
            line[other] = line[i]
        }
    }'
}

# The fourth tree uses up the whole work limit, which takes minutes under a sanitizer.
test_any_tree_has_one_stable_form() {
    local count=$((6 * ${EFFORT:-1}))
    [[ -z ${SANITIZED-} ]] || count=3
    for seed in $(seq $count); do
        random_tree "$seed" 1 | rdfxml2nt --canonical=stable >expected
        random_tree "$seed" 2 | exits 0 rdfxml2nt --canonical=stable
        cmp out expected
        equal "$(cut -d ' ' -f 3 out | sort -u | wc -l)" $((10 ** (1 + seed % 3) * 6 - 1))
    done
}

test_a_refusal_names_the_stable_form_if_that_works() {
    shape list 20000 | exits 1 rdfxml2nt --canonical
    says '--canonical=stable can label this graph'
    shape clique 13 | exits 1 rdfxml2nt --canonical
    lacks stable err
}

test_a_partial_output_can_be_compressed() {
    document '' echo '<ex:p>v</ex:p><rdf:Description/>' >a.rdf
    exits 1 rdfxml2nt -k -o a.nt a.rdf
    touch -t 197001100000 early
    [[ early -nt a.nt ]]
    exits 0 gzip a.nt
}
