# shellcheck shell=sh disable=SC2154
# Time and memory of whole simulations, for releng/benchmark.

simulation() {
  printf '\n%8s %8s %10s\n' 'wall [s]' 'CPU [s]' 'peak [MB]'

  measure heater
  heater=$wall
  measure melissa --scenario reference --out run.csv --plot run.png
  melissa_cpu=$cpu melissa_memory=$memory
  measure melissa --scenario reference
  measure melissa --duration 1h --out run.csv --plot run.png
  measure melissa --duration 30d --out run.csv --plot run.png
  short=$memory
  measure melissa --duration 240d --out run.csv --plot run.png

  echo
  target 'heater, wall time' "$heater" 3 s
  target 'MELiSSA, CPU time' "$melissa_cpu" 20 s
  target 'MELiSSA, peak resident memory' "$melissa_memory" 512 MB
  # The JIT compiler's peak differs by some tens of MB between runs. Keeping the 50,400 further rows would take more.
  target 'MELiSSA, growth of memory from 30 to 240 days' $((memory - short)) 32 MB
}
