#!/usr/bin/env bash
# A user's script, written against voterlab 0.2.0. Its argument is the launcher.
set -euo pipefail
voterlab=$1

"$voterlab" graph-save ba:n=40,k=4,seed=1 --out hubs.txt
job=(simulate --graph hubs.txt --q "0.7,2" --opinions 2 --init random --update sync --dt 0.5 --times 0:4:3
  --t-max 50 --seed 9 --trajectories --final-states --engine cpu --threads 1 --checkpoint 5 --out out)
"$voterlab" "${job[@]}" --runs 3 >/dev/null
"$voterlab" "${job[@]}" --runs 5 --resume >/dev/null
"$voterlab" replay out
"$voterlab" export out >/dev/null
cat out/runs.csv
"$voterlab" simulate --graph er:n=30,k=4 --runs-per-graph 2 --rule no-repetition --q 2 --noise 0.1 --zealots counts:1,1 \
  --burn-in 1 --times 1,2 --precision rho=0.5 --runs 400 --seed 1 --out noisy --overwrite --plot >/dev/null
"$voterlab" status noisy
"$voterlab" theory exponent --q 0.5 --opinions 3 --json
"$voterlab" simulate --graph complete:n=9 --q 0 --out refused || echo "status $?"
