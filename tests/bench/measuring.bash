# How the benchmark times commands, and shows and judges the results. It needs $tools and $work.
# shellcheck disable=SC2154,SC2034 # The benchmark sets those two, and reads $missed.

declare -A seconds memory
missed=0

calculate() {
    awk "BEGIN { printf \"%.${2-4}f\", $1 }"
}

# once KEY COMMAND...: keeps the least time and the most memory under the key. The command must end
# with $STATUS, or 0.
once() {
    local time megabytes status
    read -r time megabytes status < <("$tools/measure" "${@:2}" 2>"$work/errors")
    ((status == ${STATUS:-0})) || { echo "status $status: ${*:2}" && tail "$work/errors" && exit 1; } >&2
    seconds[$1]=$(calculate "($time < ${seconds[$1]-1e9} ? $time : ${seconds[$1]-0})")
    memory[$1]=$(calculate "($megabytes > ${memory[$1]-0} ? $megabytes : ${memory[$1]-0})" 0)
}

# target TEXT VALUE COMPARISON
target() {
    local verdict=met
    [[ $(calculate "(($2) $3)" 0) == 1 ]] || verdict=MISSED missed=1
    printf '  %-58s %7s  %-7s %s\n' "$1" "$(calculate "$2" 2)" "$3" "$verdict"
}

row() {
    printf '  %-22s' "$1"
    for key in "${@:2}"; do
        printf ' %6.2f s %4d MB' "${seconds[$key]}" "${memory[$key]}"
    done
    echo
}

heading() {
    printf '\n%-24s' "$1" && printf ' %16s' "${@:2}" && echo
}

ratio() {
    calculate "${seconds[$1]} / ${seconds[$2]}"
}

# mean_ratio A B: the geometric mean over the four shapes.
mean_ratio() {
    local product=1
    for shape in catalog ontology grid prose; do
        product+=" * ${seconds[$shape-$1]} / ${seconds[$shape-$2]}"
    done
    calculate "($product) ^ 0.25"
}
