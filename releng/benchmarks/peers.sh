# shellcheck shell=sh disable=SC2154
# Our integrator beside CVODE and our SQP beside IPOPT, on what the examples ask of them in closed loop.

build_peers() {
  sources=$root/releng/benchmarks/peers
  mkdir -p peers
  cp "$sources/native/model.h" .
  # shellcheck disable=SC2046
  g++ -O2 -fopenmp-simd -shared -fPIC -o libpeers.so "$sources"/native/*.cpp \
    -I"$JAVA_HOME/include" -I"$JAVA_HOME/include/linux" -I/usr/include/suitesparse $(pkg-config --cflags --libs ipopt) \
    -lsundials_cvode -lsundials_sunlinsolklu -lsundials_sunmatrixsparse -lsundials_nvecserial &&
    find "$sources/src" -name '*.java' -exec "$JAVA_HOME/bin/javac" -proc:none -d peers -cp "$product/plugins/*" {} +
}

# race EXAMPLE SCENARIO STRETCHES LENGTH [plant] [mpc]. BLAS keeps to one thread, whose time is what is counted.
race() {
  # shellcheck disable=SC2086
  OPENBLAS_NUM_THREADS=1 OMP_NUM_THREADS=1 "$JAVA_HOME/bin/java" -XX:+UseSerialGC $compiler -Xss16m \
    -Djava.library.path=. -cp "peers:$product/plugins/*" org.loopwright.peers.Peers "$@" ||
    fail "The comparison on $1 did not succeed."
}

speedup() { figure "$1" | cut -d ' ' -f 3; }

peers() {
  need peers || exit 2
  has_jdk || fail "The comparison with the native solvers needs a JDK."
  build_peers || fail "The comparison with the native solvers did not compile."
  # Java compiles our side as the start script has it do for a simulation.
  compiler=$(sed -n "/^  *compiler='/,/'\$/ { s/compiler=//; s/'//g; p; }" "$product/bin/loopwright")
  [ -n "$compiler" ] || fail "The start script sets no options for Java's compiler. Adapt releng/benchmarks/peers.sh to it."
  : >figures
  race melissa reference 12 4h plant mpc
  race co2-removal high 3 6h plant mpc
  race cold-box split4 1 20min plant
  race four-tank linear 1 15min plant
  race photobioreactor S1-nmpc 1 1d plant
  race wastewater W2 1 900min plant

  printf '\n| Work | Ours, µs | Peer, µs | Times as fast | Least and most of five rounds |\n|---|---|---|---|---|\n'
  awk '{ printf "| %s | %s | %s | %s | %s to %s |\n", $1, $2, $3, $4, $5, $6 }' figures
  echo
  target "MELiSSA's plant beside CVODE" "$(speedup melissa-plant)" 5 times least
  target "MELiSSA's level 2 beside IPOPT, warm" "$(speedup melissa-mpc)" 20 times least
  target 'CO2-removal horizon beside IPOPT, warm' "$(speedup co2-removal-mpc)" 1 times least
}
