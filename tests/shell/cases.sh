# shellcheck shell=bash
# The documents of tests/cases. NAME.rdf gives the triples in NAME.nt and the messages in NAME.err,
# a missing file standing for none. A first line <?flags ...?> holds options.

convert_case() {
    local flags
    read -ra flags <<<"$(sed -n '1s/^<?flags \(.*\)?>$/\1/p' "$ROOT/tests/cases/$1.rdf")"
    (cd "$ROOT/tests/cases" && rdfxml2nt --base=http://example.org/doc "${flags[@]}" "${@:2}" "$1.rdf")
}

expected() {
    [[ ! -e $ROOT/tests/cases/$1 ]] || cat "$ROOT/tests/cases/$1"
}

run_case() {
    expected "$1.err" >expected.err
    exits "$(grep -c -m 1 ': error: ' expected.err || true)" convert_case "$1"
    relabel <out | diff <(expected "$1.nt") -
    diff expected.err err
    if [[ $1 == repair-* ]]; then
        exits 1 convert_case "$1" --strict
        says '--strict refuses'
    fi
}

for document in "$ROOT"/tests/cases/*.rdf; do
    document=${document##*/}
    eval "test_${document%.rdf}() { run_case ${document%.rdf}; }"
done
