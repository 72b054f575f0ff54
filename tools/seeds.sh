#!/usr/bin/env bash
# Rebuilds the fuzzers' seeds: libFuzzer explores a target from nothing, then keeps the fewest and
# shortest inputs that reach the same coverage.
set -euo pipefail
build=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# rebuild FOLDER SECONDS TARGET
rebuild() {
    # Edges alone: their hit counts would keep an input for every loop length.
    local flags=(-max_len=160 -len_control=0 -use_counters=0 -verbosity=0 -print_funcs=0) seed name
    local found=$scratch/$1/found kept=$scratch/$1/kept
    mkdir -p "$found" "$kept"
    "$3" "${flags[@]}" -seed=1 -max_total_time="$2" -entropic_scale_per_exec_time=1 "$found"
    "$3" "${flags[@]}" -merge=1 "$kept" "$found"
    rm -rf "$1"
    mkdir "$1"
    for seed in "$kept"/*; do
        name=$(basename "$seed")
        cp "$seed" "$1/${name:0:12}"
    done
    echo "$1: $(find "$1" -type f | wc -l) seeds, $(cat "$1"/* | wc -c) bytes"
}

BLENDCHECK_CANDIDATE=$build/tests/drivers/example-libfuzzer.so \
    rebuild corpus/seeds 60 "$build/lib/blendcheck/engines/libfuzzer"

clang -fsanitize=fuzzer -Iinclude -Iharness -I. fuzz/reference_target.c reference/*.c \
    "$build/harness/libblendcheck_harness.a" -o "$scratch/reference"
rebuild corpus/reference-seeds 20 "$scratch/reference"
