# shellcheck shell=sh disable=SC2154
# The benchmark of the recorder, for releng/benchmark.

# The store is in $TMPDIR, which must be on a disk of the kind that a node would have, with 3 GB free.
history() {
  has_jdk || fail "The history's benchmark needs a JDK."
  milo=$(printf '%s:' "$product"/plugins/org.loopwright.milo_*/lib/*.jar)
  "$JAVA_HOME/bin/java" -XX:+UseSerialGC -cp "$milo$product/plugins/*" "$root/releng/benchmarks/HistoryBenchmark.java" "$work" \
    >figures 2>messages || fail "The history's benchmark did not succeed: $(cat messages)"
  printf '\n1,000 loops at 100 ms take %s %% of a core to record, and %s MB of disk a minute.\n' "$(figure load)" "$(figure disk)"
  target '5,000 noisy signals and the samples of 1,000 controllers, flat out' "$(figure rate)" 50000 values/s least
  target 'the same at 100 ms, longest wait for a commit' "$(figure wait)" 1 s
  target 'a month of one 1 s signal, opened and decimated' "$(figure month)" 1 s
  target 'the same from a node, fetched and drawn' "$(figure drawn)" 1 s
  printf 'Eleven days of it, for which every chunk is opened, take %s s.\n' "$(figure dearest)"
}
