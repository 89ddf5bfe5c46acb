# shellcheck shell=bash
# Encodings and their names.

test_encodings_give_the_same_graph() {
    local example=$ROOT/examples/library.rdf
    rdfxml2nt --canonical -b urn:a "$example" >expected
    grep -q rivières expected
    for encoding in UTF-16 UTF-16BE UTF-16LE UTF-32 ISO-8859-1 windows-1252 IBM037; do
        sed "s/UTF-8/$encoding/; s/$/\r/" "$example" | iconv -f UTF-8 -t "$encoding" >a.rdf
        rdfxml2nt --canonical -b urn:a a.rdf | diff expected -
    done
    { printf '\357\273\277' && cat "$example"; } | rdfxml2nt --canonical -b urn:a | diff expected -
    iconv -f UTF-8 -t windows-1252 "$example" >a.rdf
    exits 1 rdfxml2nt a.rdf
    says '--encoding'
    rdfxml2nt --canonical -b urn:a --encoding=windows-1252 a.rdf | diff expected -
}

test_joined_documents_in_utf16() {
    sample a.rdf é
    { iconv -f UTF-8 -t UTF-16 a.rdf && iconv -f UTF-8 -t UTF-16 a.rdf; } >joined.rdf
    exits 0 rdfxml2nt joined.rdf
    equal "$(objects)" 'é é'
    head -c 101 joined.rdf >cut.rdf
    exits 1 rdfxml2nt cut.rdf
    says 'cut off'
}

# The converter for windows-1258 holds each letter back until it has seen the next byte.
test_joined_documents_each_have_their_own_encoding() {
    local encoding
    for encoding in windows-1258 windows-1258 windows-1258 UTF-8 KOI8-R UTF-8 Shift_JIS ISO-2022-JP ISO-8859-5; do
        local word=Да
        [[ $encoding != *1258 ]] || word=Viêt
        between "<?xml version='1.0' encoding='$encoding'?><rdf:RDF $NAMESPACES>" '</rdf:RDF>word' \
            repeat 100 "<ex:A ex:p='$word @'/>\n" | iconv -f UTF-8 -t "$encoding"
    done | drop_last_bytes 4 >a.rdf
    same_at_any_jobs 0 -q a.rdf
    equal "$(grep -c '"Viêt [0-9]*"' out)" 300
    equal "$(grep -c '"Да [0-9]*"' out)" 600
}

test_labels_of_east_asian_encodings_mean_their_supersets() {
    while read -r label superset text; do
        echo "<?xml version='1.0' encoding='$label'?><ex:A $NAMESPACES ex:p='$text'/>" |
            iconv -f UTF-8 -t "$superset" >a.rdf
        exits 0 rdfxml2nt a.rdf
        grep -qF "\"$text\"" out
    done <<'EOF2'
Shift_JIS CP932 ~①
GB2312 GBK 镕
EUC-KR CP949 똠
EOF2
}

test_an_encoding_with_shift_states_is_right_across_blocks() {
    document '' repeat 2000 '<ex:p>日本語の文章 @ 東京と大阪</ex:p>\n' >utf8.rdf
    rdfxml2nt utf8.rdf >expected
    for encoding in ISO-2022-JP Shift_JIS EUC-JP UTF-7; do
        iconv -f UTF-8 -t "$encoding" utf8.rdf >a.rdf || skip "iconv lacks $encoding"
        exits 0 rdfxml2nt --encoding="$encoding" a.rdf
        cmp out expected
    done
}

test_an_unknown_encoding_is_refused_by_name() {
    for encoding in runic ISO-8859-1//IGNORE; do
        document "<?xml version='1.0' encoding='$encoding'?>" echo '<ex:p>v</ex:p>' >a.rdf
        exits 1 rdfxml2nt a.rdf
        says "the encoding \"$encoding\" is unknown"
    done
}

# declared NAME COMMAND...
declared() {
    document "<?xml version='1.0' encoding='$1'?>" "${@:2}"
}

test_names_as_java_and_python_spell_them_in_a_long_line() {
    local name encoding word
    while read -r name encoding word; do
        declared "$name" repeat 3000 "<ex:p>$(repeat 20 "$word")@</ex:p>" >utf8.rdf
        rdfxml2nt --encoding=UTF-8 utf8.rdf >expected
        iconv -f UTF-8 -t "$encoding" utf8.rdf >a.rdf
        exits 0 rdfxml2nt a.rdf
        cmp out expected
    done <<'EOF2'
MacRoman MACINTOSH café
ISO8859_1 ISO-8859-1 café
x-cp1251 CP1251 Да
utf_8 UTF-8 é日本語😀
EUC_JP EUC-JP 日本語の文章
MS949 CP949 한글똠
JIS_Encoding ISO-2022-JP 日本語の文章
ISO8859-15 ISO-8859-15 5€
latin_9 ISO-8859-15 5€
ISO_8859-2_1987 ISO-8859-2 Łódź
IBM00858 CP858 5€
IBM01140 IBM1140 5€
Cp1141 IBM1141 5€
KOI8-T KOI8-T ҳ
EOF2
}

test_a_superset_reads_all_of_the_declared_encoding() {
    declared GBK printf '<ex:p>5\200</ex:p>' | exits 0 rdfxml2nt
    equal "$(objects)" '5€'
    declared x-mac-cyrillic printf '<ex:p>\206\377\377\206</ex:p>' | exits 0 rdfxml2nt
    equal "$(objects)" 'Ж€€Ж'
    declared EUC-KR repeat 3000 $'<ex:p>\xA2\xE8\xA2\xE8@</ex:p>' | exits 0 rdfxml2nt
    gives_triples_with '"㉾㉾' 3000
}

test_no_refused_byte_vanishes_wherever_it_stands() {
    local name size
    for name in CP949 MS949 utf_8; do
        declared "$name" true | sed -n 1p >a.rdf
        for size in {1..400}; do
            printf '<ex:A><ex:p>%*s\242\350b</ex:p></ex:A><ex:B/>\n' "$size" a
        done >>a.rdf
        echo '</rdf:RDF>' >>a.rdf
        exits 1 rdfxml2nt -k a.rdf
        equal "$(grep -c "0xA2 is not valid ${name/utf_8/UTF-8}" err)" 400
        gives_triples 400
    done
}

test_a_name_in_a_zip_file_that_is_not_utf8_is_cp437() {
    sample café.rdf
    python3 -c '
import zipfile
with zipfile.ZipFile("a.zip", "w") as archive:
    archive.write("café.rdf", "cafX.rdf")
    archive.write("café.rdf", "thé.rdf")
packed = open("a.zip", "rb").read()
open("a.zip", "wb").write(packed.replace(b"cafX", b"caf\x82"))'
    exits 0 rdfxml2nt -d tree a.zip
    equal "$(files_in tree)" 'café.nt thé.nt'
}
