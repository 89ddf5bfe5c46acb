# shellcheck shell=bash
# The long form of messages, with its excerpts and colour.

# faulty BEFORE [AFTER]: a document whose line 2 has a bare "&" between the two texts.
faulty() {
    printf '<rdf:RDF %s>\n%b& %b\n</rdf:RDF>\n' "$NAMESPACES" "$1" "${2-}"
}

# shows_plainly STATUS ARGUMENTS: on a terminal of 80 columns, with no colour.
shows_plainly() {
    on_terminal "$1" "stty cols 80; NO_COLOR=1 rdfxml2nt $2 >out"
    tr -d '\r' <err >shown
}

# shows_excerpt LINE COLUMNS_BEFORE_THE_CARET
shows_excerpt() {
    equal "$(grep -F ' | ' shown | cut -b 9-)" "$1"$'\n'"$(printf '%*s^' "$2" '')"
}

test_a_terminal_gets_the_line_and_notes() {
    faulty '<ex:A><ex:p>AT' 'T</ex:p></ex:A>' >a.rdf
    shows_plainly 1 a.rdf
    diff - shown <<'END'
a.rdf:2:15: error: ill-formed XML: "&" starts no reference [bare-ampersand]
    2 | <ex:A><ex:p>AT& T</ex:p></ex:A>
      |               ^
  note: write it as "&amp;"
  note: the rest of the document was not read; --recover would repair this and read it
END
    exits 1 rdfxml2nt --messages=long a.rdf
    diff err shown
    exits 1 rdfxml2nt a.rdf
    gives_messages 1
    shows_plainly 1 '--messages=short a.rdf'
    diff err <(rdfxml2nt a.rdf 2>&1 >out | sed $'s/$/\r/')
}

test_colour_is_for_a_terminal_that_wants_it() {
    faulty '' >a.rdf
    on_terminal 1 'NO_COLOR= TERM=xterm rdfxml2nt a.rdf'
    says $'\033[1;31merror:\033[m'
    says $'\033[1;32m^\033[m'
    for line in 'NO_COLOR=1 TERM=xterm rdfxml2nt' 'TERM=dumb rdfxml2nt' 'TERM=xterm rdfxml2nt --messages=short'; do
        on_terminal 1 "$line a.rdf"
        lacks $'\033' err
    done
    exits 1 env NO_COLOR= TERM=xterm rdfxml2nt --messages=long a.rdf
    lacks $'\033' err
}

test_the_caret_allows_for_tabs_and_wide_characters_however_the_file_is_saved() {
    faulty '\t<ex:A>\t<ex:p>日本 e\xCC\x81é' '語</ex:p></ex:A>' >a.rdf
    gzip <a.rdf >b.rdf.gz
    iconv -f UTF-8 -t UTF-16 a.rdf >c.rdf
    sed $'s/$/\r/' a.rdf >d.rdf
    tr '\n' '\r' <a.rdf >e.rdf
    for file in a.rdf b.rdf.gz c.rdf d.rdf e.rdf; do
        shows_plainly 1 $file
        shows_excerpt $'    <ex:A>    <ex:p>日本 e\xCC\x81é& 語</ex:p></ex:A>' 27
    done
}

test_a_byte_that_is_not_in_the_encoding_is_shown_by_its_number() {
    printf '<?xml version="1.0" encoding="EUC-JP"?><rdf:RDF %s>\n<ex:A ex:p="\xC6\xFC\xFF"/></rdf:RDF>' \
        "$NAMESPACES" >a.rdf
    shows_plainly 1 a.rdf
    shows_excerpt '<ex:A ex:p="日\xFF"/></rdf:RDF>' 14
}

test_a_line_of_60_megabytes_is_shown_round_the_place() {
    local record='<ex:A ex:p="0123456789012345678901234567890123456789012345678901234567890123456789012345"/>'
    {
        echo "<rdf:RDF $NAMESPACES>"
        repeat 650000 "$record"
        echo "<ex:A ex:p='&'/>$record</rdf:RDF>"
    } >a.rdf
    shows_plainly 1 '-c a.rdf'
    shows_excerpt "...890123456789012345\"/><ex:A ex:p='&'/><ex:A ex:p=\"0123456789012345..." 36
}

test_no_byte_of_a_document_reaches_a_terminal_as_a_control() {
    faulty '<ex:A rdf:about="\xC2\x9B2J \xE2\x80\xAE"/>' '\033[2J\x07\x7F\x9B' >$'\033[H.rdf'
    shows_plainly 1 '-k ./*.rdf'
    says '\x9B2J \u202E"/>& \x1B[2J\x07\x7F\x9B'
    LC_ALL=C lacks '[^ -~]' shown
}

test_only_the_first_messages_of_each_file_get_an_excerpt() {
    between "<rdf:RDF $NAMESPACES>"$'\n' $'</rdf:RDF>\n' repeat 30 '<rdf:li ex:n="@"/>\n' | tee a.rdf >b.rdf
    same_at_any_jobs 1 -k --messages=long a.rdf b.rdf
    equal "$(grep -c ': error: ' err) $(grep -c '\^$' err)" '60 40'
}

test_an_excerpt_may_lie_before_the_last_one() {
    {
        echo "<rdf:RDF $NAMESPACES>"
        echo '<rdf:Description aboutEach="#none" ex:p="v"/>'
        repeat 100000 '<ex:A rdf:about="@"/>\n'
        echo '<ex:A rdf:about="a b"/></rdf:RDF>'
    } >a.rdf
    exits 0 rdfxml2nt --messages=long a.rdf
    says '100003 | <ex:A rdf:about="a b"/>'
    says '    2 | <rdf:Description aboutEach='
}

test_a_pipe_and_a_member_go_without_an_excerpt() {
    faulty '' >a.rdf
    tar cf a.tar a.rdf
    exits 1 rdfxml2nt --messages=long a.tar <(faulty "") /dev/stdin <a.rdf
    equal "$(grep -c 'note: write it as' err)" 3
    lacks ' \| ' err
}

test_an_attribute_keeps_its_place_in_an_element_too_big_to_hold() {
    {
        echo "<wrap $NAMESPACES"
        echo "  xml:lang='en_GB'>"
        repeat 100000 '<filler n="@"/>'
        echo "<rdf:RDF><ex:A><ex:p"
        echo "  rdf:datatype='a b'>"
        repeat 100000 'some text <!-- @ -->'
        echo "</ex:p></ex:A></rdf:RDF></wrap>"
    } >a.rdf
    same_at_any_jobs 0 a.rdf
    says 'a.rdf:2:3: warning: xml:lang='
    says 'a.rdf:4:3: warning: IRI "a b"'
}

test_an_attribute_keeps_its_place_where_a_root_is_tried_as_a_node() {
    {
        echo "<rdf:Description $NAMESPACES><ex:p"
        echo "  ex:unit='cm'>"
        repeat 100000 'some text <!-- @ -->'
        echo "</ex:p></rdf:Description>"
    } >a.rdf
    exits 1 rdfxml2nt a.rdf
    says 'a.rdf:2:3: error: ex:p cannot have both text and the attribute ex:unit'
}

test_no_line_is_shown_in_the_encoding_of_another_document() {
    sample a.rdf
    { echo '<?xml version="1.0" encoding="latin1"?>' && cat a.rdf && faulty '<ex:A><ex:p>語</ex:p>' '</ex:A>'; } >joined.rdf
    exits 1 rdfxml2nt --messages=long joined.rdf
    says error:
    lacks ' \| ' err
}
