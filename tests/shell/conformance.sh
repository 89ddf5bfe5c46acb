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
    exits 1 "$ROOT/tests/conformance" rdfxml2nt . -
    says 'RDF 1.1 XML Syntax: 1 passed, 2 failed'
    says 'FAIL https://w3c.github.io/rdf-tests/rdf/rdf12/rdf-xml/eval/manifest.ttl#wrong'
    equal "$(grep -c earl:passed out) $(grep -c earl:failed out)" '2 4'
}
