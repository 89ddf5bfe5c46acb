# shellcheck shell=bash
# Damage in large inputs. tests/cases has the small ones, and the unit tests wound many at random.

# dump flat|nested: 6,000 records, each on three lines.
dump() {
    local record='  <ex:A rdf:about="urn:@">\n    <ex:p>value @</ex:p>\n  </ex:A>\n'
    if [[ $1 == flat ]]; then
        between "<rdf:RDF $NAMESPACES>"$'\n' $'</rdf:RDF>\n' repeat 6000 "$record"
    else
        document '' repeat 6000 " <ex:holds>$record </ex:holds>"
    fi
}

# Wounds each 100th record, in six ways by turns. Their numbers end in 00.
wound() {
    sed -E '/value [0-9]*[16]00</s,</ex:p>,</ex:q>,
        /value [0-9]*200</s,<ex:p>,<ex:p><![CDATA[,
        /value [0-9]*300</s,<ex:p>,<!-- ,
        /urn:[0-9]*[47]00"/s,">,>,
        /value [0-9]*[58]00</{n;d}
        /urn:[0-9]*[09]00"/{s,<ex:A [^>]*>,,; n; n; s,ex:A,other,}'
}

# These edit the third record of a flat dump.
drop_end_tag() { drop_line 10; }
misspell_end_tag() { sed '10s/A/C/'; }
cut_property_and_drop_end_tag() { sed '9s/:p>$//' | drop_end_tag; }
break_off_after() { sed "9s/<.*/$1/" | drop_end_tag; }
break_off_in_resource() { break_off_after '<ex:p rdf:parseType="Resource">'; }
break_off_in_tag() { break_off_after '<ex:p rdf:parseType="Resource"><ex:q'; }
follow_with_server_warning() { sed $'11s,^,<br />\\\n<b>Notice</b>: no such key in <stdin>\\\n,'; }

# These edit the wrapper of a nested dump.
unquote_wrapper_name() { sed 's/rdf:about="http/rdf:about=http/'; }
drop_wrapper_start_tag() { sed 's/<rdf:Description [^>]*>//'; }

flush_left() { sed 's/^ *//'; }

test_a_wound_costs_one_record_from_any_source() {
    for shape in flat nested; do
        dump "$shape" | rdfxml2nt -b urn:a | sort >clean
        dump "$shape" | wound >a.rdf
        same_at_any_jobs 1 -k -b urn:a a.rdf
        equal "$(grep -c 'error: .*left out line' err)" 60
        equal "$(sort out | comm -13 clean -)" ''
        equal "$(sort out | comm -23 clean - | grep -v '00>' || true)" ''
        gzip <a.rdf | exits 1 rdfxml2nt -k -b urn:a
        cmp out first.out
    done
}

test_a_missing_end_tag_is_named_though_the_root_ends_far_away() {
    dump flat | drop_end_tag >a.rdf
    same_at_any_jobs 1 a.rdf
    says 'a.rdf:8:3: error: ill-formed XML: ex:A starts here and is not closed'
    says '--keep-going would read it'
    gives_triples 4
}

# The records that follow would be sound items of the list, or further values.
test_a_record_that_is_cut_short_takes_no_others_in() {
    for start in '<ex:list rdf:parseType="Collection">' '<ex:value>' '<ex:text rdf:parseType="Literal">'; do
        dump flat | break_off_after "$start" >a.rdf
        same_at_any_jobs 1 -k a.rdf
        gives_triples 11998
        lacks '^<urn:3>' out
    done
}

# 6,000 records, each on three lines. Every second one has no name.
mixed_dump() {
    between "<rdf:RDF $NAMESPACES>"$'\n' $'</rdf:RDF>\n' repeat 3000 \
        '  <ex:A rdf:about="urn:@">\n    <ex:p>value @</ex:p>\n  </ex:A>\n  <ex:B>\n    <ex:p>other @</ex:p>\n  </ex:B>\n'
}

test_a_record_without_a_name_survives_the_damage_before_it() {
    for edit in drop_end_tag misspell_end_tag cut_property_and_drop_end_tag break_off_in_resource \
        break_off_in_tag; do
        for layout in cat flush_left; do
            mixed_dump | "$edit" | "$layout" >a.rdf
            same_at_any_jobs 1 -k a.rdf
            gives_triples 11998
            gives_triples_with '"other ' 3000
            gives_messages 1
        done
    done
}

test_start_tags_that_zeros_wiped_out_do_not_end_a_wrapping_node() {
    local zeros
    zeros=$(repeat 30 '\\x00')
    document '' repeat 9 '<ex:holds><ex:A rdf:about="urn:a@"><ex:by><ex:B rdf:about="urn:b@"/></ex:by></ex:A></ex:holds>\n' |
        sed "s,A rdf:about=.urn:a3.><ex:by>,$zeros," >a.rdf
    exits 1 rdfxml2nt -k a.rdf
    gives_triples_with '/holds> <urn:a' 8
}

test_a_big_record_that_is_not_closed_keeps_what_it_had() {
    { dump nested | head -n -2 && dump flat | sed 's/urn:/urn:b/g; 1d'; } >a.rdf
    same_at_any_jobs 1 -k a.rdf
    gives_triples 30000
    gives_messages 1
}

test_a_big_sound_list_is_not_taken_for_damage() {
    shape list 20000 >a.rdf
    rdfxml2nt a.rdf >expected
    same_at_any_jobs 0 --recover a.rdf
    cmp out expected
}

test_recover_changes_no_sound_file() {
    for file in "$ROOT"/tests/cases/{entities,literals,xml-literal,page,embedded,cdata-line-ends}.rdf; do
        exits 0 rdfxml2nt --recover "$file"
        rdfxml2nt -q "$file" | cmp - out
    done
}

test_recover_mends_every_record() {
    dump nested | sed $'s/value/\\& <\x01/' >a.rdf
    same_at_any_jobs 0 --recover a.rdf
    equal "$(grep -cF '"& <\u0001 ' out)" 6000
    says '5995 more of this kind'
}

test_an_open_comment_far_from_the_end_of_a_file() {
    drop_comments() { sed 's/<!--.*//'; }
    open_comment_on_line_5() { sed '5s/^/<!--/'; }
    records 100000 | drop_comments | open_comment_on_line_5 >a.rdf
    exits 1 rdfxml2nt -c a.rdf
    says 'a.rdf:5:1: error: ill-formed XML: a comment starts here'
    exits 1 rdfxml2nt -ck a.rdf
    equal "$(cat out)" 300000
}

test_every_joined_document_counts_for_the_status() {
    sample good.rdf first
    echo '<?xml version="1.0"?><settings/>' | cat good.rdf - >a.rdf
    sample a.xml second
    same_at_any_jobs 1 -d mirror -k a.rdf a.xml
    says 'already belongs to'
    grep -q first mirror/a.nt
}

test_many_harmless_errors_of_libxml2_do_not_hide_a_real_one() {
    between "<rdf:RDF $NAMESPACES>" '<ex:A><ex:p xmlns:ex="">v</ex:p></ex:A></rdf:RDF>' \
        repeat 300 '<ex:A xmlns:u="http://example.org/é#"/>\n' >a.rdf
    same_at_any_jobs 1 a.rdf
    says 'xmlns:ex declares nothing'
}

test_lines_end_as_in_xml() {
    local ending
    for ending in '\r' '\r\n' '\n'; do
        between "<rdf:RDF $NAMESPACES>" ' <ex:A rdf:about="a b"/></rdf:RDF>' \
            repeat 40000 "<ex:A rdf:about='urn:@'/>$ending" >a.rdf
        same_at_any_jobs 0 a.rdf
        says 'a.rdf:40001:8: warning'
    done
}

# same_under_every_option FILE: it is sound, so no way of reading it may change a byte.
same_under_every_option() {
    local option
    rdfxml2nt -b urn:a --blank-prefix=b "$1" >expected
    for option in -k --recover; do
        same_at_any_jobs 0 -b urn:a --blank-prefix=b "$option" "$1"
        cmp out expected
        gzip <"$1" | rdfxml2nt -b urn:a --blank-prefix=b "$option" | cmp - expected
    done
    for option in --part={1,2}/2; do
        rdfxml2nt -b urn:a --blank-prefix=b "$option" "$1"
    done | cmp - expected
}

test_a_collection_at_the_left_margin_is_sound() {
    document '' between $'  <ex:p rdf:parseType="Collection">\n' '</ex:p>' \
        repeat 60000 '<rdf:Description rdf:about="urn:@"/>\n' >a.rdf
    same_under_every_option a.rdf
}

test_records_in_a_long_comment_literal_or_instruction_are_no_records() {
    local record='<rdf:Description rdf:about="urn:@"><ex:p>v</ex:p></rdf:Description>\n' marks
    for marks in '<!--|-->' '<?note |?>' '<ex:p><![CDATA[|]]></ex:p>' '<ex:p rdf:parseType="Literal">|</ex:p>'; do
        document '' between "<ex:q>v</ex:q>${marks%|*}" "${marks#*|}" repeat 70000 "$record" >a.rdf
        same_under_every_option a.rdf
    done
}

test_a_big_bag_may_use_its_class_as_a_property() {
    between "<rdf:RDF $NAMESPACES><rdf:Bag rdf:about='urn:a'>" '</rdf:Bag></rdf:RDF>' \
        repeat 200000 '\n<rdf:Bag>@</rdf:Bag>' >a.rdf
    same_under_every_option a.rdf
}

# In these, the fault that proves the damage lies megabytes beyond it.

test_a_lost_end_tag_is_proved_in_a_pipe_and_in_flat_memory() {
    records 100000 | drop_line 4 >a.rdf
    exits 1 rdfxml2nt -kc a.rdf
    equal "$(cat out)" 299997
    gives_messages 1
    for source in cat gzip 'iconv -f utf-8 -t utf-16'; do
        $source <a.rdf | exits 1 rdfxml2nt -kc -b urn:a
        equal "$(cat out)" 299997
        gives_messages 1
        says ':2:1: error: ill-formed XML: ex:Record starts here and is not closed'
    done
}

test_without_a_temporary_file_a_pipe_loses_nothing() {
    shape list 200000 | TMPDIR=missing exits 0 rdfxml2nt -kc
    equal "$(cat out)" 400001
    document '' between '<!--' '--><ex:p>v</ex:p>' filler 9000000 | TMPDIR=missing exits 0 rdfxml2nt -c
    equal "$(cat out)" 1
}

test_a_big_wrapper_whose_start_tag_is_broken_or_lost_gives_its_records() {
    for edit in unquote_wrapper_name drop_wrapper_start_tag; do
        dump nested | "$edit" >a.rdf
        same_at_any_jobs 1 -k a.rdf
        gives_triples 12000
        lacks holds out
    done
}

test_a_damaged_property_is_not_handed_out_open_before_a_big_record() {
    between "<rdf:RDF $NAMESPACES><ex:A rdf:about='urn:a'><ex:title>cut</ex:note></ex:Film><ex:Film rdf:about='urn:b'>" \
        '</ex:Film></rdf:RDF>' repeat 9000 '<ex:p>@</ex:p>' >a.rdf
    same_at_any_jobs 1 -k a.rdf
    gives_triples 9001
    lacks urn:a out
}

test_a_server_warning_is_damage_however_far_its_proof() {
    dump flat | follow_with_server_warning >a.rdf
    same_at_any_jobs 1 -k a.rdf
    gives_triples 12000
    gives_messages 1
}

test_a_faulty_declaration_is_one_error_and_its_encoding_counts() {
    local encoding='encoding="ISO-8859-2"' declaration
    for declaration in "<?xml version='1' $encoding?>" "<?xml $encoding?>" "<?xml version='1.0' $encoding??>" \
        "<?xml version='1.0' $encoding>" "<?XML version='1.0' $encoding?>" "<?xmlversion='1.0' $encoding?>"; do
        document "$declaration<!DOCTYPE rdf:RDF>" printf '<ex:p>\xb3</ex:p>' >a.rdf
        exits 1 rdfxml2nt a.rdf
        says '1:1: error: ill-formed XML: the XML declaration is faulty'
        says '--recover would repair'
        gives_triples 0
        gives_messages 1
        exits 0 rdfxml2nt --recover a.rdf
        equal "$(objects)" ł
    done
}

test_one_misfit_after_damage_does_not_end_a_wrapper() {
    document '' repeat 9000 '<ex:holds><ex:A rdf:about="urn:@"/></ex:holds><ex:p rdf:about="a-misfit-that-is-long-enough-to-end-many-an-outline"/>\n' |
        sed '/urn:[0-9]*00"/s,</ex:holds>,</ex:lost>&,' >a.rdf
    same_at_any_jobs 1 -k a.rdf
    gives_triples_with holds 8910
}

test_a_record_just_under_the_hold_limit_is_left_out_whole() {
    document '' between '<ex:p !>v</ex:p>' '' repeat 2500 '<ex:p>@</ex:p>\n' >a.rdf
    same_at_any_jobs 1 -k a.rdf
    gives_triples 0
}

test_a_record_just_over_the_hold_limit_is_kept_unless_text_may_be_missing() {
    document '' repeat 4000 '<ex:p>@</ex:p>\n' >sound.rdf
    sed 's/>2000</>20 \& 00</' sound.rdf >a.rdf
    same_at_any_jobs 1 -k a.rdf
    gives_triples 3999
    sed 's/>2000</ !>2000</' sound.rdf >a.rdf
    same_at_any_jobs 1 -k a.rdf
    gives_triples 0
}

test_a_name_that_needs_mending_proves_no_lost_end_tag() {
    document '' between $'  <ex:B\xfccher rdf:parseType="Collection">\n' $'</ex:B\xfccher>' \
        repeat 6000 '<rdf:Description rdf:about="urn:@"/>\n' >a.rdf
    same_at_any_jobs 0 --recover a.rdf
    gives_triples 12001
}

test_documents_with_no_declaration_follow_one_that_is_cut_short() {
    between "<rdf:RDF $NAMESPACES><ex:A/>"$'\n' '' \
        repeat 1000 "<rdf:RDF $NAMESPACES><ex:A rdf:about='urn:@'/></rdf:RDF>\n" >a.rdf
    same_at_any_jobs 1 -k a.rdf
    gives_triples 1001
    says 'a new document starts before rdf:RDF is closed'
}

test_records_after_a_big_unclosed_one_are_not_read_as_its_properties() {
    { dump nested | head -n -2 && dump flat | sed 's/urn:/urn:b/g; 1d'; } >a.rdf
    same_at_any_jobs 1 a.rdf
    says 'rdf:Description starts here and is not closed'
    gives_triples 18000
}

test_a_long_property_shows_that_the_start_of_its_record_is_lost() {
    between "<rdf:RDF $NAMESPACES>" '</ex:Lost></rdf:RDF>' \
        between '<ex:parts rdf:parseType="Collection">' '</ex:parts>' \
        repeat 1500 '<ex:A rdf:about="urn:@"/>\n' >a.rdf
    same_at_any_jobs 1 -k a.rdf
    gives_triples 1500
    gives_messages 1
}

test_each_faulty_declaration_is_reported() {
    repeat 4000 "<?xml version='1.0' x?><rdf:RDF $NAMESPACES><ex:A/></rdf:RDF>\n" >a.rdf
    same_at_any_jobs 0 --recover a.rdf
    says '3995 more of this kind: the XML declaration is faulty'
}

test_a_long_root_tag_gets_its_missing_bracket() {
    between "<rdf:RDF $NAMESPACES" $'\n<ex:A/></rdf:RDF>' repeat 3000 ' xmlns:n@="urn:namespace:@"' >a.rdf
    exits 0 rdfxml2nt --recover a.rdf
    gives_triples 1
}

test_a_long_broken_end_tag_is_one_error() {
    between "<rdf:RDF $NAMESPACES><ex:A/></rdf:RDF " '>' repeat 3000 x >a.rdf
    exits 1 rdfxml2nt -k a.rdf
    gives_messages 1
}

test_a_run_of_one_forbidden_byte_is_not_mended() {
    for byte in '\377' '\032'; do
        document '' between '<ex:p>' '</ex:p>' repeat 1023 "$byte" >a.rdf
        exits 0 rdfxml2nt --recover a.rdf
        gives_triples 1
        document '' between '<ex:p>' '</ex:p>' repeat 1024 "$byte" >a.rdf
        exits 1 rdfxml2nt --recover a.rdf
        gives_triples 0
    done
}

test_a_long_run_of_zeros_is_damage_wherever_it_starts() {
    for start in '' '<ex:A><ex:p>text' '<ex:A' '<ex:A ex:p="v' '<ex:A></ex' '<!-- c' '<ex:A><ex:p><![CDATA[c' '<?p '; do
        {
            records 100 | drop_root_end_tag
            printf %s "$start"
            head -c 3000000 /dev/zero
            echo 'rest</ex:p><ex:p>of another</ex:p></ex:A><!-- --><?p ?>'
            records 100 | drop_line 1
        } >a.rdf
        same_at_any_jobs 1 -k a.rdf
        says 'zero bytes'
        gives_triples 600
    done
}

test_recover_passes_a_stray_mark() {
    local mark start
    for mark in $'\xEF\xBB\xBF\xEF\xBB\xBF' − ▼ 'ï»¿' $'Shown as a tree.\n\n −'; do
        for start in '' '<?xml version="1.0"?>'; do
            between "$mark$start<rdf:RDF $NAMESPACES>" '</rdf:RDF>' echo "−<ex:A>▼<ex:p>v</ex:p></ex:A>" >a.rdf
            exits 1 rdfxml2nt -k a.rdf
            says 'stands before the document'
            says '--recover would'
            exits 0 rdfxml2nt --recover a.rdf
            gives_triples 2
        done
    done
}

# places COUNT ATTRIBUTES: empty records of three classes.
places() {
    between "<rdf:RDF $NAMESPACES>"$'\n' $'</rdf:RDF>\n' repeat "$1" "<ex:Town $2/>\n" |
        sed '2s/Town/Land/; 4s/Town/Lake/; 7s/Town/Lake/'
}

forget_slashes() { sed '2,4s,/>,>,; 6,7s,/>,>,'; }

test_forgotten_slashes_make_no_property_of_a_sibling() {
    local count attributes
    for count in 8 4000; do
        for attributes in 'rdf:ID="p@"' 'rdf:ID="p@" ex:name="@"' 'rdf:about="urn:@"' 'rdf:nodeID="p@"' 'ex:name="@"'; do
            for ending in cat drop_root_end_tag; do
                places $count "$attributes" | forget_slashes | $ending >a.rdf
                exits 1 rdfxml2nt -k a.rdf
                lacks '^[^ ]* <http://example.org/(Town|Lake)>' out
            done
        done
    done
}

test_an_empty_reified_property_is_never_read_as_a_node() {
    local count
    for count in 1 3000; do
        between "<rdf:RDF $NAMESPACES>" '</rdf:RDF>' repeat $count '\n<ex:A rdf:about="a@"><ex:p>v</ex:p><ex:note rdf:ID="s@"/></ex:A>' |
            sed '2s,</ex:A>,,' | tr -d '\n' >a.rdf
        exits 1 rdfxml2nt -k a.rdf
        lacks '#type> <http://example.org/note>' out
    done
}

test_a_file_of_white_space_is_an_error_at_any_size() {
    for size in 1000 100000; do
        repeat $size '\n' >a.rdf
        for option in -q -k --recover; do
            exits 1 rdfxml2nt $option a.rdf
        done
    done
}
