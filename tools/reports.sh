#!/usr/bin/env bash
# Rebuilds reports/published and the README's screenshot. The results stay in build/published.
set -euo pipefail
blendcheck=$1/bin/blendcheck
results=build/published

publish() {
    local name=$1 status=0
    echo "Testing $name"
    "$blendcheck" run "$@" --out "$results/$name" >/dev/null || status=$?
    ((status < 2)) || exit $status
}

# Exhaustive wherever that takes under ten minutes on two cores.
publish pixman --suite exhaustive
publish sdl2 --suite exhaustive
publish libyuv --suite exhaustive
publish wine --suite exhaustive

mkdir -p reports/published
for name in pixman sdl2 libyuv wine; do
    "$blendcheck" report "$results/$name" >"$results/$name.md"
done
"$blendcheck" report "$results"/{pixman,sdl2,libyuv,wine} >"$results/README.md"
mv "$results"/*.md reports/published

# The README repeats the comparison's first table, between two marks.
awk '/^\|/ { print; seen = 1; next } seen { exit }' reports/published/README.md >"$results/headline"
sed -i -e "/<!-- headline -->/r $results/headline" \
    -e '/<!-- headline -->/,/<!-- end of headline -->/{/^|/d}' README.md

flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --hide-scrollbars "--window-size=1000,900")
((EUID != 0)) || flags+=(--no-sandbox)
rm -rf "$results/profile"
chromium "${flags[@]}" --user-data-dir="$results/profile" --screenshot=docs/report.png \
    "file://$PWD/$results/libyuv/report.html" 2>/dev/null
