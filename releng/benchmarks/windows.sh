# shellcheck shell=sh disable=SC2154
# The benchmarks that draw on a screen of their own, for releng/benchmark.

# The workbench opens a loop of 500 blocks on a screen of its own, and drags one of them.
diagram() {
  need window tests || exit 2
  LOOPWRIGHT_BENCHMARK=diagram XDG_STATE_HOME=$work xvfb-run -a -s '-screen 0 1920x1080x24' \
    "$product/bin/loopwright" ide >figures 2>messages || true
  if [ -z "$(figure closeDrop)" ] || [ "$(figure problems)" != 0.00 ]; then
    cat figures messages >&2
    fail "The diagram's benchmark did not succeed."
  fi
  printf '\nThe check of 500 blocks has ended %s s after they were opened. Another takes %s s, and routing after a move %s s.\n' \
    "$(figure checked)" "$(figure check)" "$(figure closeDrop)"
  target '500 blocks, opened and drawn with ports and wires' "$(figure open)" 2 s
  target '500 blocks, dragging with all in view' "$(figure fitted)" 30 frames/s least
  target '500 blocks, dragging at full size' "$(figure close)" 30 frames/s least
}

trends() {
  need window tests || exit 2
  has_jdk || fail "The trends' benchmark needs a JDK."
  xvfb-run -a -s '-screen 0 1920x1080x24' "$JAVA_HOME/bin/java" -cp "$product/plugins/*" \
    "$root/releng/benchmarks/TrendBenchmark.java" >figures 2>messages || fail "The trends' benchmark did not succeed: $(cat messages)"
  read -r median longest <figures
  printf '\nThe slowest of the redraws took %s ms.\n' "$longest"
  target 'ten trends of a million points, median redraw' "$median" 100 ms
}
