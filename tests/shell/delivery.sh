# shellcheck shell=bash
# Descriptors, pipes, signals and limits: what is written arrives whole, and where it was sent.

# records_with_warnings COUNT
records_with_warnings() {
    between "<rdf:RDF $NAMESPACES>" '</rdf:RDF>' repeat "$1" '<ex:A rdf:about="urn:a b:@"/>\n'
}

test_a_closed_standard_descriptor_is_not_taken_by_a_file() {
    records_with_warnings 3 >a.rdf
    rdfxml2nt -o a.nt a.rdf 2>&-
    rdfxml2nt -q a.rdf | cmp - a.nt
    exits 1 bash -c 'rdfxml2nt -q --report=report a.rdf >&-'
    says 'cannot write'
    lacks '^<urn' report
}

test_the_name_of_a_descriptor_is_written_to_and_never_replaced() {
    sample a.rdf
    ln -s /dev/fd/3 link
    for name in /dev/fd/3 /dev/fd/3 link; do
        rdfxml2nt -o $name --report=/dev/fd/4 a.rdf
    done 3>>log.nt 4>>report
    equal "$(wc -l <log.nt) $(grep -c summary report) $(files_in .)" '3 3 a.rdf log.nt report'
}

# The reader starts only when all the runs have been ended, each with the pipe full.
test_a_signal_ends_the_output_at_the_end_of_a_line() {
    records 40000 >a.rdf
    {
        for _ in 1 2 3 4; do timeout 0.3 rdfxml2nt a.rdf || true; done
        touch ended
    } | {
        until [[ -e ended ]]; do sleep 0.05; done
        cat >out
    }
    [[ -s out ]]
    equal "$(grep -cvE '^[^ ]+ <[^ ]+> [^ ]+ \.$' out || true)" 0
    equal "$(tail -c 1 out | wc -l)" 1
}

# slowly COMMAND...: its output and messages go to a pipe that does not block, and fills up.
slowly() {
    perl -MFcntl -e 'fcntl(STDOUT, F_SETFL, O_NONBLOCK); open(STDERR, ">&STDOUT"); exec @ARGV' "$@" |
        { sleep 0.3 && cat; }
}

test_messages_and_the_report_wait_for_a_pipe_that_does_not_block() {
    between "<rdf:RDF $NAMESPACES>" '</rdf:RDF>' repeat 5000 '<rdf:li/>\n' >a.rdf
    equal "$(slowly rdfxml2nt -k a.rdf | grep -c ': error: ' || true)" 5000
    records_with_warnings 5000 >a.rdf
    slowly rdfxml2nt -q -o a.nt --report=- a.rdf >report
    equal "$(wc -l <report)" 5002
}

test_a_replaced_output_keeps_its_owner_and_group() {
    sample a.rdf
    mkdir mirror
    touch a.nt mirror/a.nt
    chown 1234:5678 a.nt mirror/a.nt 2>/dev/null || skip 'only root can give a file away'
    chmod 640 a.nt mirror/a.nt
    rdfxml2nt -o a.nt a.rdf
    rdfxml2nt -d mirror a.rdf
    equal "$(find a.nt mirror/a.nt -size +0 -user 1234 -group 5678 -perm 640 | wc -l)" 2
}

test_a_draft_is_born_closed_and_is_synced_before_it_is_renamed() {
    skip_unless_tracing
    sample a.rdf
    touch a.nt
    chmod 640 a.nt
    strace -f -o trace -e trace=%file,fsync rdfxml2nt -o a.nt a.rdf
    grep -q 'rdfxml2nt-.*O_CREAT.*0600' trace
    equal "$(grep -oE 'fsync|rename' trace | paste -sd ' ' -)" 'fsync rename'
}

test_no_output_is_put_in_place_if_the_report_fails() {
    skip_unless_linux
    sample a.rdf
    echo old >a.nt
    exits 1 rdfxml2nt --report=/dev/full -o a.nt a.rdf
    says '/dev/full: error: cannot write'
    exits 1 rdfxml2nt --report=/dev/full -d . a.rdf
    equal "$(cat a.nt)" old

    # Only the summary is past the limit on the size of a file.
    head -c 900 /dev/zero >report
    exits 1 bash -c 'ulimit -f 1; rdfxml2nt --report=/dev/fd/3 -o a.nt a.rdf 3>>report'
    grep -aq '"converted"' report
    equal "$(cat a.nt)" old
}

test_two_targets_that_are_one_file_clash() {
    sample tree/a/p.rdf first
    sample tree/b/p.rdf second
    mkdir -p mirror/a
    ln -s a mirror/b
    for _ in new old; do
        same_at_any_jobs 1 -d mirror tree
        says 'tree/b/p.rdf: error: its output mirror/b/p.nt already belongs to tree/a/p.rdf'
        says '1 converted, 1 failed, 0 skipped, 1 triple'
        grep -q first mirror/a/p.nt
    done
}

# The report is a pipe that nobody reads yet, so the conversion stands still in the middle.
test_an_input_that_is_replaced_during_its_conversion_is_not_up_to_date() {
    records_with_warnings 5000 >a.rdf
    sample new.rdf replaced
    let_time_pass
    rdfxml2nt -q -j1 -d mirror --report=- a.rdf | {
        read -r _
        mv new.rdf a.rdf
        let_time_pass
        cat >/dev/null
    }
    exits 0 rdfxml2nt -u -d mirror a.rdf
    grep -q replaced mirror/a.nt
}

test_jobs_that_are_ahead_do_not_fill_memory_with_messages() {
    skip_if_sanitized
    mkdir tree
    records_with_warnings 100000 | tee tree/{a,b,c,d,e,f,g}.rdf >tree/h.rdf
    skip_unless_linux
    ulimit -v 170000
    exits 0 rdfxml2nt -q -j8 -d mirror --report=report tree
    equal "$(wc -l <report)" 800009
    equal "$(cat mirror/* | wc -l)" 800000
}

test_few_descriptors_cost_no_file() {
    mkdir tree
    records 2000 | tee tree/{1..150}.rdf >/dev/null
    ulimit -n 24
    exits 0 rdfxml2nt -j48 -d mirror tree
    says '150 converted'
}

# The limit counts all the tasks of a user, and does not bind root.
test_few_tasks_cost_no_file() {
    skip_if_sanitized

    ((EUID == 0)) || skip 'only root can become a user that has no other tasks'
    records 60000 | xz -0 -T2 --block-size=100k >a.rdf.xz
    cp "$(command -v rdfxml2nt)" program
    chmod a+rx . .. program a.rdf.xz
    for tasks in 1 2 6; do
        exits 0 setpriv --reuid=54321 --regid=54321 --clear-groups prlimit --nproc=$tasks \
            ./program -j16 --compress=zstd a.rdf.xz
        equal "$(zstd -d <out | wc -l)" 180000
        rdfxml2nt --compress=zstd a.rdf.xz | cmp - out
    done
}

test_under_the_kernel_rules_of_macos_and_the_bsds() {
    skip_if_sanitized
    skip_unless_linux
    ${CC:-cc} -D_GNU_SOURCE -shared -fPIC -o kernel.so "$ROOT/tests/shell/bsd_kernel.c" -ldl
    records 20000 >a.rdf
    timeout -s KILL 60 env LD_PRELOAD="$PWD/kernel.so" rdfxml2nt a.rdf | cat >out
    gives_triples 60000
}
