# shellcheck shell=bash
# The runner of the W3C's tests, on manifests of our own.

test_conformance_tells_right_from_wrong() {
    command -v python3 || skip 'needs python3'
    local folder
    for folder in rdf/rdf11/rdf-xml rdf/rdf12/rdf-xml/eval; do
        mkdir -p "$folder"
        document '' echo '<ex:p><ex:A/></ex:p><ex:p><ex:B/></ex:p>' >"$folder/a.rdf"
        rdfxml2nt --blank-prefix=other "$folder/a.rdf" | sort >"$folder/right.nt"
        sed 's/_:[a-z0-9]*/_:one/' "$folder/right.nt" >"$folder/wrong.nt"
        cat >"$folder/manifest.ttl" <<'END'
<> mf:entries ( <#right> <#wrong> <#negative> # <#withdrawn>
) .
<#right> a rdft:TestXMLEval; rdfs:comment """ A "#" and a . """; mf:action <a.rdf>; mf:result <right.nt> .
<#wrong> a rdft:TestXMLEval; mf:action <a.rdf>; mf:result <wrong.nt> .
<#negative> a rdft:TestXMLNegativeSyntax; mf:action <a.rdf> .
END
    done
    exits 1 "$ROOT/tests/scripts/conformance" rdfxml2nt . -
    says 'RDF 1.1 XML Syntax: 1 passed, 2 failed'
    says 'FAIL https://w3c.github.io/rdf-tests/rdf/rdf12/rdf-xml/eval/manifest.ttl#wrong'
    equal "$(grep -c earl:passed out) $(grep -c earl:failed out)" '2 4'
    says 'until DEVELOPER is set'

    skip_unless_gnu make
    program=$(command -v rdfxml2nt)
    MAKEFLAGS='' exits 2 make -s -C "$ROOT" -o "$program" PROGRAM="$program" conformance RDF_TESTS="$PWD" \
        EARL="$PWD/earl.ttl" PROJECT=urn:project DEVELOPER=urn:team DEVELOPER_NAME="The \"team's\" name"
    serdi earl.ttl >out
    gives_triples_with '<urn:project> <http://usefulinc.com/ns/doap#developer> <urn:team>' 1
    gives_triples_with "<urn:team> <http://xmlns.com/foaf/0.1/name> \"The \\\"team's\\\" name\"" 1
    gives_triples_with '#test> <https://www.w3.org/2013/RDFXMLTests/manifest.ttl#right>' 1
}
