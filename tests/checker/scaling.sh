#!/bin/sh
# Measures the checker's time and memory on a certificate and on one ten times as long.
# Usage: tests/checker/scaling.sh BICERT_CHECK      (needs GNU time, and 600 MB of temporary space)
set -eu
file=$(mktemp)
trap 'rm -f "$file"' EXIT

# The follower packs 40 items under 20 dense rows, and the leader blocks items. Each round is a
# response, a branch on it and a leaf with 20 multipliers of 40 bits.
certificate() {
  awk -v rounds="$1" 'BEGIN {
    k = 40; rows = 20
    print "bicert-certificate 1\nproblem", 2 * k, rows + k
    for (j = 0; j < 2 * k; j++) print "variable v" j, (j < k ? "leader" : "follower"), "integer 0 1"
    for (i = 0; i < rows; i++) {
      printf "row pack%d follower -inf 1000", i
      for (j = k; j < 2 * k; j++) printf " %d:%d", j, 30 + (i * j) % 20
      print ""
    }
    for (j = 0; j < k; j++) print "row block" j, "follower -inf 1", j ":1", k + j ":1"
    for (j = k; j < 2 * k; j++) items = items " " j ":1"
    print "leader minimize 0" items "\nfollower maximize" items "\nstatus limit 0 inf\nbound\nproof"
    for (i = 0; i < rows; i++) leaf = leaf " " 2 * i + 1 ":1099511627" 100 + i
    for (r = 0; r < rounds; r++) {
      printf "respond at 1"
      for (j = r % 2; j < k; j += 2) printf " %d=1 %d:-1", k + j, j
      print "\nconclude 500\nsuppose 501" items " >= 39"
      print "combine" leaf " 501:1000000000000000 false\nforget 500\nforget 501"
    }
    print "cutoff 500 < 0\ncombine 500:1 false\nqed\nend"
  }'
}

for rounds in 60000 600000; do
  certificate $rounds >"$file"
  /usr/bin/time -f "$(wc -c <"$file") bytes: %U s user, %S s system, %M kB" "$1" "$file" >/dev/null
done
