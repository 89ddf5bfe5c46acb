# What the shell tests share. $ROOT is the top of the project.

# shellcheck source=tests/shell/shapes.bash
. "$ROOT/tests/shell/shapes.bash"

trap 'echo "line $LINENO failed: $BASH_COMMAND" >&2' ERR

skip() {
    echo "$1"
    exit 77
}

# Sanitizers cannot run under a memory cap, a tracer or a preloaded allocator.
skip_if_sanitized() {
    [[ -z ${SANITIZED-} ]] || skip 'not under a sanitizer'
}

skip_unless_gnu() {
    [[ $("$1" --version 2>&1) == *GNU* ]] || skip "needs GNU $1"
}

# For /dev/full, a cap on the address space, and util-linux's script.
skip_unless_linux() {
    [[ $(uname) == Linux ]] || skip 'needs Linux'
}

# The BSDs pad the number.
wc() {
    command wc "$@" | tr -d ' '
}

skip_unless_tracing() {
    skip_if_sanitized
    strace -o /dev/null true || skip 'tracing is not allowed here'
}

# exits STATUS COMMAND...: leaves the command's output in `out` and its messages in `err`.
exits() {
    local status=0
    "${@:2}" >out 2>err || status=$?
    [[ $status == "$1" ]] || {
        echo "exit status $status, not $1: ${*:2}" && cat err && false
    }
}

says() {
    grep -qF -- "$1" err || {
        echo "no \"$1\" in:" && cat err && false
    }
}

# lacks PATTERN FILE...: the files exist, and no line of theirs matches.
lacks() {
    local status=0
    grep -aE -- "$@" || status=$?
    equal "$status" 1
}

equal() {
    [[ $1 == "$2" ]] || {
        printf 'got:\n%s\nexpected:\n%s\n' "$1" "$2" && false
    }
}

gives_triples() {
    equal "$(wc -l <out)" "$1"
}

# gives_triples_with TEXT COUNT
gives_triples_with() {
    equal "$(grep -cF -- "$1" out)" "$2"
}

gives_messages() {
    equal "$(wc -l <err)" "$1"
}

# The files under a directory, but for its manifest, on one line.
files_in() {
    (cd "$1" && find . -type f ! -name .rdfxml2nt-manifest | cut -c 3- | sort | paste -sd ' ' -)
}

# The objects of the triples in `out`, on one line.
objects() {
    cut -d ' ' -f 3 out | tr -d '"' | paste -sd ' ' -
}

# sample FILE [VALUE]: a document of one triple.
sample() {
    mkdir -p "$(dirname "$1")"
    echo "<rdf:RDF $NAMESPACES><rdf:Description rdf:about='' ex:p='${2-v}'/></rdf:RDF>" >"$1"
}

# records COUNT: a document of some 100 bytes and three triples for each record.
records() {
    between "<rdf:RDF $NAMESPACES>"$'\n' $'</rdf:RDF>\n' repeat "$1" \
        '<ex:Record rdf:about="urn:record:@">\n  <ex:part><ex:Part/></ex:part>\n</ex:Record> <!-- @ -->\n'
}

drop_line() {
    sed "$1d"
}

drop_last_bytes() {
    cat >whole.bytes
    head -c $(($(wc -c <whole.bytes) - $1)) whole.bytes
}

drop_root_end_tag() {
    drop_line '$'
}

# Numbers blank nodes in order of appearance.
relabel() {
    awk '{
        for (done = ""; match($0, /_:b[A-Za-z0-9]+/); $0 = substr($0, RSTART + RLENGTH)) {
            label = substr($0, RSTART, RLENGTH)
            if (!(label in names))
                names[label] = "_:b" ++count
            done = done substr($0, 1, RSTART - 1) names[label]
        }
        print done $0
    }'
}

# same_at_any_jobs STATUS [-d TREE] ARGUMENT...: leaves `out` and `err` as `exits` does. Each run
# starts from the tree as it was before the first.
same_at_any_jobs() {
    local tree=unused.tree jobs
    [[ $2 != -d ]] || tree=$3
    rm -rf before.tree first.tree
    [[ ! -e $tree ]] || cp -a "$tree" before.tree
    for jobs in 1 2 7; do
        rm -rf "$tree"
        [[ ! -e before.tree ]] || cp -a before.tree "$tree"
        exits "$1" rdfxml2nt -j"$jobs" "${@:2}"
        if ((jobs == 1)); then
            cp out first.out
            cp err first.err
            [[ ! -e $tree ]] || cp -a "$tree" first.tree
        fi
        cmp out first.out
        diff err first.err
        [[ ! -e $tree && ! -e first.tree ]] || diff -r -x .rdfxml2nt-manifest "$tree" first.tree
    done
}

# on_terminal STATUS COMMAND: leaves what the terminal showed in `err`.
on_terminal() {
    local status=0
    skip_unless_linux
    SHELL=$BASH script -qec "set -o pipefail; $2" /dev/null >err || status=$?
    equal "$status" "$1"
}

# A tree of four documents, among files of other kinds.
make_tree() {
    sample tree/B.RDF 1
    sample tree/a/deep/c.owl 2
    sample tree/a.xml 3
    sample tree/z.rdf 4
    gzip tree/z.rdf
    sample tree/.hidden/x.rdf
    sample tree/notes.txt 5
    echo '<settings/>' >tree/other.xml
}

# spoil FILE OFFSET: prints the file with one byte changed. A negative offset counts from the end.
spoil() {
    local at=$(($2 < 0 ? $(wc -c <"$1") + $2 : $2))
    head -c "$at" "$1"
    dd if="$1" bs=1 skip="$at" count=1 2>/dev/null | tr '\0-\377' '\1-\377\0'
    tail -c +$((at + 2)) "$1"
}

# Waits until a new file is newer than those that exist.
let_time_pass() {
    touch before.time
    until touch after.time && [[ after.time -nt before.time ]]; do sleep 0.01; done
}
