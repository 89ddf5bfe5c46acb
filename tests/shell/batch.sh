# shellcheck shell=bash
# Directories, archives and compression.

make_tree() {
    sample tree/B.RDF 1
    sample tree/a/deep/c.owl 2
    sample tree/a.xml 3
    sample tree/z.rdf 4
    gzip tree/z.rdf
    sample tree/.hidden/x.rdf
    sample tree/notes.txt 5
    echo '<settings/>' >tree/other.xml
}

test_a_directory_is_read_in_byte_order() {
    make_tree
    ln -s a tree/link
    mkfifo tree/fifo.rdf
    same_at_any_jobs 0 -b http://example.org/top/ tree/
    equal "$(objects)" '1 2 3 4'
    equal "$(cut -d ' ' -f 1 out | sed -n '2p; 4p')" $'<http://example.org/top/a/deep/c.owl>\n<http://example.org/top/z.rdf>'
    equal "$(cat err)" '4 converted, 0 failed, 1 skipped, 4 triples'
}

test_include() {
    make_tree
    exits 0 rdfxml2nt --include='*.txt' --include='a/*' --include=z.rdf tree
    equal "$(objects)" '2 5 4'
    exits 0 rdfxml2nt --include=nothing tree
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
    touch -d '2001-01-01' tree/*
    exits 1 rdfxml2nt -k -d mirror tree
    equal "$(wc -l <mirror/faulty.nt)" 2
    sample tree/b.rdf changed
    exits 1 rdfxml2nt -u -d mirror tree
    says '1 converted, 1 failed, 1 skipped'
    grep -q changed mirror/b.nt
}

test_two_inputs_cannot_share_an_output() {
    sample tree/a.owl first
    sample tree/a.rdf second
    echo '<settings/>' >tree/a.xml
    same_at_any_jobs 1 -d mirror tree
    says 'tree/a.rdf: error: its output mirror/a.nt already belongs to another input'
    says '1 converted, 1 failed, 1 skipped'
    grep -q first mirror/a.nt
}

test_compression_is_known_by_content() {
    records 10000 >a.rdf
    rdfxml2nt --blank-prefix=b a.rdf >expected
    equal "$(wc -l <expected)" 30000
    for packer in gzip bzip2 xz zstd; do
        { head -n 100 a.rdf | $packer && tail -n +101 a.rdf | $packer; } >packed
        same_at_any_jobs 0 --blank-prefix=b packed
        cmp out expected
        rdfxml2nt --blank-prefix=b < <(cat packed) | cmp - expected
    done
}

# spoil FILE OFFSET: changes the byte that far from the end.
spoil() {
    local at=$(($(wc -c <"$1") - $2))
    { head -c "$at" "$1" && tail -c "$2" "$1" | head -c 1 | tr '\0-\377' '\1-\377\0' && tail -c "$(($2 - 1))" "$1"; }
}

test_damage_shows_even_if_the_xml_is_whole() {
    records 3000 >a.rdf
    for packer in gzip bzip2 xz zstd; do
        $packer <a.rdf >packed
        for size in -2 100; do
            exits 1 rdfxml2nt < <(head -c "$size" packed)
            says 'cut off or corrupt'
        done
        for offset in 3 900; do
            exits 1 rdfxml2nt < <(spoil packed "$offset")
            says 'cut off or corrupt'
        done
    done
}

test_layers_are_limited() {
    sample a.rdf
    for _ in $(seq 8); do gzip a.rdf; mv a.rdf.gz a.rdf; done
    exits 0 rdfxml2nt a.rdf
    gzip a.rdf
    exits 1 rdfxml2nt a.rdf.gz
    says 'limit of 8 layers'
    sample a.rdf
    for _ in $(seq 9); do tar cf b a.rdf; mv b a.rdf; done
    exits 1 rdfxml2nt a.rdf
    says 'limit of 8 layers'
}

test_archives() {
    make_tree
    records 15000 >tree/größer.rdf
    local members=(B.RDF a/deep/c.owl a.xml größer.rdf other.xml notes.txt .hidden/x.rdf z.rdf.gz)
    (cd tree && tar czf ../a.tgz "${members[@]}" && zip -q ../a.zip "${members[@]}")
    for archive in a.tgz a.zip; do
        same_at_any_jobs 0 "$archive"
        equal "$(cat err)" '5 converted, 0 failed, 1 skipped, 45004 triples'
        equal "$(tail -n 1 out)" "<file://$(pwd -P)/$archive/z.rdf> <http://example.org/p> \"4\" ."
        exits 0 rdfxml2nt -b urn:top/ -d "from-$archive" < <(cat "$archive")
        equal "$(files_in "from-$archive")" 'B.nt a.nt a/deep/c.nt größer.nt z.nt'
    done
}

test_an_archive_in_a_directory() {
    sample a.rdf
    mkdir tree
    tar cf tree/inner.tar a.rdf
    same_at_any_jobs 0 -d mirror --include='*.tar' --include='*.rdf' tree
    equal "$(files_in mirror)" inner.tar/a.nt
}

test_damaged_archives() {
    sample a.rdf
    sample b.rdf
    tar cf a.tar a.rdf b.rdf
    zip -q0 a.zip a.rdf b.rdf
    head -c 1024 a.tar >between-members
    head -c 1600 a.tar >within-a-member
    head -c -10 a.zip >within-the-directory
    sed "s/ex:p='v'/ex:p='w'/" a.zip >wrong-checksum
    gzip <a.tar | head -c -4 >within-the-trailer
    for archive in between-* within-* wrong-*; do
        same_at_any_jobs 1 "$archive"
        says 'cut off or corrupt'
    done
}

test_members_stay_inside_the_output_dir() {
    sample a.rdf
    sample b.rdf
    sample c.rdf
    mkdir outside box
    ln -s "$PWD/outside" link.rdf
    tar cPf a.tar --transform="s,^a,../a,;s,^b,$PWD/outside/b,;s,^c,link.rdf/c," a.rdf b.rdf link.rdf c.rdf
    exits 0 rdfxml2nt -d box/mirror a.tar
    says 'kept inside'
    says 'is a link'
    equal "$(files_in outside)" ''
    equal "$(find box -type l)" ''
    equal "$(find box/mirror -type f | wc -l) $(find . -name '*.nt' | wc -l)" '3 3'
}
