# shellcheck shell=sh disable=SC2154
# How time and memory grow with a loop's states, blocks and duration, for releng/benchmark.

# head_of NAME: a loop's beginning, with a set point that keeps moving.
head_of() {
  cat <<END
<loop format="1" name="$1">
<source name="wanted"><channel name="value" unit="%" schedule="40, 5min: 60, repeat 10min"/></source>
END
}

# controller NUMBER MEASUREMENT VALVE
controller() {
  cat <<END
<controller name="pi$1" type="pid" level="1" period="1 s">
  <set name="inputUnit" value="%"/><set name="outputUnit" value="%"/><set name="gain" value="1"/>
  <set name="integralTime" value="60 s"/><set name="output.min" value="0"/><set name="output.max" value="100"/>
</controller>
<signal from="wanted.value" to="pi$1.setpoint"/><signal from="$2" to="pi$1.measurement"/>
<signal from="pi$1.output" to="$3"/>
END
}

# tube CELLS: one model with a state for each cell. Its cells are alike at every length, and all are heated.
tube() {
  cat >Tube.mo <<END
model Tube
  parameter Integer n = 10;
  input Real heat(unit = "%", min = 0, max = 100);
  output Real last(unit = "%") = x[n];
protected
  parameter Real T(unit = "s") = 20;
  parameter Real K(unit = "%") = 50;
  Real x[n](each unit = "%", each start = 20);
equation
  der(x[1]) = (heat - x[1]) / T;
  for i in 2:n loop
    der(x[i]) = (x[i - 1] - x[i] + heat - 2 * x[i] * x[i] / (K + x[i])) / T;
  end for;
end Tube;
END
  head_of tube
  echo "<compartment name=\"tube\" model=\"Tube.mo\"><set name=\"n\" value=\"$1\"/></compartment>"
  controller 1 tube.last tube.heat
  echo '</loop>'
}

# cascade TANKS: each tank spills into the next, and has a controller of its own.
cascade() {
  cat >Basin.mo <<END
model Basin
  input Real valve(unit = "%", min = 0, max = 100);
  input Real above(unit = "%") = 0;
  output Real level(unit = "%", start = 20);
  parameter Real T(unit = "s") = 30;
  parameter Real K(unit = "%") = 50;
equation
  der(level) = (valve + 0.2 * above - 2 * level * level / (K + level)) / T;
end Basin;
END
  head_of cascade
  for i in $(seq "$1"); do
    echo "<compartment name=\"tank$i\" model=\"Basin.mo\"/>"
    controller "$i" "tank$i.level" "tank$i.valve"
    [ "$i" = 1 ] || echo "<signal from=\"tank$((i - 1)).level\" to=\"tank$i.above\"/>"
  done
  echo '</loop>'
}

# tenfold WHAT SMALL LARGE: compares two CPU times, each less that of starting the program.
tenfold() {
  target "ten times the $1, CPU time beyond the start" "$(awk "BEGIN { printf \"%.1f\", ($3 - $idle) / ($2 - $idle) }")" 15 times
}

scaling() {
  tube 500 >tube500.loop
  tube 5000 >tube5000.loop
  cascade 20 >cascade20.loop
  cascade 100 >cascade100.loop
  cascade 1000 >cascade1000.loop
  printf '\n%8s %8s %10s\n' 'wall [s]' 'CPU [s]' 'peak [MB]'
  measure heater --duration 1s
  idle=$cpu
  measure tube500.loop --duration 6h --every 1min --out run.csv
  few_states=$cpu
  measure tube5000.loop --duration 6h --every 1min --out run.csv
  many_states=$cpu
  measure cascade100.loop --duration 2h --every 1min --out run.csv
  few_blocks=$cpu
  measure cascade1000.loop --duration 2h --every 1min --out run.csv
  many_blocks=$cpu
  measure cascade20.loop --duration 2d --every 1min --out run.csv
  short=$cpu short_memory=$memory
  measure cascade20.loop --duration 20d --every 1min --out run.csv
  echo
  tenfold states "$few_states" "$many_states"
  tenfold blocks "$few_blocks" "$many_blocks"
  tenfold duration "$short" "$cpu"
  # The JIT compiler's peak differs by some tens of MB between runs. Keeping 24 bytes for each further instant would take more.
  target 'ten times the duration, growth of memory' $((memory - short_memory)) 32 MB
}
