#!/usr/bin/env bash
# A user's script, written against voterlab 0.3.0. Its argument is the launcher.
set -euo pipefail
voterlab=$1

printf 'source,target,weight\na,b,2\nb,c,1\nc,d,4\nd,a,1\nb,d,3\n' >arcs.csv
printf 'from,to,counts,strength\n0,2,1,0.5\n1,2,0,0.5\n2,0,0/2,0.5\n2,1,1/2,0.5\n' >bilinguals.csv
job=(simulate --graph arcs.csv --reverse --weights weight --q 1 --transitions bilinguals.csv --activity degree:0.5
  --init random --times 0:4:3 --t-max 50 --states --seed 9 --out out)
"$voterlab" "${job[@]}" --runs 3 >/dev/null
"$voterlab" "${job[@]}" --runs 5 --resume >/dev/null
"$voterlab" replay out
"$voterlab" export out >/dev/null
cat out/runs.csv
"$voterlab" simulate --graph lattice:n=25 --q 0.8 --strength 1/0.5 --noise 0/0.1 --grouped --runs 70 --times 0,1 \
  --seed 1 --out grouped >/dev/null
"$voterlab" status grouped
"$voterlab" simulate --graph complete:n=9 --q 1 --strength 0/0 --out refused || echo "status $?"
