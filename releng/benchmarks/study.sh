# shellcheck shell=sh disable=SC2154
# A study on one core and on two, for releng/benchmark.

# on CORES FILE: runs the study on those cores alone, Java's own threads included, and sets $wall.
on() {
  LOOPWRIGHT_HOME=$work /usr/bin/time -o usage -f '%e %U %S' taskset -c "$1" "$product/bin/loopwright" study melissa \
    --duration 10d --vary 'cabin.RQ=uniform(0.8, 0.95)' --runs 60 --out "$2" 2>messages ||
    fail "The study did not succeed: $(cat messages)"
  read -r wall cpu <<END
$(tail -n 1 usage | awk '{ printf "%.1f %.1f", $1, $2 + $3 }')
END
  printf '%8s %8s  on core %s\n' "$wall" "$cpu" "$1"
}

study() {
  [ "$(nproc)" -ge 2 ] || fail "The study's benchmark needs two cores."
  # The first and the last that it may use. If those are threads of one core, choose others with taskset.
  cores=$(taskset -cp $$ | sed 's/.*: //')
  printf '\n%8s %8s  60 runs of 10 days of MELiSSA, whole process\n' 'wall [s]' 'CPU [s]'
  on "${cores%%[-,]*}" one.csv
  one=$wall
  on "${cores%%[-,]*},${cores##*[-,]}" two.csv
  cmp -s one.csv two.csv || fail 'The rows differ between one core and two.'
  echo
  target 'a study on two cores against one' "$(awk "BEGIN { printf \"%.2f\", $one / $wall }")" 1.8 times least
}
