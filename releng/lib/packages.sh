# shellcheck shell=sh
# System packages. Each is probed by what it provides, so that one installed by other means counts.

has_command() { command -v "$1" >/dev/null 2>&1; }

has_library() { /sbin/ldconfig -p 2>/dev/null | grep -qF "$1"; }

# Finds a JDK of version 17 or later, and makes it Maven's.
has_jdk() {
  for javac in "${JAVA_HOME:-/nonexistent}/bin/javac" /usr/lib/jvm/*-17-*/bin/javac "$(command -v javac)" /usr/lib/jvm/*/bin/javac; do
    [ -x "$javac" ] || continue
    jdk=$(readlink -f "$javac")
    jdk=${jdk%/bin/*}
    version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$jdk/release" 2>/dev/null)
    if [ "${version:-0}" -ge 17 ]; then
      export JAVA_HOME="$jdk"
      return
    fi
  done
  return 1
}

# Prints the Debian packages that are missing for a purpose.
lacking() {
  case $1 in
    build)
      has_jdk || echo openjdk-17-jdk-headless
      has_command mvn || echo maven
      ;;
    plots)
      has_library libfreetype.so.6 || echo libfreetype6
      has_library libharfbuzz.so.0 || echo libharfbuzz0b
      has_command fc-list || echo fontconfig
      fc-list 2>/dev/null | grep -qiE '\.(ttf|otf|ttc)' || echo fonts-dejavu-core
      ;;
    window) has_library libgtk-3.so.0 || echo libgtk-3-0 ;;
    tests)
      has_command xvfb-run || echo xvfb
      has_command gcc || echo gcc
      [ -f /usr/include/stdio.h ] || echo libc6-dev
      has_command xauth || echo xauth
      has_command xdotool || echo xdotool
      [ -r /usr/share/i18n/locales/de_DE ] || echo locales
      has_command script || echo bsdutils
      has_command node || echo nodejs
      has_command npm || echo npm
      ls /usr/lib/*/faketime/libfaketimeMT.so.1 >/dev/null 2>&1 || echo libfaketime
      has_command initdb || ls /usr/lib/postgresql/*/bin/initdb >/dev/null 2>&1 || echo postgresql
      ;;
    benchmark) [ -x /usr/bin/time ] || echo time ;;
    peers)
      has_command g++ || echo g++
      has_command pkg-config || echo pkg-config
      [ -f /usr/include/sunlinsol/sunlinsol_klu.h ] || echo libsundials-dev
      [ -f /usr/include/suitesparse/klu.h ] || echo libsuitesparse-dev
      pkg-config --exists ipopt 2>/dev/null || echo coinor-libipopt-dev
      ;;
  esac
}

# Installs node-opcua, the independent stack that the OPC UA tests talk to, unless it is there as the lock file pins it.
need_node_opcua() (
  # shellcheck disable=SC2154
  cd "$root/tests/node-opcua" || exit 1
  cmp -s package-lock.json node_modules/.installed && exit 0
  say "Installing node-opcua ..."
  if ! output=$(npm ci --ignore-scripts --no-audit --no-fund 2>&1 </dev/null); then
    printf '%s\n' "$output" | tail -n 10 >&2
    say "That failed. It needs Node.js 18 or later. Run 'npm ci' in $PWD to see why."
    exit 1
  fi
  cp package-lock.json node_modules/.installed
)

# need PURPOSE...: installs what is missing for them, or says how to and fails.
need() {
  packages=$(for purpose; do lacking "$purpose"; done | xargs)
  [ -n "$packages" ] || return 0
  if ! has_command apt-get; then
    say "Install what Debian calls $packages with this system's package manager."
    return 1
  fi
  as_root=
  if [ "$(id -u)" != 0 ]; then
    as_root='sudo -n'
    if ! sudo -n true </dev/null 2>/dev/null; then
      say "Some system packages are missing. Install them with:"
      say "  sudo apt-get update && sudo apt-get install $packages"
      return 1
    fi
  fi
  say "Installing $packages ..."
  apt="$as_root env DEBIAN_FRONTEND=noninteractive apt-get -q -y -o DPkg::Lock::Timeout=300"
  # One source that cannot be reached fails the update, though the others may have all that is needed.
  # shellcheck disable=SC2086
  if ! output=$(exec 2>&1 </dev/null; $apt update; $apt install --no-install-recommends $packages); then
    printf '%s\n' "$output" | tail -n 10 >&2
    say "That failed. Install them with:"
    say "  sudo apt-get update && sudo apt-get install $packages"
    return 1
  fi
}
