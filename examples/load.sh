#!/bin/sh
# Gives a dashboard something to show. Each round submits 200 easy jobs and two that use their whole budget.
# Usage: load.sh ROUNDS [flags for heopack submit]
set -eu
rounds=$1
shift
home=$(dirname "$0")/..
heopack=$home/bin/heopack
[ -x "$heopack" ] || heopack=$home/heopack

for round in $(seq "$rounds"); do
  awk -v round="$round" 'BEGIN {
    srand(round)
    for (job = 0; job < 202; job++) {
      hard = job >= 200
      printf "{\"requestId\":\"load-%d-%d\",\"binTypes\":[{\"capacity\":%d}],\"items\":[", round, job, hard ? 1000000 : 150
      for (item = 0; item < (hard ? 2000 : 120); item++) {
        printf "%s{\"size\":%d}", item ? "," : "", hard ? 200000 + rand() * 300000 : 20 + rand() * 81
      }
      print "]}"
    }
  }' | "$heopack" submit --quiet "$@" | tail -n 1
done
