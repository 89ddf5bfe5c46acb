# shellcheck shell=bash
# -j and --part. The unit tests try small slices on many generated documents.

test_all_cases_are_the_same_at_any_jobs() {
    same_at_any_jobs 1 -k "$ROOT/tests/cases"
    same_at_any_jobs 1 --check "$ROOT/tests/cases"
}

test_files_too_large_to_hold_keep_their_place() {
    sample tree/a.rdf
    sample tree/d.rdf
    records 20000 >tree/b.rdf
    records 30000 | gzip >tree/c.rdf.gz
    same_at_any_jobs 0 tree
    equal "$(wc -l <out)" 150002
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
    { records 40000 | sed '$d' && echo '  <rdf:li/></rdf:RDF>'; } >a.rdf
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
    document '' repeat 40000 "<ex:p>@</ex:p>$(printf '%1000s' '')" >wrapped.rdf
    exits 1 parts 2 -c wrapped.rdf
    says 'no boundary between top-level records'
}
