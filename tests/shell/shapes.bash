# Documents that are extreme in one way: `shape NAME SIZE` writes one to standard output.

NAMESPACES='xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:ex="http://example.org/"'

# repeat COUNT TEXT, where each @ in the text becomes a number.
repeat() {
    awk -v count="$1" -v text="$2" 'BEGIN {
        parts = split(text, part, "@")
        for (i = 1; i <= count; i++)
            for (p = 1; p <= parts; p++)
                printf "%s%s", part[p], p < parts ? i : ""
    }'
}

# filler SIZE: text with the characters that make a parser look twice.
filler() {
    head -c "$1" < <(yes "some > text - with ] a ${2-\"}mark${2-\"}" 2>/dev/null || true)
}

# shellcheck disable=SC2034 # For those who set $PIECE.
MARKUP_PIECES=('<' '>' '</' '/>' '<a' '<a>' '</a>' '<a/>' '<a b="' ' a="1"' '"' '=' '&' '&#' '&a;' '<!' '<!--' '-->'
    '<![CDATA[' ']]>' '<?' '<?xml ' '<!DOCTYPE a [' '<!ENTITY ' '<ex:p>' '</rdf:RDF>' "<rdf:RDF $NAMESPACES>"
    '<<<<<<< a\n' '<<<<<<< a\nx\n=======\ny\n>>>>>>> b\n')

# run_of_pieces SIZE: $PIECE, again and again.
run_of_pieces() {
    repeat $(($1 / ${#PIECE})) "$PIECE"
}

# document PROLOG COMMAND...: the command's output as the content of one description.
document() {
    printf '%s<rdf:RDF %s>\n<rdf:Description rdf:about="http://example.org/s">\n' "$1" "$NAMESPACES"
    "${@:2}"
    printf '\n</rdf:Description>\n</rdf:RDF>\n'
}

# between START END COMMAND...
between() {
    printf '%s' "$1"
    "${@:3}"
    printf '%s' "$2"
}

nest() {
    repeat "$1" "$2"
    repeat "$1" "$3"
}

# An entity that expands to SIZE times ten characters, SIZE being a power of ten.
entity_tower() {
    local name=e
    printf '<!DOCTYPE rdf:RDF [<!ENTITY e "0123456789">'
    while ((${#name} < ${#1})); do
        printf '<!ENTITY %s "%s">' "${name}e" "$(repeat 10 "&$name;")"
        name+=e
    done
    printf '<!ENTITY top "&%s;">]>' "$name"
}

shape() {
    local n=$2 entity='<!DOCTYPE rdf:RDF [<!ENTITY e "http://example.org/">]>'
    case $1 in
    literal) document '' between '<ex:p>' '</ex:p>' filler "$n" ;;
    wrong-encoding) document '' between '<ex:p>' '</ex:p>' repeat "$((n / 2))" $'\xE4\xE0' ;;
    cut-literal) between "<rdf:RDF $NAMESPACES><ex:A><ex:p>" '' repeat "$n" 'é' ;;
    attribute) document '' between '<ex:p ex:q="' '"/>' filler "$n" "'" ;;
    comment) document '' between '<!--' ' -->' filler "$n" ;;
    instruction) document '' between '<?note ' '?>' filler "$n" ;;
    cdata) document '' between '<ex:p><![CDATA[' ']]></ex:p>' filler "$n" ;;
    xml-literal) document '' between '<ex:p rdf:parseType="Literal">' '</ex:p>' \
        repeat "$n" '<n@:a xmlns:n@="urn:@">text</n@:a>' ;;
    list) document '' between '<ex:p rdf:parseType="Collection">' '</ex:p>' \
        repeat "$n" '<rdf:Description rdf:about="urn:item"/>\n' ;;
    members) document '' repeat "$n" '<rdf:li>@</rdf:li>\n' ;;
    numbered-members) document '' repeat "$n" '<rdf:_@>v</rdf:_@>\n' ;;
    namespaces) document '' repeat "$n" '<n@:p xmlns:n@="urn:@:">v</n@:p>\n' ;;
    namespaces-in-scope) document '' nest "$((n / 100))" \
        "<ex:p rdf:parseType='Resource'$(seq -f ' xmlns:n@-%g="urn:n"' 100 | tr -d '\n')>" '</ex:p>' ;;
    ids) document '' repeat "$n" '<ex:p><rdf:Description rdf:ID="id@"/></ex:p>\n' ;;
    attributes) document '' between '<ex:p' '/>' repeat "$n" ' ex:a@="v"' ;;
    references) document "$entity" repeat "$n" '<ex:p rdf:resource="&e;@"/><ex:q>&e;</ex:q>\n' ;;
    entities) document "<!DOCTYPE rdf:RDF [$(repeat "$n" '<!ENTITY e@ "v">')]>" echo '<ex:p>&e1;</ex:p>' ;;
    entity-attributes) document "<!DOCTYPE rdf:RDF [<!ENTITY e '<ex:p$(repeat "$n" ' ex:a@="v"')/>'>]>" echo '&e;' ;;
    default-attributes) document "<!DOCTYPE rdf:RDF [<!ATTLIST ex:p$(repeat "$n" ' ex:a@ CDATA "v"')>]>" \
        repeat 1000 '<ex:p/>' ;;
    declarations) document "<!DOCTYPE rdf:RDF [$(repeat "$n" '<!ELEMENT e@ ANY><!NOTATION n@ SYSTEM "n">')]>" true ;;
    choices) document "<!DOCTYPE rdf:RDF [<!ATTLIST e a (v$(repeat "$n" '|v@')) #IMPLIED>]>" true ;;
    instructions) document '' repeat "$n" '<?note@?>' ;;
    hyphens) document '' between '<!-- ' '-->' repeat "$n" 'a -- b ' ;;
    prolog-hyphens) document "$(repeat "$n" '<!-- a -- @ -->\n')" true ;;
    long-namespace) document '' between '<p xmlns="urn:' '"/>' repeat "$((n - 4))" a ;;
    bases) document '' nest "$((n / 20))" '<ex:p rdf:parseType="Resource" xml:base="a-folder-in-another/">' '</ex:p>' ;;
    open-joined) repeat "$n" "<?xml version='1.0'?><rdf:RDF $NAMESPACES/><?xml version='1.0'?><a><![CDATA[" ;;
    open-page) between "<html><!DOCTYPE r [<!ENTITY e '$(filler 50000)'>]>" '' repeat "$n" "<rdf:RDF $NAMESPACES/>" ;;
    bomb) document "$(entity_tower "$n")" echo '<ex:p>&top;</ex:p>' ;;
    attribute-bomb) document "$(entity_tower "$n")" echo '<ex:p ex:q="&top;"/>' ;;
    entity-depth) document "<!DOCTYPE r [<!ENTITY e1 'x'>$(awk -v n="$n" \
        'BEGIN { for (i = 2; i <= n; i++) printf "<!ENTITY e%d \"x&e%d;\">", i, i - 1 }')]>" \
        echo "<ex:p>&e$n;</ex:p><ex:p rdf:resource='urn:&e$n;'/>" ;;
    wide-bomb) document "<!DOCTYPE rdf:RDF [<!ENTITY e '$(filler 50000)'>]>" repeat "$n" '<ex:p>&e;</ex:p>' ;;
    depth) document '' nest "$((n - 2))" '<ex:p rdf:parseType="Resource">' '</ex:p>' ;;
    node-depth) document '' nest "$((n / 2 - 1))" '<ex:p><ex:A>' '</ex:A></ex:p>' ;;
    literal-depth) document '' between '<ex:p rdf:parseType="Literal">' '</ex:p>' nest "$((n - 3))" '<a>' '</a>' ;;
    damaged-depth) document '' between "$(repeat "$((n - 3))" '<ex:p rdf:parseType="Resource"><ex:q/>')" '' \
        repeat "$((n - 4))" '</ex:p>' ;;
    damaged-levels) document '' nest "$((n - 3))" '<ex:p rdf:parseType="Resource"><ex:q>a & b</ex:q>' '</ex:p>' ;;
    damaged-hierarchy) document '' nest "$((n / 2 - 2))" \
        '<ex:p><ex:A rdf:about="urn:a">\n<!-- a -- b --><ex:q xml:lang="en" xml:lang="de">v</ex:q>\n' '</ex:A></ex:p>\n' ;;
    damaged-by-filler) document '' between '<ex:p>' '</ex:p>' head -c "$n" < <(tr '\0' '\377' </dev/zero 2>/dev/null) ;;
    damaged-commented-text) document '<?xml version="1.0" encoding="ISO-8859-1"?>' \
        between '<ex:p>' "</ex:q>$(repeat "$n" '<ex:q/>')" repeat "$n" 'words <!-- and a comment -->' ;;
    refused-records) between "<rdf:RDF $NAMESPACES xmlns:same='http://example.org/'>" '</rdf:RDF>' \
        repeat "$((n / 100))" "<ex:A ex:p='1' same:p='2'/>$(repeat 99 '<ex:A rdf:about="urn:a" ex:p="a value that is of no further interest"/>')\n" ;;
    triple-depth) document '' nest "$((n / 2 - 2))" \
        '<ex:p rdf:version="1.2" rdf:parseType="Triple"><rdf:Description>' '</rdf:Description></ex:p>' |
        sed 's,<rdf:Description></,<rdf:Description ex:p="v"></,' ;;
    each)
        printf '<rdf:RDF %s><rdf:Bag rdf:ID="all">\n' "$NAMESPACES"
        repeat "$n" '<rdf:li rdf:resource="urn:@"/>\n'
        between '</rdf:Bag><rdf:Description aboutEach="#all">' '</rdf:Description></rdf:RDF>' \
            repeat "$n" '<ex:p>@</ex:p>\n'
        ;;
    each-repeats)
        printf '<rdf:RDF %s>\n' "$NAMESPACES"
        repeat "$n" '<rdf:Bag rdf:about="#a"><rdf:li rdf:resource="urn:a"/></rdf:Bag><rdf:Bag rdf:about="#b"><rdf:li rdf:resource="urn:b"/></rdf:Bag>\n'
        between '' '</rdf:RDF>' repeat "$n" '<ex:A aboutEach="#a"/><ex:B aboutEach="#b"/>\n'
        ;;
    each-chain) between "<rdf:RDF $NAMESPACES><rdf:Description bagID='b1' ex:p='v'/>" '</rdf:RDF>' \
        awk -v n="$n" 'BEGIN { for (; n; n--) printf "<rdf:Description aboutEach=\"#b%d\" bagID=\"b%d\" ex:p=\"v\"/>\n", n, n + 1 }' ;;
    joined) repeat "$n" "<?xml version='1.0' encoding='ISO-8859-1'?><rdf:RDF $NAMESPACES><ex:A/></rdf:RDF>\n" ;;
    page) between '<html>' '</html>' repeat "$n" "<div><!-- <rdf:RDF $NAMESPACES><ex:A/></rdf:RDF> --><title>" ;;
    property-chain) between "<rdf:RDF $NAMESPACES xmlns:s='http://www.w3.org/2000/01/rdf-schema#' xml:base='http://example.org/'>" '</rdf:RDF>' \
        awk -v n="$n" 'BEGIN { for (; n; n--) printf "<rdf:Property rdf:about=\"p%d\" ex:p%d=\"v\"><s:subPropertyOf rdf:resource=\"p%d\"/></rdf:Property>\n", n, n, n + 1 }' ;;
    clique) between "<rdf:RDF $NAMESPACES>" '</rdf:RDF>' repeat "$n" \
        "<rdf:Description rdf:nodeID='n@'>$(repeat "$n" '<ex:p rdf:nodeID="n@"/>')</rdf:Description>" ;;
    run-in-text) document '' between '<ex:p>' '</ex:p>' run_of_pieces "$n" ;;
    run-in-tag) document '' between '<ex:p ' 'v</ex:p>' run_of_pieces "$n" ;;
    run-in-value) document '' between '<ex:p ex:q="' '"/>' run_of_pieces "$n" ;;
    run-in-records) between "<rdf:RDF $NAMESPACES><ex:A/>" '<ex:A/></rdf:RDF>' run_of_pieces "$n" ;;
    *) return 1 ;;
    esac
}
