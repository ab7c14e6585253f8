#!/bin/sh
# Runs the checker's tests under gcov, and fails unless they execute every line of the kernel.
# Usage: tests/checker/coverage.sh [BUILD_FOLDER]
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
build=${1:-$root/build-coverage}

cmake -S "$root" -B "$build" -DBICERT_BUILD_TESTS=ON -DCMAKE_BUILD_TYPE=None -DCMAKE_UNITY_BUILD=ON \
  -DCMAKE_CXX_COMPILER=g++ -DCMAKE_CXX_FLAGS=--coverage >/dev/null
cmake --build "$build" --target test-checker >/dev/null
cd "$build"
find . -name '*.gcda' -delete
bin/test-checker --run_test=kernel

# A line of a header counts as executed if any file or instantiation that has it executes it.
# A lone closing brace does not count: gcov puts there the clean-up that only an exception runs.
gcov --stdout checker/CMakeFiles/bicert_checker.dir/*/*.gcda | awk -F: '
  $3 == "Source" { file = $4 }
  NF == 3 && $3 ~ /^ *}$/ { next }
  file ~ /checker\/kernel\// && $1 ~ /[0-9#=]/ && $2 ~ /^ *[0-9]+$/ { runs[file ":" $2 + 0] += $1 }
  END {
    for (line in runs) { total++; if (runs[line] == 0) { missed++; print "never executed: " line } }
    print total - missed " of " total " lines of the kernel were executed"
    exit total == 0 || missed > 0
  }'
