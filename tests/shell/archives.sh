# shellcheck shell=bash
# Compression and archives: every byte is read, or the status is 1.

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

test_damage_shows_even_if_the_xml_is_whole() {
    records 3000 >a.rdf
    for packer in gzip bzip2 xz zstd; do
        $packer <a.rdf >packed
        for size in -2 100; do
            exits 1 rdfxml2nt < <(head -c "$size" packed)
            says 'cut off or corrupt'
        done
        for offset in 3 900; do
            exits 1 rdfxml2nt < <(spoil packed "-$offset")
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
        equal "$(cat err)" '5 converted, 0 failed, 1 skipped, 45004 triples, 2 passed over; --any-name or --include=GLOB selects files by other names'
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
    drop_last_bytes 10 <a.zip >within-the-directory
    sed "s/ex:p='v'/ex:p='w'/" a.zip >wrong-checksum
    gzip <a.tar | drop_last_bytes 4 >within-the-trailer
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
    skip_unless_gnu tar
    tar cPf a.tar --transform="s,^a,../a,;s,^b,$PWD/outside/b,;s,^c,link.rdf/c," a.rdf b.rdf link.rdf c.rdf
    exits 0 rdfxml2nt -d box/mirror a.tar
    says 'kept inside'
    says 'is a link'
    equal "$(files_in outside)" ''
    equal "$(find box -type l)" ''
    equal "$(files_in box/mirror | wc -w)" 3
    equal "$(find . -name '*.nt' | wc -l)" 3
}

# offset_of TEXT FILE [N]: where the N-th occurrence starts.
offset_of() {
    grep -aobF -- "$1" "$2" | sed -n "${3:-1}s/:.*//p"
}

# as_file_and_pipe STATUS FILE OBJECTS [OPTION]...
as_file_and_pipe() {
    exits "$1" rdfxml2nt -b urn:top/ "${@:4}" < <(cat "$2")
    equal "$(objects)" "$3"
    same_at_any_jobs "$1" "${@:4}" "$2"
    equal "$(objects)" "$3"
}

three_samples() {
    sample a.rdf a
    sample b.rdf b
    sample c.rdf c
}

test_a_streamed_zip_that_stores_another() {
    three_samples
    zip -q inner.docx b.rdf
    zip -q0 - a.rdf inner.docx c.rdf | cat >a.zip
    as_file_and_pipe 0 a.zip 'a c'
    says '1 passed over'
}

test_a_damaged_zip_header_costs_its_member() {
    three_samples
    zip -q whole.zip a.rdf b.rdf c.rdf
    spoil whole.zip "$(offset_of $'PK\3\4' whole.zip 2)" >a.zip
    as_file_and_pipe 1 a.zip 'a c'
    says 'a.zip/b.rdf: error:'
}

test_a_zip_member_that_the_directory_lacks() {
    three_samples
    zip -q a.zip a.rdf
    zip -q b.zip b.rdf
    { head -c "$(offset_of $'PK\1\2' b.zip)" b.zip && cat a.zip; } >both.zip
    as_file_and_pipe 1 both.zip a
    says 'does not account for the bytes from 0 to'
}

test_joined_archives() {
    three_samples
    for name in a b c; do
        tar cf $name.tar $name.rdf
        tar czf $name.tgz $name.rdf
        zip -q $name.zip $name.rdf
    done
    for suffix in tar tgz zip; do
        cat {a,b,c}.$suffix >joined
        as_file_and_pipe 0 joined 'a b c'
    done
}

test_a_zeroed_tar_header() {
    three_samples
    tar cf a.tar a.rdf b.rdf c.rdf
    dd if=/dev/zero of=a.tar bs=512 seek=2 count=1 conv=notrunc 2>/dev/null
    as_file_and_pipe 1 a.tar 'a c'
    says "a member's header is damaged"
}

test_a_second_compressed_stream() {
    three_samples
    for packer in gzip bzip2 xz zstd; do
        $packer <a.rdf >first
        $packer <b.rdf >second
        { cat first && head -c 512 /dev/zero && cat second; } >padded
        as_file_and_pipe 0 padded 'a b'
        { cat first && head -c 12 second; } >short
        { cat first && spoil second 1; } >damaged
        for file in short damaged; do
            as_file_and_pipe 1 $file a
            says 'cut off or corrupt'
        done
    done
}

test_archives_within_are_counted_or_opened() {
    three_samples
    mkdir tree
    zip -q inner.zip b.rdf
    zip -q tree/outer.zip a.rdf inner.zip c.rdf
    as_file_and_pipe 0 tree/outer.zip 'a c'
    says '1 passed over (1 archive, which --archives would open)'
    as_file_and_pipe 0 tree/outer.zip 'a b c' --archives
    same_at_any_jobs 0 -d mirror --archives tree
    equal "$(files_in mirror)" 'outer.zip/a.nt outer.zip/c.nt outer.zip/inner.zip/b.nt'
}

test_a_bad_checksum_replaces_no_output() {
    sample a.rdf old
    tar czf a.tgz a.rdf
    exits 0 rdfxml2nt -d mirror a.tgz
    sample a.rdf new
    sample b.rdf
    tar czf new.tgz a.rdf b.rdf
    spoil new.tgz -6 >a.tgz
    same_at_any_jobs 1 -d mirror -k a.tgz
    says 'replace no earlier output'
    grep -q old mirror/a.nt
    [[ mirror/b.nt -ot a.rdf ]]
    gzip a.rdf
    spoil a.rdf.gz -6 >a.rdf
    same_at_any_jobs 1 -d mirror -k a.rdf
    grep -q old mirror/a.nt
}

test_an_encrypted_member_is_called_that() {
    three_samples
    zip -q a.zip a.rdf
    zip -q -P secret a.zip b.rdf
    zip -q a.zip c.rdf
    as_file_and_pipe 1 a.zip 'a c'
    says 'a.zip/b.rdf: error: the member is encrypted'
}

test_rarer_forms_are_read() {
    skip_unless_gnu tar
    three_samples
    zstd -q --long=28 <a.rdf >long-window.form
    { printf 'P*M\30\2\0\0\0..' && zstd <a.rdf; } >skippable-frame.form
    tar cf v7.form --format=v7 a.rdf
    tar cf labelled.form --label=volume a.rdf
    tar cf pax.form --format=pax a.rdf
    zip -q plain.zip a.rdf
    { printf 'PK\7\10' && cat plain.zip; } >spanned.form
    zip -q -fz zip64.form a.rdf
    zip -q -Z bzip2 bzip2.form a.rdf
    for form in *.form; do
        as_file_and_pipe 0 "$form" a
    done
}

test_an_odd_name_or_a_link_costs_nothing_else() {
    three_samples
    mv b.rdf $'b\xe9.rdf'
    ln -s a.rdf link.rdf
    zip -qy a.zip a.rdf b*.rdf link.rdf c.rdf
    tar cf a.tar a.rdf b*.rdf link.rdf c.rdf
    for archive in a.zip a.tar; do
        as_file_and_pipe 0 $archive 'a b c'
        says 'is a link to a.rdf'
        grep -qF "$archive/b$([[ $archive == a.zip ]] && echo Θ || echo %E9).rdf>" out
    done
}

test_bzip2_and_xz_in_many_blocks() {
    records 12000 >a.rdf
    rdfxml2nt --blank-prefix=b a.rdf >expected
    bzip2 -1 <a.rdf >a.bz2
    xz -0 -T2 --block-size=100000 <a.rdf >a.xz
    for packed in a.bz2 a.xz; do
        same_at_any_jobs 0 --blank-prefix=b $packed
        cmp out expected
        spoil $packed $(($(wc -c <$packed) / 2)) >spoilt
        same_at_any_jobs 1 --blank-prefix=b spoilt
        says 'cut off or corrupt'
    done
}

# mangle FILE OTHER: prints FILE with a random fault, and leaves in $wanted what it then holds.
mangle() {
    local size at
    size=$(wc -c <"$1")
    at=$((RANDOM % size)) wanted=$(cat "$1.objects")
    case $((RANDOM % 6)) in
    0) head -c "$at" "$1" ;;
    1 | 2) spoil "$1" "$at" ;;
    3) head -c "$at" "$1" && head -c $((1 << RANDOM % 11)) /dev/zero && tail -c +$((at + 1)) "$1" ;;
    4)
        cat "$1" && head -c $((RANDOM % 3 * (1 << RANDOM % 11))) /dev/zero && cat "$2"
        wanted+=" $(cat "$2.objects")"
        ;;
    5)
        cat "$1" && head -c $((1 + RANDOM % $(wc -c <"$2"))) "$2"
        wanted+=" $(cat "$2.objects")"
        ;;
    esac
}

# No checksum covers the data in a plain tar file, so a flip may change a document there.
test_property_all_comes_out_or_the_status_is_1() {
    three_samples
    for packer in gzip bzip2 xz zstd; do
        $packer <a.rdf >"$packer.form"
        echo a >"$packer.form.objects"
        tar c ./?.rdf | $packer >"tar-$packer.form"
    done
    tar cf plain-tar.form -b 1 ./?.rdf
    zip -q zip.form ./?.rdf
    zip -q0 zip-stored.form ./?.rdf
    zip -q - ./?.rdf | cat >zip-streamed.form
    zip -q -fz zip-64.form ./?.rdf
    gzip <zip.form >zip-gzip.form
    for form in *.form; do [[ -e $form.objects ]] || echo a b c >"$form.objects"; done

    local forms=(*.form) round status wanted
    RANDOM=1
    for ((round = 0; round < 280 * ${EFFORT:-1}; round++)); do
        local form=${forms[round % ${#forms[@]}]} other=${forms[RANDOM % ${#forms[@]}]}
        ((RANDOM % 2)) || other=$form
        mangle "$form" "$other" >mangled
        status=0
        if ((RANDOM % 2)); then rdfxml2nt -j2 mangled; else rdfxml2nt -j1 < <(cat mangled); fi >out 2>err ||
            status=$?
        echo "round $round: $form and $other"
        if ((status)); then
            equal "$status" 1
            says ': error: '
        elif [[ $form == plain-tar.form ]]; then
            says "$(wc -w <<<"$wanted") converted"
        else
            equal "$(objects)" "$wanted"
        fi
    done
}

test_a_zip_of_one_file_is_that_file() {
    sample dump.txt text
    sample inside/a.rdf tarred
    tar cf files.tar inside
    zip -q text.zip dump.txt
    zip -q files.tar.zip files.tar
    same_at_any_jobs 0 -b urn:base text.zip files.tar.zip
    equal "$(objects) $(head -c 10 out)" 'text tarred <urn:base>'
    same_at_any_jobs 0 -d mirror text.zip files.tar.zip
    equal "$(files_in mirror)" 'inside/a.nt text.nt'
    exits 0 rdfxml2nt <text.zip
    equal "$(objects)" text

    echo 'No RDF here.' >dump.txt
    zip -q text.zip dump.txt
    exits 1 rdfxml2nt -o mirror/text.nt text.zip
    says 'looks like plain text'
    [[ -s mirror/text.nt ]]
}

test_a_streamed_zip_has_its_sizes_in_the_directory() {
    records 3000 >a.rdf
    zip -q -Z bzip2 - a.rdf | cat >a.zip
    same_at_any_jobs 0 -c a.zip
    equal "$(cat out)" 9000
}

test_a_pipe_and_a_member_can_be_read_again_and_again() {
    records 20000 | drop_line 4 >lost-end-tag.rdf
    between "<ex:A $NAMESPACES rdf:aboutEachPrefix='urn:'/><ex:A $NAMESPACES rdf:about='urn:a'>" '</ex:A>' \
        between '<ex:p><![CDATA[' ']]></ex:p>' filler 3000000 >no-wrapper.rdf
    for file in lost-end-tag.rdf no-wrapper.rdf; do
        rdfxml2nt -kc "$file" >expected 2>/dev/null || true
        tar cf a.tar "$file"
        gzip <"$file" >a.gz
        for way in a.tar a.gz -; do
            rdfxml2nt -kc "$way" < <(cat "$file") >out 2>err || equal $? 1
            cmp out expected
        done
    done
}

test_a_pax_name_keeps_its_bytes() {
    for number in $(seq 100); do
        sample "tree/$number"$'caf\xC3\xA9.rdf'
        sample "tree/$number"$'cafe\xCC\x81.rdf'
    done
    [[ $(files_in tree | wc -w) == 200 ]] || skip 'this file system normalizes names'
    LC_ALL=C.UTF-8 tar --format=pax -cf a.tar tree
    exits 0 rdfxml2nt --base=urn:x/ a.tar
    equal "$(sort -u out | wc -l)" 200
}
