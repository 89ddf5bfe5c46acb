# shellcheck shell=bash
# A document can make us open no other file and no socket.

# Documents that name files of this test in every way that XML has.
make_bait() {
    local entity="<!ENTITY e 'LEAKED'>" xi='xmlns:xi="http://www.w3.org/2001/XInclude"'
    mkdir documents
    echo LEAKED >secret.txt
    echo "$entity" >secret.dtd
    echo "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>
        <public publicId='-//test' uri='file://$PWD/secret.dtd'/></catalog>" >secret.xml
    export XML_CATALOG_FILES=$PWD/secret.xml
    local count=0
    while IFS='|' read -r prolog content; do
        count=$((count + 1))
        document "$prolog" echo "$content" >"documents/$count.rdf"
    done <<EOF2
<!DOCTYPE r [<!ENTITY e SYSTEM "$PWD/secret.txt">]>|<ex:p>&e;</ex:p>
<!DOCTYPE r [<!ENTITY e SYSTEM "file://$PWD/secret.txt">]>|<ex:p ex:q="&e;"/>
<!DOCTYPE r [<!ENTITY f SYSTEM "../secret.txt"><!ENTITY e "&f;">]>|<ex:p>&e;</ex:p>
<!DOCTYPE r [<!NOTATION n SYSTEM "secret.txt"><!ENTITY e SYSTEM "secret.txt" NDATA n>]>|<ex:p>&e;</ex:p>
<!DOCTYPE r SYSTEM "$PWD/secret.dtd">|<ex:p>&e;</ex:p>
<!DOCTYPE r PUBLIC "-//test" "absent.dtd">|<ex:p>&e;</ex:p>
<!DOCTYPE r [<!ENTITY % p SYSTEM "$PWD/secret.dtd">%p;]>|<ex:p>&e;</ex:p>
<!DOCTYPE r [<!ENTITY % p "<!ENTITY &#37; q SYSTEM '$PWD/secret.dtd'>">%p;%q;]>|<ex:p>&e;</ex:p>
<?oasis-xml-catalog catalog="$PWD/secret.xml"?><!DOCTYPE r PUBLIC "-//test" "">|<ex:p>&e;</ex:p>
<?xml-stylesheet href="$PWD/secret.xml"?>|<ex:p rdf:parseType="Literal"><xi:include $xi href="$PWD/secret.txt" parse="text"/></ex:p>
EOF2
}

test_nothing_from_another_file_comes_out() {
    make_bait
    exits 1 rdfxml2nt -k documents
    says '1 converted, 9 failed'
    lacks LEAKED out err
}

test_no_other_file_and_no_socket_is_touched() {
    skip_unless_tracing
    make_bait
    exits 1 strace -f -o trace -e trace=%file,%network rdfxml2nt -k documents
    equal "$(grep -c 'open.*documents/.*\.rdf' trace)" 10
    lacks 'secret|absent|catalog|socket|connect' trace
}
