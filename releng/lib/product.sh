# shellcheck shell=sh
# Builds the product, and keeps a copy of it for each state of the sources. The caller sets $root.
# Programs run from the copy, which no build touches. Descriptor 8 locks the build, and 9 marks a copy as in use.

# shellcheck disable=SC2154
copies=$root/releng/.installed
assembled=$root/releng/org.loopwright.product/target/products/loopwright/linux/gtk/x86_64

say() { printf '%s\n' "$*" >&2; }

fail() {
  say "error: $*"
  exit 2
}

# shellcheck source=releng/lib/packages.sh
. "$root/releng/lib/packages.sh"

# Sets $product to the copy that belongs to the sources as they are now, whether or not it exists.
name_product() {
  product=$copies/$(
    cd "$root" &&
      find pom.xml .mvn bundles features targetplatform releng/annotations releng/codegen releng/jdt.prefs \
        releng/org.loopwright.product releng/org.loopwright.spark \
        \( -path '*/src/*' -type d \) -o \
        \( -name target -o -name src-gen -o -name '.polyglot.*' -o -name .tycho-consumer-pom.xml -o -name pom.tycho \
        -o -path bundles/org.loopwright.model/icons -o -path bundles/org.loopwright.milo/lib \) -prune -o -type f -exec cksum {} + |
      LC_ALL=C sort | cksum | tr ' ' -
  )
}

lock_build() {
  has_command flock || fail "The command flock is missing. Install util-linux."
  mkdir -p "$copies" 2>/dev/null && [ -w "$copies" ] || fail "Cannot write to $copies. Build in a copy of your own."
  exec 8>>"$copies/build.lock"
  flock -n 8 || { say "Waiting for another build of Loopwright ..." && flock 8; }
}

maven() {
  (cd "$root" && has_jdk && LC_ALL=C.UTF-8 exec "$@") </dev/null 9<&-
}

# Copies the assembled product to $product, and deletes the other copies that nothing runs from. Needs the build lock.
keep_product() {
  for old in "$copies"/*/; do
    [ -d "$old" ] && [ "$old" != "$product/" ] || continue
    flock -n "$old" rm -rf "$old" || true
  done
  [ ! -d "$product" ] || return 0
  cp -Rp "$assembled" "$copies/draft" && rm -rf "$copies/draft/configuration"/cache-* && mv "$copies/draft" "$product"
}

# build MESSAGE [MAVEN_OPTION...]: needs the build lock.
build() {
  need build || exit 2
  say "$1"
  shift
  if ! maven ./mvnw -B -ntp -DproductOnly "$@" clean package >"$copies/build.log" 2>&1; then
    # Maven's first error says what is wrong; its advice and its reactor summary do not.
    sed -n '/osgi\.platform/d; /^\[ERROR\]/,${ /^\[INFO\] ---\|To see the full stack trace/q; p; }' "$copies/build.log" |
      head -n 30 | grep . >&2 || tail "$copies/build.log" >&2
    fail "The build failed. All its output is in $copies/build.log."
  fi
}

build_product() {
  build "Building Loopwright (the first time takes a few minutes) ..."
  keep_product || fail "Cannot copy the product to $product. Free some space there."
}

hold_product() {
  [ -d "$product" ] && command exec 9<"$product" && flock -s 9 && [ -x "$product/bin/loopwright" ]
}

# Sets $product to an installation of the present sources, which stays for as long as this process lives.
use_product() {
  name_product
  hold_product 2>/dev/null && return
  lock_build
  name_product
  if ! hold_product; then
    exec 9<&-
    rm -rf "$product"
    build_product
    hold_product || fail "The build left no product in $product."
  fi
  exec 8>&-
}

# Adds the optional Spark package to $product, with Spark's own jars. It appears whole.
add_spark() {
  [ ! -d "$product/spark" ] || return 0
  lock_build
  if [ ! -d "$product/spark" ]; then
    build "Building the Spark package (the first time fetches 160 MB) ..." -f releng/org.loopwright.spark/pom.xml
    rm -rf "$product/spark.draft"
    cp -Rp "$root/releng/org.loopwright.spark/target/spark" "$product/spark.draft" && mv "$product/spark.draft" "$product/spark" ||
      fail "Cannot copy the Spark package to $product. Free some space there."
  fi
  exec 8>&-
}
