# shellcheck shell=bash
# The documents and recipes of examples/.

test_documents_give_the_triples_beside_them() {
    for document in "$ROOT"/examples/*.rdf; do
        exits 0 rdfxml2nt --base=http://example.org/ --blank-prefix=b "$document"
        diff "${document%.rdf}.nt" out
        exits 0 rdfxml2nt --check --schema="$ROOT/examples/schema.rdfs" "$document"
        equal "$(cat err)" ''
    done
}

test_count_properties() {
    exits 0 "$ROOT/examples/count-properties.sh" "$ROOT/examples/library.rdf"
    equal "$(tr -s ' ' <out)" $' 3 <http://purl.org/dc/terms/title>\n 1 <http://purl.org/dc/terms/issued>'
}

test_mirror_tree() {
    sample source/a/b.rdf
    let_time_pass
    exits 0 "$ROOT/examples/mirror-tree.sh" source target
    sample source/c.rdf
    exits 0 "$ROOT/examples/mirror-tree.sh" source target
    says '1 converted, 0 failed, 0 skipped, 1 up to date'
    equal "$(files_in target)" 'a/b.nt c.nt'
}

test_git_diff_graphs() {
    export GIT_CONFIG_GLOBAL=/dev/null
    git init -q .
    "$ROOT/examples/git-diff-graphs.sh"
    cp "$ROOT/examples/library.rdf" .
    git add library.rdf
    sed 's/1999</2001</; s/^  *//' "$ROOT/examples/library.rdf" >library.rdf
    git diff --no-ext-diff | grep '^[-+] ' >out
    equal "$(cat out)" $'-    dc:issued "1999"^^xsd:gYear ;\n+    dc:issued "2001"^^xsd:gYear ;'
    # A repair shows, though it changes no triple.
    document '' echo '<ex:p>fish &amp; chips</ex:p>' >shop.rdf
    git add shop.rdf
    sed -i.old 's/&amp;/\&/' shop.rdf
    git diff --no-ext-diff shop.rdf | grep -q '^+<stdin>:3:.* warning: '

    # A hunk is named after its subject, near the start of a statement and after a long literal.
    between "<rdf:RDF $NAMESPACES>" '</rdf:RDF>' printf '<ex:A rdf:ID="%s"><ex:b>one\n\n# two\n<three/></ex:b></ex:A>' a b c |
        sed 's,<three/>,3\n4\n5\n6,' >terms.rdf
    git add terms.rdf
    sed -i.old 's/<ex:A rdf:ID="b">/<ex:A rdf:ID="b" ex:a="new">/; $s/6/7/' terms.rdf
    equal "$(git diff --no-ext-diff terms.rdf | sed -n 's/^@@.*@@ //p')" $'<#b>\n<#c>'

    sed '$d' "$ROOT/examples/library.rdf" >library.rdf
    exits 0 git diff --no-ext-diff
    grep -q '^+<stdin>:.* error: ' out
    echo '@prefix : <urn:> . :a :b 1 .' >turtle.owl
    git add turtle.owl
    echo '@prefix : <urn:> . :a :b 2 .' >turtle.owl
    git diff --no-ext-diff | grep -q '^+.*:b 2'
}

test_parallel_parts() {
    export HOME=$PWD
    records 5000 >'a dump.rdf'
    exits 0 "$ROOT/examples/parallel-parts.sh" 'a dump.rdf' 5
    rdfxml2nt 'a dump.rdf' | relabel | cmp - <(relabel <out)
}

test_parallel_tree() {
    export HOME=$PWD
    sample source/one/a.rdf
    sample 'source/and two/b.rdf'
    sample source/top.rdf
    sample source/.hidden/c.rdf
    echo notes >source/notes.txt
    exits 0 "$ROOT/examples/parallel-tree.sh" source target
    equal "$(files_in target)" 'and two/b.nt one/a.nt top.nt'
}

test_recover() {
    exits 1 "$ROOT/examples/damaged/recover.sh"
    equal "$(cut -d '"' -f 2 out)" $'Fish & Chips\nCafé'
    equal "$(grep -oE '(warning|error):' err | paste -sd ' ' -)" 'warning: error: warning:'
}

# A command that the README shows with no "$ " must succeed.
test_the_commands_in_the_readme() {
    cp -R "$ROOT/examples" .
    sed -n 's/^    \(rdfxml2nt .*\)/\1/p' "$ROOT/README" >commands
    sample file.rdf one
    sample dir/deep/a.rdf two
    bash -e -o pipefail commands >printed
    grep -q one file.nt
    grep -q two out/deep/a.nt
    grep -q Rhein printed
}

# .ci/run has the first two, tests/scripts/packaging the third and conformance.sh the last. A new one needs
# its test too.
test_the_goals_of_make_in_the_readme() {
    sed -n 's/^    make \([a-z]\{1,\}\( [a-z]\{1,\}\)*\).*/\1/p' "$ROOT/README" | paste -sd , - >goals
    equal "$(cat goals)" 'deps demo,deps check,install,conformance'
}

# After "$ ", the README and the manual show a command and then its whole output, in which "..."
# stands for any text. It ends at the next paragraph. Each command must succeed, or else show an
# error and end with status 1.
test_the_sessions_in_the_readme_and_the_manual() {
    local line status pattern got
    cp -R "$ROOT/examples" .
    awk '/^[^ ]/ { is_in = 0 } /^    \$ / { is_in = 1 } is_in && NF { print substr($0, 5) }' "$ROOT/README" >shown
    sed -n '/^  \$ /,/^\.Ed/s/^  //p' "$ROOT"/man/* >>shown
    while IFS= read -r line; do
        [[ $line == '$ '* ]] || continue
        echo "$line"
        status=0
        sh -c "${line#$ }" >answer 2>&1 || status=$?
        cat answer
        ((status == 0)) || { ((status == 1)) && grep -q ': error: ' answer; } || echo "failed: $line"
    done <shown | grep . >printed
    equal "$(wc -l <printed)" "$(wc -l <shown)"
    while IFS= read -r line && IFS= read -r got <&3; do
        pattern=$(sed 's/[][\\*^$]/\\&/g; s/\.\.\./.*/g' <<<"$line")
        grep -qx -- "$pattern" <<<"$got" || equal "$got" "$line"
    done <shown 3<printed
    (($(wc -l <shown) > 30))
}

test_the_index_has_each_example() {
    sed -n 's/^    \([a-z0-9./-]*\)  .*/\1/p' "$ROOT/examples/README" | sort >listed
    files_in "$ROOT/examples" | tr ' ' '\n' | grep -v 'README\|\.nt$\|shop.rdf' | diff - listed
    sed -n 's/^    \(rdfxml2nt .*\)/\1/p' "$ROOT/examples/README" >shown
    (cd "$ROOT/examples" && bash) <shown | diff - "$ROOT/examples/library.nt"
}
