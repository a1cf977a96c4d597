# shellcheck shell=sh disable=SC2154
# The benchmarks of runtime nodes, for releng/benchmark. Their servers listen on loopback.

# A home in the working folder, with an engineer and the password of the node-opcua PLC.
furnish() {
  export LOOPWRIGHT_HOME="$work/home" LOOPWRIGHT_PASSWORD=heater-plc
  [ -d "$LOOPWRIGHT_HOME" ] && return
  {
    "$product/bin/loopwright" trust --own &&
      echo "$LOOPWRIGHT_PASSWORD" | "$product/bin/loopwright" user add engineer --role engineer
  } >messages 2>&1 || fail "Cannot set up a home: $(cat messages)"
}

# serve NAME ARGUMENT...: starts a server that logs to NAME.log, and sets $url and $pid.
serve() {
  log=$1.log
  shift
  : >"$log"
  "$product/bin/loopwright" "$@" --port 0 2>>"$log" &
  pid=$!
  servers="$pid ${servers:-}"
  trap 'kill $servers 2>/dev/null; wait; rm -rf "$work"' EXIT
  until url=$(grep -oP -m 1 ' at \Kopc\.tcp://[\d.:]+' "$log"); do
    kill -0 $pid 2>/dev/null || fail "'loopwright $*' did not start: $(cat "$log")"
    sleep 1
  done
}

# 1,000 tanks, each under a PI controller whose set point keeps moving.
many_loops() {
  cat >Tank.mo <<END
model Tank
  input Real F(unit = "%", min = 0, max = 100);
  output Real h(unit = "%", start = 20);
  parameter Real T(unit = "s") = 30;
equation
  der(h) = (F - h) / T;
end Tank;
END
  echo '<loop format="1" name="many">'
  echo '<source name="level"><channel name="value" unit="%" schedule="40, 30s: 60, repeat 60s"/></source>'
  for i in $(seq 1000); do
    cat <<END
<compartment name="tank$i" model="Tank.mo"/>
<controller name="pi$i" type="pid" level="1" period="100 ms" hold="10s">
  <set name="inputUnit" value="%"/><set name="outputUnit" value="%"/><set name="gain" value="2"/>
  <set name="integralTime" value="20 s"/><set name="output.min" value="0"/><set name="output.max" value="100"/>
</controller>
<signal from="level.value" to="pi$i.setpoint"/><signal from="tank$i.h" to="pi$i.measurement"/>
<signal from="pi$i.output" to="tank$i.F"/>
END
  done
  echo '</loop>'
}

# Sets $loop_time, $overruns and $resident from the node.
look() {
  "$product/bin/loopwright" opcua read "$url" "$health/time" "$health/overruns" >figures 2>messages ||
    fail "The node does not answer: $(cat messages node.log)"
  read -r loop_time overruns <<END
$(cut -f 2 figures | tr '\n' ' ')
END
  resident=$(awk '/^VmRSS/ { printf "%.0f", $2 * 1024 / 1e6 }' "/proc/$pid/status")
  ticks=$(awk '{ print $14 + $15 }' "/proc/$pid/stat")
}

# The emulated plant shares the machine. Both programs get a minute in closed loop for their compilers first.
node_load() {
  health='nsu=urn:loopwright:node;s=health'
  furnish
  many_loops >many.loop
  serve plant emulate many.loop --tags io.csv
  plant=$url
  serve node node --data node
  "$product/bin/loopwright" deploy many.loop --node "$url" --endpoint "$plant" --tags io.csv --closed-loop --yes \
    --user engineer --plant-user engineer 2>messages || fail "The deployment failed: $(tail messages)"
  sleep 60
  look
  first_time=$loop_time first_overruns=$overruns first_ticks=$ticks
  sleep $((${LOOPWRIGHT_NODE_SECONDS:-600} / 2))
  look
  halfway=$resident
  sleep $((${LOOPWRIGHT_NODE_SECONDS:-600} / 2))
  look
  awk "BEGIN { printf \"\nThe first minute had %d overruns. Then in %.0f s the node used %.0f %% of a core, and ended at %d MB.\n\", \
    $first_overruns, $loop_time - $first_time, ($ticks - $first_ticks) * 100 / $(getconf CLK_TCK) / ($loop_time - $first_time), $resident }"
  target '1,000 loops at 100 ms, overruns' \
    "$(awk "BEGIN { printf \"%.3f\", ($overruns - $first_overruns) / (($loop_time - $first_time) * 10000) * 100 }")" 0.1 %
  target '1,000 loops at 100 ms, growth of memory in the second half' $((resident - halfway)) 16 MB
  # shellcheck disable=SC2086
  kill $servers && wait
}

kills() {
  need tests || exit 2
  need_node_opcua || exit 2
  furnish
  node "$root/releng/benchmarks/kills.js" "$product/bin/loopwright" "$root/tests/node-opcua/plc.js" "${LOOPWRIGHT_KILLS:-100}" \
    >figures 2>messages || fail "The kills' benchmark did not succeed: $(cat messages)"
  printf '\nKills: %s. The PLC got %s writes, the oldest of them %s ms after its reading.\n' \
    "$(figure kills)" "$(figure writes)" "$(figure oldest)"
  target 'stale writes' "$(figure stale)" 0 writes
  target 'writes that are not finite, or outside their limits' "$(figure unsound)" 0 writes
}
