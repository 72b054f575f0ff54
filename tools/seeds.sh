#!/usr/bin/env bash
# Rebuilds corpus/seeds: libFuzzer explores the example driver from nothing, then keeps the fewest
# and shortest inputs that reach the same coverage.
set -euo pipefail
build=$1
engine=$build/lib/blendcheck/engines/libfuzzer
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/found" "$scratch/seeds"

# Edges alone: their hit counts would keep an input for every loop length.
flags=(-max_len=160 -len_control=0 -use_counters=0 -verbosity=0 -print_funcs=0)
export BLENDCHECK_CANDIDATE=$build/tests/drivers/example-libfuzzer.so
"$engine" "${flags[@]}" -seed=1 -max_total_time=90 -entropic_scale_per_exec_time=1 "$scratch/found"
"$engine" "${flags[@]}" -merge=1 "$scratch/seeds" "$scratch/found"

rm -rf corpus/seeds
mkdir corpus/seeds
for seed in "$scratch"/seeds/*; do
    name=$(basename "$seed")
    cp "$seed" "corpus/seeds/${name:0:12}"
done
echo "corpus/seeds: $(find corpus/seeds -type f | wc -l) seeds, $(cat corpus/seeds/* | wc -c) bytes"
