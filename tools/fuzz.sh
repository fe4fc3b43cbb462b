#!/usr/bin/env bash
# usage: fuzz.sh BUILD-FOLDER [SECONDS] [TARGETS...]
# Runs the fuzz targets one after another. Each starts from testdata/fuzz/TARGET and keeps new
# inputs in BUILD-FOLDER/corpus/TARGET. An input that shows a bug is left in testdata/fuzz/TARGET,
# where the tests replay it from then on.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$1
shift
seconds=600
if [[ ${1:-} =~ ^[0-9]+$ ]]; then
  seconds=$1
  shift
fi
known=("$build"/fuzz/*)
known=("${known[@]##*/}")
targets=("$@")
((${#targets[@]})) || targets=("${known[@]}")

for target in "${targets[@]}"; do
  if [[ ! -x $build/fuzz/$target ]]; then
    echo "fuzz: there is no target '$target'; there are: ${known[*]}" >&2
    exit 2
  fi
done

failed=()
for target in "${targets[@]}"; do
  kept=$root/testdata/fuzz/$target
  corpus=$build/corpus/$target
  mkdir -p "$kept" "$corpus"
  options=("-max_total_time=$seconds" -timeout=60 -rss_limit_mb=2560 -print_final_stats=1
    -report_slow_units=60 "-artifact_prefix=$kept/")
  dictionary=$root/tests/fuzz/$target.dict
  [[ ! -e $dictionary ]] || options+=("-dict=$dictionary")
  echo "fuzz: $target for $seconds seconds" >&2
  "$build/fuzz/$target" "${options[@]}" "$corpus" "$kept" || failed+=("$target")
done

if ((${#failed[@]})); then
  echo "fuzz: faults in ${failed[*]}; their inputs are in testdata/fuzz" >&2
  exit 1
fi
