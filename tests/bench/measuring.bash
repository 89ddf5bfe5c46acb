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

holds() {
    [[ $(calculate "($1)" 0) == 1 ]]
}

# demand TEXT CONDITION: says so if the condition is false, and makes the benchmark fail.
demand() {
    holds "$2" || { echo "  MISSED: $1 ($2)" && missed=1; }
}

# The instructions that a command takes, which a busy machine does not change.
instructions() {
    valgrind --tool=cachegrind --cache-sim=no --cachegrind-out-file=/dev/null "$@" 2>&1 >/dev/null |
        awk '/I +refs:/ { gsub(",", "", $NF); print $NF }'
}

row() {
    printf '  %-22s' "$1"
    for key in "${@:2}"; do
        if [[ ${seconds[$key]-} ]]; then
            printf ' %6.2f s %4d MB' "${seconds[$key]}" "${memory[$key]}"
        else
            printf ' %16s' -
        fi
    done
    echo
}

heading() {
    printf '\n%-24s' "$1" && printf ' %16s' "${@:2}" && echo
}

ratio() {
    calculate "${seconds[$1]} / ${seconds[$2]}"
}

# mean_ratio A B NAME...: the geometric mean of the time of NAME-A over that of NAME-B.
mean_ratio() {
    local name product=1
    for name in "${@:3}"; do
        product+=" * ${seconds[$name-$1]} / ${seconds[$name-$2]}"
    done
    calculate "($product) ^ (1 / ($# - 2))" 2
}

# spread_of_ratios A B NAME...: the median of those ratios, and their range.
spread_of_ratios() {
    local name
    for name in "${@:3}"; do
        ratio "$name-$1" "$name-$2" && echo
    done | sort -n | awk '{ ratios[NR] = $1 } END {
        printf "%.1f (%.1f to %.1f)", (ratios[int((NR + 1) / 2)] + ratios[int(NR / 2) + 1]) / 2, ratios[1], ratios[NR] }'
}
