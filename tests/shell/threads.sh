# shellcheck shell=bash
# -j and --part. The unit tests try small slices on many generated documents.

test_all_cases_are_the_same_at_any_jobs() {
    same_at_any_jobs 1 -k "$ROOT/tests/cases"
    same_at_any_jobs 1 --check "$ROOT/tests/cases"
}

# A thread keeps the names that it has learnt for its next file.
test_no_file_is_changed_by_those_before_it() {
    local file
    without_labels() { sed 's/_:[[:alnum:]]*/_:/g' "$@"; }
    for file in "$ROOT"/tests/cases/*.rdf; do
        rdfxml2nt --recover "$file" || true
    done >alone.nt 2>alone.err
    exits 1 rdfxml2nt -j1 --recover "$ROOT"/tests/cases/*.rdf
    diff <(without_labels alone.nt) <(without_labels out)
    diff <(grep -a '\.rdf:' alone.err) <(grep -a '\.rdf:' err)
}

test_files_too_large_to_hold_keep_their_place() {
    sample tree/a.rdf
    sample tree/d.rdf
    records 20000 >tree/b.rdf
    records 30000 | gzip >tree/c.rdf.gz
    same_at_any_jobs 0 tree
    gives_triples 150002
}

test_slices_of_other_encodings_and_with_inference() {
    records 20000 | sed 's,<ex:Part/>,<ex:Bird ex:name="é"/>,' | iconv -f UTF-8 -t UTF-16 >a.rdf
    same_at_any_jobs 0 -b http://example.org/ --ascii --quads --infer --schema="$ROOT/tests/cases/schema-2000.rdf" a.rdf
    equal "$(grep -c Animal out)" 20000
}

# parts COUNT ARGUMENT...
parts() {
    for part in $(seq "$1"); do
        rdfxml2nt --part="$part/$1" "${@:2}" || return
    done
}

test_parts_join_up_to_the_whole() {
    records 40000 >large.rdf
    iconv -f UTF-8 -t UTF-16 large.rdf >wide.rdf
    for file in large.rdf wide.rdf "$ROOT"/tests/cases/{nodes,entities,embedded,page}.rdf; do
        rdfxml2nt "$file" >whole
        [[ -s whole ]]
        for count in 1 2 5; do
            parts "$count" -j"$count" "$file" | cmp - whole
        done
    done
    local quarter
    quarter=$(rdfxml2nt -c --part=2/4 large.rdf)
    ((quarter > 29000 && quarter < 31000))
}

test_a_late_part_knows_its_lines() {
    { records 40000 | drop_root_end_tag && echo '  <rdf:li/></rdf:RDF>'; } >a.rdf
    exits 1 rdfxml2nt --part=3/3 a.rdf
    says 'a.rdf:120002:3: error: rdf:li'
}

test_parts_that_cannot_add_up_fail() {
    exits 1 parts 2 "$ROOT/tests/cases/each.rdf"
    says 'aboutEach'
    exits 1 parts 2 --strict "$ROOT/tests/cases/nodes.rdf"
    says 'must see all IDs'
    exits 1 parts 2 < <(records 3)
    says 'no regular file'
    tar cf a.tar -C "$ROOT/examples" library.rdf
    exits 1 parts 2 a.tar
    says 'an archive'
}

# spread SHAPE COUNT: records of some 1,000 bytes, in one of the ways that dumps hold them.
spread() {
    local record
    record="<ex:A rdf:about='urn:@'><ex:p><ex:B ex:q='é$(printf '%900s' '')'/></ex:p></ex:A>"
    case $1 in
    flat) between "<rdf:RDF $NAMESPACES>" '</rdf:RDF>' repeat "$2" "$record\n" ;;
    nested) document '' repeat "$2" "<ex:holds>$record</ex:holds>\n" ;;
    harvest) between '<harvest><list>' '</list></harvest>' \
        repeat "$2" "<item><rdf:RDF $NAMESPACES>$record</rdf:RDF></item>\n" ;;
    joined) repeat "$2" "urn:@\n<?xml version='1.0'?><rdf:RDF $NAMESPACES>$record</rdf:RDF>\n" ;;
    esac
}

# Past 16 MiB a part no longer reads up to its start, but jumps there.
test_parts_of_every_shape_are_about_equal() {
    spread flat 10000 | iconv -f UTF-8 -t UTF-16 >wide.rdf
    for shape in flat nested harvest joined; do
        spread "$shape" 10000 >"$shape.rdf"
    done
    for file in *.rdf; do
        rdfxml2nt -q "$file" >whole
        for part in 1 2 3 4; do
            rdfxml2nt -q --part="$part/4" "$file" >"part$part"
            (($(wc -l <"part$part") * 5 > $(wc -l <whole)))
        done
        cat part? | cmp - whole
    done
}

test_a_part_that_jumps_knows_its_lines() {
    { spread flat 25000 | drop_root_end_tag && printf '<ex:A>\n</ex:B></ex:A></rdf:RDF>'; } >a.rdf
    exits 1 rdfxml2nt -k --part=9/9 a.rdf
    says 'a.rdf:25002:1: error: ill-formed XML: expected </ex:A> here, to close the element on line 25001; left out line 25001 to line 25002'
}

test_a_part_fails_if_its_end_is_not_proved() {
    { spread flat 20000 | drop_root_end_tag && spread nested 25000 | sed '1s/^[^>]*>//'; } >a.rdf
    exits 1 parts 10 -c a.rdf
    says 'no boundary between records'
}

test_every_shape_is_the_same_at_any_jobs() {
    for shape in nested harvest joined; do
        spread "$shape" 3000 >a.rdf
        same_at_any_jobs 0 a.rdf
        (($(wc -l <out) >= 12000))
        gzip -1f a.rdf
        same_at_any_jobs 0 a.rdf.gz
    done
}

# A slice reads its own stretch of the file, so the tracer shows which threads had one.
test_the_program_slices_every_shape() {
    skip_unless_tracing
    for shape in flat nested harvest joined; do
        spread "$shape" 20000 >a.rdf
        for jobs in 1 3; do
            strace -f -o trace -e trace=pread64 -P a.rdf rdfxml2nt -qc -j"$jobs" a.rdf >out 2>err
            equal "$(($(grep pread trace | cut -d ' ' -f 1 | sort -u | wc -l) > 1))" "$((jobs > 1))"
        done
    done
}

test_repeated_ids_are_counted_across_slices() {
    document '' repeat 30 "$(repeat 2000 '<ex:p><ex:A rdf:ID="i@"/></ex:p>')" >a.rdf
    same_at_any_jobs 0 -c a.rdf
    says '57995 more of this kind'
}

test_threads_read_for_the_whole_graph_too() {
    local bad_value='<ex:n rdf:datatype="http://www.w3.org/2001/XMLSchema#int">x</ex:n>'
    declare_in_each_record() { sed 's,<ex:Part/>,<ex:Part xmlns:own="urn:own:"/>,'; }
    add_bad_value_on_line() { sed "$1s,\$,$bad_value,"; }
    records 40000 | declare_in_each_record | add_bad_value_on_line 60002 >a.rdf
    same_at_any_jobs 1 --check a.rdf
    says 'a.rdf:60002:'
    same_at_any_jobs 0 --canonical a.rdf
    gives_triples 120001
    same_at_any_jobs 0 --canonical=stable a.rdf
    gives_triples 120001
    cat a.rdf a.rdf >joined.rdf
    same_at_any_jobs 1 --check joined.rdf
}

test_threads_find_the_matches_of_a_prefix() {
    { records 40000 | drop_root_end_tag &&
        echo '<rdf:Description aboutEachPrefix="urn:record:1" ex:p="v"/></rdf:RDF>'; } >a.rdf
    same_at_any_jobs 0 a.rdf
    gives_triples_with '"v"' 11111
}

test_a_value_outlives_the_node_that_names_it() {
    document '' repeat 40 "<ex:has><ex:B rdf:about='urn:value:@' ex:note='$(repeat 9000 n)'><ex:p>$(repeat 70000 t)</ex:p></ex:B>$(repeat 40000 ' ')</ex:has>" >a.rdf
    same_at_any_jobs 0 --strict a.rdf
    gives_triples_with '/has> <urn:value:' 40
}

test_an_assumed_prefix_gets_one_warning() {
    records 20000 | sed 's/ex:part/dc:part/g; s/ex:Part/foaf:Part/' >a.rdf
    same_at_any_jobs 0 --recover a.rdf
    gives_messages 2
    says 'a.rdf:3:3: warning: namespace prefix "dc" is not declared'
}
