# shellcheck shell=bash
# When the world goes wrong: the right status and message, no half-written result, no stray file.

old_output() {
    mkdir box
    echo old >box/a.nt
}

old_output_is_intact() {
    equal "$(files_in box)" a.nt
    equal "$(cat box/a.nt)" old
}

test_an_error_leaves_the_old_file() {
    old_output
    cp "$ROOT/tests/cases/error-stops.rdf" a.rdf
    exits 1 rdfxml2nt -o box/a.nt a.rdf a.rdf
    says 'box/a.nt: warning: not written'
    exits 1 rdfxml2nt -d box a.rdf
    exits 1 rdfxml2nt -k -o box/a.nt missing.rdf
    old_output_is_intact
    exits 1 rdfxml2nt -k -o box/a.nt a.rdf
    equal "$(wc -l <box/a.nt)" 2
}

test_output_keeps_links_and_permissions() {
    old_output
    sample a.rdf
    chmod 600 box/a.nt
    ln -s box/a.nt link.nt
    exits 0 rdfxml2nt -o link.nt a.rdf
    [[ -L link.nt ]]
    equal "$(find box/a.nt -perm 600)" box/a.nt
    equal "$(wc -w <box/a.nt)" 4
}

test_a_fifo_or_standard_output_is_written_directly() {
    sample a.rdf
    mkfifo fifo
    cat fifo >got &
    exits 0 rdfxml2nt -o fifo a.rdf
    wait
    rdfxml2nt -o /dev/stdout a.rdf >>got
    [[ -p fifo ]]
    equal "$(wc -l <got)" 2
}

test_inputs_are_never_overwritten() {
    sample tree/a.rdf
    sample tree/b.rdf
    sample tree/b.nt
    cp -R tree copy
    ln tree/a.rdf alias
    for arguments in '-o alias tree/a.rdf' '-k -o tree/b.rdf tree' '-d tree tree/b.nt' \
        '-d tree --include=b.* tree'; do
        read -ra arguments <<<"$arguments"
        exits 1 rdfxml2nt "${arguments[@]}"
        says 'inputs are never overwritten'
        diff -r tree copy
    done
}

test_a_place_that_cannot_be_written() {
    sample a.rdf
    exits 1 rdfxml2nt -o missing/a.nt a.rdf
    says 'missing/a.nt: error: cannot write: No such file'
    exits 1 rdfxml2nt -d a.rdf/box a.rdf
    says 'cannot write a.rdf/box/a.nt: Not a directory'
    mkdir -p box/a.nt
    exits 1 rdfxml2nt -d box a.rdf
    says 'Is a directory'
    equal "$(files_in box)" ''
}

# A limit on the size of files stands in for a disk that fills.
test_a_full_disk() {
    skip_unless_linux
    old_output
    records 20000 >a.rdf
    exits 1 rdfxml2nt -o /dev/full a.rdf a.rdf a.rdf
    says 'cannot write: No space left'
    ulimit -f 500
    exits 1 rdfxml2nt -k -o box/a.nt a.rdf
    says 'box/a.nt: error: cannot write'
    exits 1 rdfxml2nt -k -d box a.rdf
    says 'cannot write box/a.nt'
    old_output_is_intact
    exits 1 rdfxml2nt a.rdf
    equal "$(tail -c 3 out | tr '\n' n)" ' .n'
}

test_a_closed_pipe_ends_the_run_quietly() {
    records 20000 >a.rdf
    local status=0
    rdfxml2nt a.rdf a.rdf 2>err | head -n 1 >out || status=$?
    equal "$status $(wc -l <out) $(cat err)" '141 1 '
}

test_an_unreadable_file() {
    sample tree/a.rdf
    sample tree/locked/b.rdf
    sample tree/z.rdf
    chmod 0 tree/a.rdf tree/locked
    local drop=()
    [[ $EUID != 0 ]] || drop=(setpriv --bounding-set '-dac_override,-dac_read_search')
    "${drop[@]}" true || skip 'root reads everything here'
    exits 1 "${drop[@]}" rdfxml2nt tree
    says 'tree/a.rdf: error: cannot read: Permission denied'
    says 'tree/locked: error: cannot read: Permission denied'
    says '1 converted, 2 failed'
}

test_a_file_that_shrinks() {
    records 50000 >a.rdf
    local status=0
    rdfxml2nt -j1 a.rdf 2>err | { head -c 1 && : >a.rdf && cat; } >out || status=$?
    equal "$status" 1
    says 'the file shrank'
    equal "$(tail -c 3 out)" ' .'
}

test_a_file_that_is_overwritten_in_place() {
    records 50000 >a.rdf
    sed s/urn:record/urn:RECORD/ a.rdf >b.rdf
    tar cf a.tar a.rdf
    tar cf b.tar b.rdf
    touch -t 200001010000 a.rdf a.tar
    for suffix in rdf tar; do
        local status=0
        rdfxml2nt -j1 "a.$suffix" 2>err | { head -c 1 && cat "b.$suffix" 1<>"a.$suffix" && cat; } >out || status=$?
        equal "$status" 1
        says "a.$suffix: error: the file was written to while it was being read"
    done
}

test_signals_leave_no_draft() {
    old_output
    mkfifo a.rdf
    set -m
    for signal in INT TERM; do
        for option in -obox/a.nt -dbox; do
            rdfxml2nt -j1 "$option" a.rdf &
            local process=$! status=0
            exec 3>a.rdf
            records 20000 | drop_root_end_tag >&3
            equal "$(find box -maxdepth 1 -type f | wc -l)" 2
            kill -s "$signal" "$process"
            wait "$process" || status=$?
            exec 3>&-
            equal "$(kill -l "$status")" "$signal"
            old_output_is_intact
            equal "$(ls -A box)" a.nt
        done
    done
}

test_memory_that_runs_out() {
    skip_if_sanitized
    old_output
    shape literal 150000000 >a.rdf
    skip_unless_linux
    ulimit -v 200000
    exits 1 rdfxml2nt -o box/a.nt a.rdf
    says 'out of memory'
    old_output_is_intact
}

test_threads_do_not_use_up_a_small_address_space() {
    skip_if_sanitized
    records 100000 >a.rdf
    skip_unless_linux
    ulimit -v 200000
    exits 0 rdfxml2nt -j16 -c a.rdf
    equal "$(cat out)" 300000
}

# Leaves failing.so, an old output, a packed a.rdf and its triples in `expected`.
prepare_to_lack_memory() {
    skip_if_sanitized
    ${CC:-cc} -shared -fPIC -Wl,-z,defs -o failing.so "$ROOT/tests/shell/failing_malloc.c" ||
        skip 'needs glibc'
    old_output
    xz <"$ROOT/tests/cases/entities.rdf" >a.rdf
    rdfxml2nt a.rdf >expected
}

# with_fault SETTING: the status must tell whether the old output was replaced. Counts `failures`.
with_fault() {
    if env "$1" LD_PRELOAD=./failing.so rdfxml2nt -j2 -o box/a.nt a.rdf 2>err; then
        cmp box/a.nt expected
        echo old >box/a.nt
    else
        equal $? 1
        says 'memory'
        failures=$((failures + 1))
    fi
    old_output_is_intact
}

test_each_allocation_can_fail() {
    prepare_to_lack_memory
    local failures=0
    for allocation in $(seq 500); do
        with_fault FAILING_ALLOCATION="$allocation"
    done
    ((failures > 100))
}

# The run does not wait for a worker that is slow to start: it does that worker's task itself.
test_each_thread_can_fail_late() {
    prepare_to_lack_memory
    local failures=0
    for thread in 1 2 3; do
        with_fault FAILING_THREAD="$thread"
    done
    ((failures > 0))
}

test_a_missing_temporary_folder_is_named() {
    head -c 15000000 /dev/urandom | base64 | sed 's,.*,<ex:p>&</ex:p>,' |
        between "<rdf:Description $NAMESPACES>" '</rdf:Description>' cat >a.rdf
    TMPDIR=missing exits 1 rdfxml2nt < <(cat a.rdf)
    says 'cannot keep a copy of the input in TMPDIR'
}
