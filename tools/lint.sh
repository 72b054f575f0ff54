#!/usr/bin/env bash
# Style, static analysis and types. The compiler's warnings apply to the source, not the tests.
set -euo pipefail

files() {
    git ls-files --cached --others --exclude-standard -- "$@"
}

# The sources of the adapters whose libraries are absent, as a pattern.
left_out() {
    local name pattern=''
    for name in qt mesa agg gdk-pixbuf; do
        [[ -e build/lint/lib/blendcheck/candidates/$name.so ]] ||
            pattern+="|candidates/$name/.*|tests/vendors/${name}[.].*"
    done
    echo "$pattern"
}

mapfile -t c_files < <(files '*.c' '*.cpp' '*.h')
mapfile -t python_files < <(files '*.py')
mapfile -t scripts < <(files '*.sh' '*.bash' dev .ci/run)

echo 'clang-format, shellcheck, black, flake8, mypy'
clang-format --dry-run --Werror "${c_files[@]}"
shellcheck --external-sources "${scripts[@]}"
black --quiet --check --diff --line-length 100 "${python_files[@]}"
flake8 --max-line-length 100 --extend-ignore E203 "${python_files[@]}"
mypy --strict --cache-dir build/mypy bench tools

echo 'the compiler, with -Wall -Wextra -Wconversion -Werror'
cmake --preset release -B build/lint -DBLENDCHECK_WERROR=ON >/dev/null
cmake --build build/lint --target blendcheck blendcheck_agents fuzz/all bench/all -- --quiet

echo 'clang-tidy'
sed -i 's/ -mstringop-strategy=libcall//' build/lint/compile_commands.json # clang lacks it
windows_files='candidates/wine/server.c|tests/vendors/wine.c'
# The tests compile some files themselves, and those get a neighbour's flags.
pixman=--extra-arg=-isystem$(pkg-config --variable=includedir pixman-1)/pixman-1
files '*.c' '*.cpp' | grep -Evx "$(left_out)" | grep -Evx "$windows_files" |
    xargs -P "$(nproc)" -n 8 clang-tidy --quiet -p build/lint "$pixman" \
        2> >(grep -v ' generated\.$' >&2)
if command -v x86_64-w64-mingw32-gcc >/dev/null; then
    files '*.c' | grep -Ex "$windows_files" |
        xargs -I {} clang-tidy --quiet {} -- --target=x86_64-w64-mingw32 -idirafter include
fi
