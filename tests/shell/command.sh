# shellcheck shell=bash
# Options, operands, bases and blank node labels.

test_usage_errors_say_why() {
    sample a.rdf
    while IFS='|' read -r options complaint; do
        read -ra options <<<"$options"
        exits 2 rdfxml2nt a.rdf "${options[@]}"
        says "$complaint"
    done <<'EOF2'
--nonsense|unknown option --nonsense
--cannonical=stable|unknown option --cannonical=stable; --canonical was probably meant
--s|ambiguous option --s
--ignore=bad_id|there is no code "bad_id"; bad-id was probably meant
-Z|unknown option -Z
-o|--output needs FILE
--strict=yes|--strict takes no value
-j0|a number from 1
-j99999999999|a number from 1
--part=3/2|I from 1 to N
--dialect=new|not "new"
--base=relative|an absolute IRI
--encoding=runic|a known encoding
--blank-prefix=a/b|letters, digits
-o x -d y|either one file or a tree
--check -c|a check writes no triples
-u|--update needs --output-dir
--infer|--infer needs a --schema
--schema=a.rdf|without --check or --infer
--dialect=modern --bags=all|the 1999 rules
--part=1/2 a.rdf|exactly one file
--recover --strict|one repairs what the other refuses
--namespace=ex|a prefix, "=" and an absolute IRI
- -|only once
--compress=zip|gzip
--skolem=relative|an absolute IRI
--canonical=loose|stable or no value
--base=urn:a --shared-base=urn:b|each of them gives the base
--report=-|cannot share standard output
-i turtle|only RDF/XML is read
EOF2
}

test_help_and_version() {
    exits 0 rdfxml2nt --help
    grep -q '^Usage: rdfxml2nt' out
    exits 0 rdfxml2nt -V
    grep -qx 'rdfxml2nt [0-9.]*' out
}

test_a_file_is_its_own_base() {
    sample 'é 50%#/a.rdf'
    gzip 'é 50%#/a.rdf'
    exits 0 rdfxml2nt './é 50%#//../é 50%#/a.rdf.gz'
    equal "$(cut -d ' ' -f 1 out)" "<file://$(pwd -P)/é%2050%25%23/a.rdf>"
}

test_standard_input_has_a_stand_in_base() {
    sample a.rdf
    exits 0 rdfxml2nt <a.rdf
    says '<stdin>:1:'
    says 'give one with --base'
    exits 0 rdfxml2nt -b urn:a - < <(cat a.rdf)
    equal "$(cat out err)" '<urn:a> <http://example.org/p> "v" .'
    exits 0 rdfxml2nt --quads < <(records 1)
    says 'to name its graph'
}

test_a_descriptor_has_a_stand_in_base() {
    sample a.rdf
    exits 0 rdfxml2nt /dev/stdin <a.rdf
    says 'give one with --base'
    exits 0 rdfxml2nt <(cat a.rdf)
    says 'give one with --base'
}

test_habits_from_rapper_get_a_hint() {
    sample a.rdf
    exits 2 rdfxml2nt a.rdf http://example.org/
    says 'write --base=http://example.org/'
    gives_triples 0
}

test_an_abbreviation_counts_if_it_fits_one_option() {
    sample a.rdf é
    exits 0 rdfxml2nt --cou --reso=/dev/null --synt=rdfxml a.rdf
    equal "$(cat out)" 1
    exits 2 rdfxml2nt --co a.rdf
    says 'ambiguous option --co'
}

test_standard_input_is_read_from_where_it_stands() {
    { echo '<skipped>' && cat "$ROOT/tests/cases/each-prefix.rdf"; } >a.rdf
    { read -r && exits 0 rdfxml2nt -b http://example.org/doc; } <a.rdf
    diff out "$ROOT/tests/cases/each-prefix.nt"
}

test_an_error_costs_one_document() {
    sample a.rdf a
    sample c.rdf c
    same_at_any_jobs 1 a.rdf missing.rdf c.rdf
    equal "$(objects)" 'a c'
    equal "$(cat err)" $'missing.rdf: error: cannot read: No such file or directory\n2 converted, 1 failed, 0 skipped, 2 triples'
}

test_quiet_keeps_errors_only() {
    exits 1 rdfxml2nt -q "$ROOT"/tests/cases/{repair-many,error-stops}.rdf
    gives_messages 1
    says 'error-stops.rdf:3:9: error:'
}

test_count() {
    records 10000 >a.rdf
    same_at_any_jobs 0 -qc a.rdf a.rdf
    equal "$(cat out)" 60000
}

test_blank_nodes_of_documents_stay_apart() {
    local document="<rdf:RDF $NAMESPACES><ex:A rdf:nodeID='n'/><ex:A/></rdf:RDF>"
    mkdir one two
    echo "$document" | tee one/a.rdf two/a.rdf >b.rdf
    equal "$(for file in one/a.rdf two/a.rdf b.rdf; do rdfxml2nt $file; done | sort -u | wc -l)" 6
    equal "$(rdfxml2nt -b urn:same one two b.rdf b.rdf | sort -u | wc -l)" 8
    exits 0 rdfxml2nt --blank-prefix=my one two b.rdf
    equal "$(sort -u out | grep -c '^_:my')" 6
}

test_lines_past_65535_are_right() {
    { records 30000 | drop_root_end_tag && echo '  <rdf:li/></rdf:RDF>'; } >a.rdf
    same_at_any_jobs 1 a.rdf
    says 'a.rdf:90002:3: error: rdf:li'
}

test_prefixes_from_a_pipe_and_resources() {
    printf '# pages\r\n<http://example.org/none/a>\r\n\r\nurn:other\r\n' >list
    exits 0 rdfxml2nt -b http://example.org/doc --resources=list < <(cat "$ROOT/tests/cases/each-prefix.rdf")
    equal "$(tail -n 1 out && cat err)" '<http://example.org/none/a> <http://example.org/p> "v" .'
    echo relative >>list
    exits 1 rdfxml2nt --resources=list "$ROOT/examples/library.rdf"
    says 'list:5:1: error: "relative" is not an absolute IRI'
}

# prefixed SIZE: a document in which aboutEachPrefix comes after about SIZE bytes.
prefixed() {
    echo "<rdf:RDF $NAMESPACES><ex:A rdf:about='urn:a'/>"
    repeat "$(($1 / 1000))" "<ex:B/>$(printf '%993s' '')"
    echo '<rdf:Description aboutEachPrefix="urn:" ex:p="found"/></rdf:RDF>'
}

test_a_pipe_is_kept_up_to_64_mib() {
    exits 0 rdfxml2nt < <(prefixed 3000000)
    grep -q '^<urn:a> .* "found"' out
    exits 1 rdfxml2nt -c < <(prefixed 68000000)
    says 'pass it as an uncompressed file'
}

test_every_cut_is_called_cut_off() {
    local whole=$ROOT/tests/cases/entities.rdf
    for size in $(seq 2 7 $(($(wc -c <"$whole") - 2))); do
        exits 1 rdfxml2nt -b urn:a < <(head -c "$size" "$whole")
        says 'cut off'
    done
}

test_a_faulty_schema_stops_the_run() {
    exits 1 rdfxml2nt --infer --schema=missing.rdfs "$ROOT/examples/library.rdf"
    equal "$(cat out)" ''
    gzip <"$ROOT/examples/schema.rdfs" >schema.gz
    exits 0 rdfxml2nt --infer --schema=schema.gz "$ROOT/examples/library.rdf"
    grep -q 'library#Book> \.$' out
}

test_canonical_merges_inputs_or_writes_nothing() {
    sample a.rdf z
    sample b.rdf y
    exits 0 rdfxml2nt --canonical -b urn:a a.rdf b.rdf a.rdf
    equal "$(objects)" 'y z'
    exits 1 rdfxml2nt --canonical a.rdf missing.rdf
    equal "$(objects)" ''
    exits 1 rdfxml2nt --canonical -k a.rdf missing.rdf
    equal "$(objects)" z
}

test_a_terminal_gets_the_usage() {
    on_terminal 2 rdfxml2nt
    says 'Usage: rdfxml2nt'
}

test_a_terminal_gets_messages_after_their_triples() {
    on_terminal 1 "rdfxml2nt '$ROOT/tests/cases/error-stops.rdf'"
    equal "$(grep -n 'error:' err | cut -d : -f 1)" 2
}

test_slow_work_shows_progress_on_a_terminal() {
    local until_shown='timeout 60 sh -c "until grep -q MB/s err; do sleep 0.1; done"'
    sample tree/a.rdf
    export TERM=xterm
    on_terminal 0 "{ $until_shown; cat tree/a.rdf; } | rdfxml2nt -c -b urn:a"
    says $'MB/s\r\033[K1\r'
    records 20000 >tree/b.rdf
    on_terminal 0 "rdfxml2nt tree | { $until_shown; cat >out; }"
    says '% of 2.0 MB'
    says ' left'
    says $'\r\033[K2 converted'
    on_terminal 0 '{ sleep 1.3; cat tree/a.rdf; } | TERM=dumb rdfxml2nt -c -b urn:a'
    equal "$(cat err)" $'1\r'
}

test_ignore_drops_the_warnings_of_one_code() {
    document '' repeat 9 '<ex:p rdf:resource="urn:a @" xml:lang="pt_BR"/>\n' >a.rdf
    exits 1 rdfxml2nt --ignore=iri-character --fatal-warnings a.rdf
    says '[misspelt-language]'
    lacks 'IRI' err
    exits 0 rdfxml2nt --ignore=iri-character --ignore=misspelt-language --fatal-warnings --report=report a.rdf
    gives_messages 0
    lacks '"message"' report
    exits 1 rdfxml2nt --ignore=misspelt-language --strict a.rdf
    exits 2 rdfxml2nt --ignore=no-such-code a.rdf
}

test_a_schema_that_is_checked_gets_each_warning_once() {
    sample other.rdf
    mkdir tree
    echo "<rdf:RDF $NAMESPACES><rdf:Description rdf:about='a b'/></rdf:RDF>" >tree/s.rdf
    tar cf s.tar tree
    for operands in 'tree/s.rdf ./tree/s.rdf' 'tree/s.rdf tree' 's.tar s.tar' 'tree/s.rdf other.rdf'; do
        exits 0 rdfxml2nt --check --schema="${operands% *}" "${operands#* }"
        equal "$(grep -c iri-character err)" 1
    done
}

test_other_formats_are_named_with_their_way_out() {
    while IFS='|' read -r start name command; do
        printf '%b\0\0\377<rdf:RDF' "$start" >a.rdf
        exits 1 rdfxml2nt a.rdf
        says "looks like $name, not RDF/XML; $command FILE | rdfxml2nt would"
    done <<'END'
7z\xBC\xAF\x27\x1C|a 7z archive|7z x -so
Rar!\x1A\x07\x01|a RAR archive|unrar p -inul
\x04"M\x18d@|LZ4 data|lz4 -dc
]\0\0\x80\0\xFF\xFF|LZMA data|xz -dc
\0\0\0\x18ftypheic|a HEIC picture|exiftool -xmp -b
\0\0\0\x3Cftypavif|an AVIF picture|exiftool -xmp -b
\0\0\0\x0CJXL \r\n|a JPEG XL picture|exiftool -xmp -b
\xFF\n\xFA|a JPEG XL picture|exiftool -xmp -b
\0\0\0\x14ftypqt  |a MOV film|exiftool -xmp -b
\0\0\0\x20ftypisom|MP4 or similar media|exiftool -xmp -b
%!PS-Adobe-3.0 EPSF-3.0\n|PostScript or EPS|exiftool -xmp -b
END
}
