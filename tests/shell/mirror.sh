# shellcheck shell=bash
# The manifest of -d: what -u skips, what is stale, and what --delete removes.

MANIFEST=out.d/.rdfxml2nt-manifest

# update STATUS ARGUMENT...
update() {
    exits "$1" rdfxml2nt -u -d out.d "${@:2}"
}

two_files() {
    sample data/a.rdf 1
    sample data/sub/b.rdf 2
    update 0 data
}

test_an_update_gives_the_bytes_of_a_fresh_conversion() {
    python3 -B "$ROOT/tests/support/mirror_property.py" 1 $((5 * ${EFFORT:-1}))
}

test_another_archive_or_a_link_that_has_moved_is_converted() {
    for day in monday tuesday; do
        sample $day/a.rdf $day
        tar cf $day.tar -C $day a.rdf
    done
    for day in monday tuesday; do
        update 0 -b urn:x/ $day.tar
        grep -q $day out.d/a.nt
    done
    for day in monday tuesday; do
        ln -sfn $day latest
        update 0 latest
        grep -q $day out.d/a.nt
    done
}

test_only_settings_that_can_matter_lead_to_a_conversion() {
    sample data/sound.rdf
    sample data/slip.rdf "' rdf:type='a b"
    sample data/damaged.rdf 'this & that'
    update 1 data
    update 0 --recover -j3 data
    says '1 converted, 0 failed, 0 skipped, 2 up to date'
    update 0 --recover data
    says '0 converted'
    update 1 data
    says '0 converted, 1 failed, 0 skipped, 2 up to date'
    update 1 --strict --fatal-warnings data
    says '1 converted, 2 failed'
}

test_a_partial_output_is_retried_even_in_a_copy_of_the_tree() {
    mkdir data
    cp "$ROOT/tests/cases/error-stops.rdf" data/a.rdf
    exits 1 rdfxml2nt -k -d first data
    [[ first/a.nt -ot $ROOT/Makefile ]]
    cp -r first out.d
    update 1 -k data
    says '1 partial'
}

test_a_cut_off_input_replaces_only_a_partial_output() {
    records 3 | drop_last_bytes 150 >a.rdf
    update 1 -k a.rdf
    records 3 | drop_last_bytes 50 >a.rdf
    update 1 -k a.rdf
    equal "$(wc -l <out.d/a.nt)" 6
    records 3 >a.rdf
    update 0 a.rdf
    records 3 | drop_last_bytes 50 >a.rdf
    update 1 --recover a.rdf
    says 'does not replace out.d/a.nt'
    equal "$(wc -l <out.d/a.nt)" 9
}

test_the_later_of_two_members_with_one_name_wins() {
    sample a.rdf older
    tar cf a.tar a.rdf
    sample a.rdf newer
    tar rf a.tar a.rdf
    same_at_any_jobs 0 -d out.d -u a.tar
    grep -q newer out.d/a.nt
    update 0 a.tar
    says '0 converted'
}

test_stale_outputs_get_one_warning_and_a_row_each() {
    two_files
    mv data/a.rdf data/c.rdf
    rm data/sub/b.rdf
    update 0 --report=report data
    equal "$(grep -c stale-outputs err)" 1
    says 'no input gives out.d/a.nt any longer, nor 1 more'
    equal "$(jq -r 'select(.status == "stale") | .output' report | paste -sd ' ' -)" 'out.d/a.nt out.d/sub/b.nt'
    update 0 --delete --report=report data
    says '2 deleted'
    equal "$(grep -c '"status":"deleted"' report) $(ls out.d)" '2 c.nt'
    update 0 data
    lacks warning err
}

test_delete_spares_what_is_not_ours_or_not_gone() {
    for name in changed excluded/a failing gone kept linked/a; do sample data/$name.rdf; done
    sample second.rdf
    update 0 data second.rdf
    update 0 --turtle data
    echo mine | tee out.d/mine.nt >>out.d/changed.nt
    mv out.d/linked elsewhere
    ln -s ../elsewhere out.d/linked
    rm -r data/{changed.rdf,gone.rdf,linked}
    echo '<broken' >data/failing.rdf
    update 1 --delete --exclude=excluded/ data
    says '1 deleted'
    says 'not deleted, as it is not what was written there'
    equal "$(files_in out.d | tr ' ' '\n' | grep '\.nt' | paste -sd ' ' -)" 'changed.nt excluded/a.nt failing.nt kept.nt mine.nt second.nt'
    [[ -e out.d/gone.ttl && -e elsewhere/a.nt ]]
    update 0 --delete --include=kept.rdf data
    lacks ' [0-9]+ deleted' err
}

test_an_output_that_another_operand_has_taken_over_is_not_stale() {
    two_files
    mkdir other
    mv data/a.rdf other
    update 0 other
    update 0 --delete data
    equal "$(files_in out.d)" 'a.nt sub/b.nt'
}

test_an_operand_that_is_missing_empty_or_cut_off_loses_nothing() {
    two_files
    records 100 >data/z.rdf
    tar cf data.tar -C data a.rdf z.rdf sub
    update 0 data.tar
    head -c 2048 data.tar >cut.tar
    mv cut.tar data.tar
    update 1 --delete data.tar
    update 0 data
    mv data away
    update 1 --delete data
    mkdir data
    update 1 --delete data
    says 'no document was found'
    equal "$(files_in out.d)" 'a.nt sub/b.nt z.nt'
}

test_a_full_disk_deletes_nothing() {
    two_files
    rm data/a.rdf
    records 1000 >data/renamed.rdf
    exits 1 prlimit --fsize=10000 rdfxml2nt -u --delete -d out.d data
    says 'cannot write out.d/renamed.nt'
    equal "$(files_in out.d)" 'a.nt sub/b.nt'
    sample data/renamed.rdf
    exits 1 prlimit --fsize=$(($(wc -c <$MANIFEST) + 20)) rdfxml2nt -u --delete -d out.d data
    says "cannot write $MANIFEST"
    [[ -e out.d/a.nt ]]
    update 0 --delete data
    says '1 converted, 0 failed, 0 skipped, 1 up to date, 1 deleted'
    lacks '^[^#]' $MANIFEST
}

test_a_missing_or_damaged_manifest_costs_one_conversion() {
    two_files
    for damage in "rm $MANIFEST" "echo '# rdfxml2nt manifest 99' >$MANIFEST" "head -c 900 /dev/urandom >$MANIFEST"; do
        eval "$damage"
        update 0 --delete data
        says '2 converted'
        update 0 --delete data
        says '0 converted'
    done
    equal "$(find out.d -type f -exec cat {} + | serdi -i ntriples - | wc -l)" 2
    lacks 'data|\.rdf' $MANIFEST
}

# What it says of inputs is of another machine, but it still tells which output is stale.
test_a_manifest_of_version_1_is_read() {
    cp -R "$ROOT/tests/stored/mirror-1" out.d
    mv out.d/manifest $MANIFEST
    sample data/kept.rdf
    update 0 --delete data
    says '1 converted, 0 failed, 0 skipped, 2 deleted'
    equal "$(files_in out.d)" kept.nt
}

test_eight_runs_share_a_directory() {
    mkdir data
    for number in $(seq 400); do sample "data/$number.rdf" "$number"; done
    printf '%s\n' data/* | xargs -n 5 -P 8 rdfxml2nt -q -u --delete -d out.d
    equal "$(find out.d -mindepth 1 | wc -l)" 401
    lacks '^# sorted 0$' $MANIFEST
    update 0 data
    says '0 converted, 0 failed, 0 skipped, 400 up to date'
}

# start_stuck_run NAME DESCRIPTOR: one that has converted data/, and has a draft of NAME.nt.
start_stuck_run() {
    mkfifo "$1.rdf"
    rdfxml2nt -j1 -u -d out.d data "$1.rdf" &
    eval "exec $2>$1.rdf"
    records 20000 | drop_root_end_tag >&"$2"
}

test_a_killed_run_keeps_its_work_and_a_later_one_removes_only_its_drafts() {
    sample data/a.rdf
    start_stuck_run killed 3
    local killed=$!
    start_stuck_run live 4
    kill -KILL $killed
    wait $killed || true
    equal "$(files_in out.d | wc -w)" 5
    update 0 data
    says '1 up to date'
    equal "$(files_in out.d | wc -w)" 3
    echo '</rdf:RDF>' >&4
    exec 4>&-
    wait $!
    equal "$(ls -A out.d)" $'.rdfxml2nt-manifest\na.nt\nlive.nt'
}
