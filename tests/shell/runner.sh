# shellcheck shell=bash
# The runner and the helpers can say no.

# verdict_on TEXT: runs a test file with that text, beside one that passes. The run must fail.
verdict_on() {
    echo 'test_fine() { true; }' >fine.sh
    echo "$1" >suspect.sh
    exits 1 env TEST_ONLY= "$ROOT/tests/shell/run" "$(command -v rdfxml2nt)" fine.sh suspect.sh
    equal "$(tail -n 1 out)" '1 passed, 1 failed, 0 skipped'
}

test_a_file_that_does_not_load_fails() {
    verdict_on 'test_a() { if true; }'
    verdict_on 'helper() { true; }'
    verdict_on $'test_a() { false; }\ntest_a() { true; }'
}

test_a_test_that_hangs_or_leaves_early_fails() {
    TEST_SECONDS=3 verdict_on 'test_a() { sleep 100; }'
    verdict_on 'test_a() { exit 0; }'
}

test_trees_and_terminals_are_judged() {
    # shellcheck disable=SC2016 # For the inner shell.
    verdict_on 'test_a() { rdfxml2nt() { mkdir -p tree && echo "$1" >tree/a; }; same_at_any_jobs 0 -d tree; }'
    verdict_on 'test_a() { on_terminal 0 false; }'
}
