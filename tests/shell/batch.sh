# shellcheck shell=bash
# Directories, --output-dir and --update.

test_a_directory_is_read_in_byte_order() {
    make_tree
    ln -s a tree/link
    mkfifo tree/fifo.rdf
    same_at_any_jobs 0 -b http://example.org/top/ tree/
    equal "$(objects)" '1 2 3 4'
    equal "$(cut -d ' ' -f 1 out | sed -n '2p; 4p')" $'<http://example.org/top/a/deep/c.owl>\n<http://example.org/top/z.rdf>'
    equal "$(cat err)" '4 converted, 0 failed, 1 skipped, 4 triples, 4 passed over; --any-name or --include=GLOB selects files by other names'
}

test_include() {
    make_tree
    exits 0 rdfxml2nt --include='*.txt' --include='a/*' --include=z.rdf tree
    equal "$(objects)" '2 5 4'
    exits 1 rdfxml2nt --include=nothing tree
    says 'tree: warning: no file here'
}

test_output_dir_mirrors_the_tree() {
    make_tree
    echo '<rdf:RDF' >tree/a/broken.rdf
    ln -s nowhere tree/dangling.rdf
    same_at_any_jobs 1 -d mirror tree
    says '4 converted, 2 failed, 1 skipped, 4 triples'
    equal "$(files_in mirror)" 'B.nt a.nt a/deep/c.nt z.nt'
    exits 0 rdfxml2nt -d quads --quads --canonical tree/a.xml - <tree/B.RDF
    equal "$(files_in quads)" 'a.nq stdin.nq'
    equal "$(wc -w <quads/a.nq)" 5
}

test_update_skips_what_is_newer() {
    sample tree/a.rdf
    sample tree/b.rdf
    cp "$ROOT/tests/cases/error-stops.rdf" tree/faulty.rdf
    let_time_pass
    exits 1 rdfxml2nt -k -d mirror tree
    equal "$(wc -l <mirror/faulty.nt)" 2
    says '2 converted, 1 partial, 0 failed'
    sample tree/b.rdf changed
    exits 1 rdfxml2nt -u -d mirror tree
    says '1 converted, 1 failed, 0 skipped, 1 up to date'
    grep -q changed mirror/b.nt
}

test_two_inputs_cannot_share_an_output() {
    sample tree/a.owl first
    sample tree/a.rdf second
    echo '<settings/>' >tree/a.xml
    same_at_any_jobs 1 -d mirror tree
    says 'tree/a.rdf: error: its output mirror/a.nt already belongs to tree/a.owl'
    says --keep-suffix
    says '1 converted, 1 failed, 1 skipped'
    grep -q first mirror/a.nt
}

test_joined_documents_keep_their_output_whatever_the_last_one_is() {
    sample tree/a.owl first
    echo '<?xml version="1.0"?><settings/>' >>tree/a.owl
    sample tree/a.rdf second
    same_at_any_jobs 1 -d mirror -k tree
    says 'already belongs to'
    grep -q first mirror/a.nt
}

test_update_redoes_an_older_file_that_is_moved_in() {
    sample older.rdf older
    sample linked.rdf linked
    touch -t 200101010000 older.rdf linked.rdf
    sample tree/a.rdf
    sample tree/b.rdf
    let_time_pass
    exits 0 rdfxml2nt -u -d mirror tree
    mv older.rdf tree/a.rdf
    ln -sf ../linked.rdf tree/b.rdf
    exits 0 rdfxml2nt -u -d mirror tree
    grep -q older mirror/a.nt
    grep -q linked mirror/b.nt
}

test_update_beside_a_namesake_that_is_not_rdf() {
    sample tree/p.xmp
    echo '<settings/>' >tree/p.xml
    let_time_pass
    exits 0 rdfxml2nt -u -d mirror tree
    same_at_any_jobs 0 -d mirror -u tree
    says '0 converted, 0 failed, 1 skipped, 1 up to date'
}

test_update_keeps_chosen_labels_apart() {
    mkdir tree
    echo "<ex:A $NAMESPACES ex:p='v'/>" >tree/b.rdf
    let_time_pass
    exits 0 rdfxml2nt -u --blank-prefix=n -d mirror tree
    cp tree/b.rdf tree/a.rdf
    exits 0 rdfxml2nt -u --blank-prefix=n -d mirror tree
    says '1 converted, 0 failed, 0 skipped, 1 up to date'
    equal "$(cut -d ' ' -f 1 mirror/* | sort -u | wc -l)" 2
}

test_skipped_xml_files_are_named_unless_they_are_other_xml() {
    sample tree/good.xml
    : >tree/empty.xml
    head -c 4096 /dev/zero >tree/zeros.xml
    echo 'Service unavailable' >tree/text.xml
    echo '<!DOCTYPE html><html><title>404</title><body><p>Not found</html>' >tree/page.xml
    echo '<html><title>404</title></html>' >tree/well-formed-page.xml
    echo '<settings/>' >tree/other.xml
    same_at_any_jobs 0 tree
    equal "$(grep ': warning: .*skipped' err | cut -d : -f 1 | paste -sd ' ' -)" \
        'tree/empty.xml tree/page.xml tree/text.xml tree/well-formed-page.xml tree/zeros.xml'
    says '1 converted, 0 failed, 6 skipped'
}

test_a_shared_base() {
    mkdir model
    echo "<rdf:RDF $NAMESPACES><ex:A rdf:ID='a' ex:p='1'/><ex:A/></rdf:RDF>" | tee model/EQ.xml >model/TP.xml
    zip -qr model.zip model
    for input in model model.zip; do
        same_at_any_jobs 0 --shared-base=urn:model "$input"
        equal "$(grep -c '^<urn:model#a>' out)" 4
        equal "$(grep '^_:' out | sort -u | wc -l)" 2
    done
}

test_exclude_wins_over_include_and_covers_directories() {
    make_tree
    exits 0 rdfxml2nt --exclude='b.*' --exclude=deep tree
    equal "$(objects)" '3 4'
    tar cf tree.tar -C tree .
    exits 0 rdfxml2nt --include='*.rdf' --exclude=z.rdf tree.tar
    equal "$(objects)" 1
}

test_a_tree_of_archives_gets_one_warning_with_the_right_advice() {
    mkdir tree
    echo notes | tee notes.txt >more.txt
    zip -q tree/first.zip notes.txt more.txt
    zip -q tree/second.zip notes.txt
    exits 1 rdfxml2nt -q tree
    equal "$(head -n 1 err)" 'tree: warning: no file here has the name of an RDF/XML document; --archives would open the archives in it [no-documents]'
    same_at_any_jobs 1 -q --archives tree
    equal "$(head -n 1 err)" 'tree: warning: no file here has the name of an RDF/XML document; --any-name or --include chooses other names [no-documents]'
    sample a.rdf
    zip -q tree/third.zip a.rdf
    same_at_any_jobs 0 --archives tree
    lacks warning err
}

test_ill_formed_xml_is_skipped_unless_it_mentions_rdf() {
    sample tree/good.xml
    echo '<rss><item>Fish & Chips</rss>' >tree/feed.xml
    between '<feed>' '<p>&nbsp;' repeat 30000 '<entry>@</entry>' >tree/long-feed.xml
    echo '<ex:A xmlns:ex="urn:ex#" ex:p="lone"/>' >tree/node.xml
    same_at_any_jobs 0 tree
    equal "$(cat err)" '2 converted, 0 failed, 2 skipped, 3 triples'
    tar czf tree.tgz tree
    same_at_any_jobs 0 -k tree.tgz
    says '2 converted, 0 failed, 2 skipped'
    cat tree/good.xml >>tree/long-feed.xml
    exits 1 rdfxml2nt tree
    says 'tree/long-feed.xml:1:'
    exits 1 rdfxml2nt tree/feed.xml
}

test_update_beside_a_namesake_in_another_syntax() {
    mkdir tree
    echo '@prefix ex: <urn:ex:> .' >tree/p.owl
    sample tree/p.rdf
    let_time_pass
    exits 1 rdfxml2nt -u -d mirror tree
    for operands in tree 'tree/p.owl tree/p.rdf'; do
        # shellcheck disable=SC2086 # One operand or two.
        same_at_any_jobs 1 -d mirror -u $operands
        says 'p.owl: error: the file looks like Turtle'
        says '0 converted, 1 failed, 0 skipped, 1 up to date'
    done
}

test_keep_suffix_parts_two_inputs_of_one_stem() {
    sample tree/prov.owl 1
    sample tree/prov.rdf 2
    exits 1 rdfxml2nt -d clash tree
    says '--keep-suffix would give each its own'
    exits 0 rdfxml2nt --keep-suffix -d mirror tree
    equal "$(files_in mirror)" 'prov.owl.nt prov.rdf.nt'
    exits 2 rdfxml2nt --keep-suffix tree
}

test_a_directory_is_selected_in_any_spelling() {
    sample tree/new/a.rdf 1
    sample tree/old/b.rdf 2
    sample tree/old/c.txt 3
    tar cf tree.tar -C tree .
    for glob in old old/ ./old ./old/ tree/old ./tree/old/; do
        for top in tree tree/ ./tree; do
            exits 0 rdfxml2nt --exclude="$glob" "$top"
            equal "$(objects)" 1
            exits 0 rdfxml2nt --include="$glob" "$top"
            equal "$(objects)" 2
        done
    done
    exits 0 rdfxml2nt --exclude=tree.tar/old tree.tar
    equal "$(objects)" 1
    sample other/old/d.rdf 4
    exits 0 rdfxml2nt --exclude=tree/old tree other
    equal "$(objects)" '1 4'
}

test_an_excluded_directory_is_not_opened() {
    sample tree/a.rdf
    sample tree/lost+found/b.rdf
    sample tree/lost+found/c.rdf
    exits 0 rdfxml2nt --exclude=lost+found --report=report tree
    says '1 passed over'
    lacks 'lost\+found/' report
    lacks include err
}

test_the_summary_says_how_to_select_what_was_passed_over() {
    sample tree/a.rdf
    sample tree/b.txt
    exits 0 rdfxml2nt tree
    says '1 passed over; --any-name or --include=GLOB selects'
}

test_fatal_warnings_fail_the_retry_too() {
    document '' echo '<ex:p rdf:resource="urn:a b"/>' >a.rdf
    let_time_pass
    exits 1 rdfxml2nt -u --fatal-warnings -d mirror a.rdf
    exits 1 rdfxml2nt -u --fatal-warnings -d mirror a.rdf
    exits 1 rdfxml2nt --fatal-warnings -o a.nt a.rdf
    [[ a.rdf -nt a.nt ]]
    exits 0 rdfxml2nt -u --fatal-warnings --ignore=iri-character -d mirror a.rdf
    [[ mirror/a.nt -nt a.rdf ]]
}

test_other_xml_in_a_tree_gives_no_triples() {
    mkdir tree
    echo '<project xmlns="http://example.org/POM/4.0.0"><name>tea</name></project>' >tree/pom.xml
    echo '<o:text xmlns="http://example.org/" xmlns:o="urn:office:1.0" o:version="1"/>' >tree/content.xml
    echo '<ex:Person xmlns:ex="http://example.org/ns#"><ex:name>Ada</ex:name></ex:Person>' >tree/person.xml
    exits 0 rdfxml2nt tree
    says '1 converted, 0 failed, 2 skipped'
    equal "$(wc -l <out)" 2
    equal "$(rdfxml2nt --count tree/pom.xml)" 2
}

test_a_graph_is_named_without_changing_the_data() {
    sample 'tree/deep/a b.rdf'
    sample tree/c.rdf
    gzip tree/c.rdf
    exits 0 rdfxml2nt --graph=urn:today -b urn:base - <'tree/deep/a b.rdf'
    equal "$(cat out err)" '<urn:base> <http://example.org/p> "v" <urn:today> .'
    same_at_any_jobs 0 --graph=http://g.example/ --shared-base=urn:model tree tree/c.rdf.gz
    diff - out <<'END'
<urn:model> <http://example.org/p> "v" <http://g.example/c.rdf> .
<urn:model> <http://example.org/p> "v" <http://g.example/deep/a%20b.rdf> .
<urn:model> <http://example.org/p> "v" <http://g.example/c.rdf> .
END
    tar cf tree.tar tree
    exits 0 rdfxml2nt --graph=http://g.example/ -d made tree.tar
    grep -qF '<http://g.example/tree/c.rdf> .' made/tree/c.nq
}

test_a_named_graph_needs_no_base() {
    records 1 | exits 0 rdfxml2nt --graph=urn:g --fatal-warnings
    gives_triples_with '<urn:g> .' 3
}

# Five documents with odd names, among files that hold no RDF.
make_heap() {
    sample heap/index.rdf.1 1
    sample heap/index.rdf.2 2
    sample heap/deep/N95 3
    iconv -f UTF-8 -t UTF-16 heap/deep/N95 | gzip >heap/deep/packed
    { echo '<svg xmlns="http://www.w3.org/2000/svg">' && cat heap/index.rdf.1 && echo '</svg>'; } >heap/z.svg
    { echo $'Dear list,\n\nis this right?' && cat heap/index.rdf.1 && echo 'Thanks'; } >heap/mail
    echo '<html><p>Unclosed, and about rdf:RDF' >heap/page.html
    echo '<html><p>An error page' >heap/gone.xml
    echo '<ex:Lone xmlns:ex="http://example.org/"><unclosed>' >heap/settings
    printf '\377\330\377<rdf:RDF' >heap/photo
    echo '<% Response.Write("<rdf:RDF>") %>' >heap/template
    printf 'var start =\n  "<rdf:RDF>"\n' >heap/script
    echo '<file:a#b>  <http://xmlns.com/p>  "rdf:RDF" .' >heap/triples
    : >heap/empty
    ln -s nowhere heap/link
}

test_any_name_reads_what_holds_rdf_and_skips_the_rest() {
    make_heap
    exits 1 rdfxml2nt heap
    says '--any-name'
    tar cf heap.tar heap
    for heap in heap heap.tar; do
        same_at_any_jobs 0 --any-name $heap
        equal "$(objects | tr ' ' '\n' | sort | paste -sd ' ' -)" '1 1 2 3 3'
        equal "$(cat err)" '5 converted, 0 failed, 9 skipped, 5 triples, 1 passed over'
    done
    exits 0 rdfxml2nt --any-name --include='index*' --include=photo --exclude='*.2' heap
    equal "$(objects)" 1
    exits 1 rdfxml2nt --any-name --include=photo heap
    says 'no file here holds RDF/XML'
}

test_any_name_fails_on_a_damaged_document() {
    mkdir heap
    records 3 | drop_root_end_tag >heap/cut
    records 3000 | gzip | drop_last_bytes 200 >heap/packed
    echo '@prefix a: <urn:a> .' >heap/promised.rdf
    exits 1 rdfxml2nt --any-name -c heap
    says '0 converted, 2 partial, 1 failed'
}

test_any_name_keeps_whole_names_under_an_output_directory() {
    make_heap
    same_at_any_jobs 0 -d made --any-name heap
    equal "$(files_in made)" 'deep/N95.nt deep/packed.nt index.rdf.1.nt index.rdf.2.nt z.svg.nt'
    let_time_pass
    exits 0 rdfxml2nt --any-name -d heap heap
    exits 0 rdfxml2nt --any-name -u -d heap heap
    says '0 converted, 0 failed, 9 skipped, 5 up to date'
    exits 0 rdfxml2nt --any-name -d heap heap
    sample heap/z.svg.nt precious
    exits 1 rdfxml2nt --any-name -d heap heap
    grep -q precious heap/z.svg.nt
}

test_any_name_does_not_read_its_own_output() {
    make_heap
    rdfxml2nt --any-name --report=heap/report heap >heap/zz
    equal "$(wc -l <heap/zz)" 5
}

test_any_name_opens_archives_only_if_asked() {
    sample inner/data
    mkdir heap
    tar czf heap/download inner
    exits 1 rdfxml2nt --any-name heap
    says '1 passed over (1 archive, which --archives would open)'
    same_at_any_jobs 0 --any-name --archives heap
    gives_triples 1
}

test_any_name_reads_only_the_head_of_a_film() {
    skip_unless_tracing
    mkdir heap
    head -c 20000000 /dev/zero >heap/film
    exits 1 strace -f -o trace -P heap/film -e trace=read,pread64 rdfxml2nt -j2 --any-name heap
    equal "$(grep -c read trace)" 1
}
