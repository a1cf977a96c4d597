# shellcheck shell=sh disable=SC2154
# The controllers' times for a sample, for releng/benchmark.

# solve LOOP SCENARIO BLOCK: prints the block's times for a sample, and sets $median.
solve() {
  "$product/bin/loopwright" simulate "$1" --scenario "$2" 2>messages || fail "'loopwright simulate $1' did not succeed: $(cat messages)"
  read -r median worst <<END
$(tr -s ' \n' '  ' <messages | grep -oP " $3:? \d+ samples.*?median \K\S+ ms, worst \S+" | sed 's/ ms, worst//')
END
  [ -n "$worst" ] || fail "The summary of $1 gives no times for $3: $(cat messages)"
  printf '%11s %11s  %s\n' "$median" "$worst" "$*"
}

solvers() {
  printf '\n%11s %11s\n' 'median [ms]' 'worst [ms]'
  solve wastewater W2 mpc
  solve melissa reference level2
  solve photobioreactor S1-nmpc mpc
  solve photobioreactor S1-minmax mpc
  minmax=$median
  solve photobioreactor S1-lrmpc mpc
  ratio=$(awk "BEGIN { printf \"%.0f\", $minmax / $median }")
  solve co2-removal high nmpc
  hybrid=$median
  solve cold-box split4 coordinator
  coordinated=$median
  solve cold-box split2 coordinator
  echo
  target 'min-max against the linearised robust law, median sample' "$ratio" 10 times least
  target 'hybrid MPC, median horizon' "$hybrid" 50 ms
  target 'coordinator of four agents, median sample' "$coordinated" 100 ms
}
