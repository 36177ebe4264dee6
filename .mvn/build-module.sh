# shellcheck shell=bash
# Sourced by the scripts that run a module from a checkout, once they have set $root.

fail() {
  echo "corrwatch: $*" >&2
  exit 1
}

# Succeeds if the stamp $1 is missing or older than a source of the modules that follow.
stale() {
  local stamp=$1 module sources=("$root/pom.xml")
  shift
  for module; do
    sources+=("$root/$module/pom.xml" "$root/$module/src")
  done
  # Folders count too, because deleting a file changes nothing else.
  [ ! -e "$stamp" ] || [ -n "$(find "${sources[@]}" -path '*/src/test' -prune -o -newer "$stamp" -print 2>/dev/null)" ]
}

# Waits until no other build runs in this checkout. The lock is a link to its holder's process id.
lock() {
  local lock=$root/target/build.lock holder waiting=
  { mkdir -p "$root/target" && [ -w "$root/target" ]; } 2>/dev/null ||
    fail "cannot build, because $root is not writable."
  until ln -sn $$ "$lock" 2>/dev/null; do
    holder=$(readlink "$lock") || { [ -w "$root/target" ] && [ ! -e "$lock" ] && sleep 1 && continue; } ||
      fail "cannot make the link $lock."
    if kill -0 "$holder" 2>/dev/null || ps -p "$holder" >/dev/null 2>&1; then
      [ -n "$waiting" ] || echo "corrwatch: waiting for the build in process $holder" >&2
      waiting=yes
      sleep 1
    elif [ "$(readlink "$lock")" = "$holder" ]; then
      rm -f "$lock"
    fi
  done
  trap 'rm -f "$root/target/build.lock"' EXIT
}

require_build_tools() {
  local javac=${JAVA_HOME:+$JAVA_HOME/bin/}javac version
  version=$("$javac" -version 2>&1 | sed -n 's/^javac //p') || true
  [ -n "$version" ] ||
    fail "building needs a JDK, 17 or later, and $javac was not found. Install one, or set JAVA_HOME."
  [ "${version%%[!0-9]*}" -ge 17 ] ||
    fail "building needs JDK 17 or later, and $javac is $version. Install one, or set JAVA_HOME."
  type -P mvn >/dev/null || fail "building needs Maven, 3.6.3 or later, and mvn was not found. Install it."
  version=$(mvn -B -v 2>/dev/null | sed -n 's/.*Apache Maven \([0-9.]*\).*/\1/p')
  case $version in
    [12].* | 3.[0-5].* | 3.6.[0-2]) fail "building needs Maven 3.6.3 or later, and mvn is $version." ;;
  esac
}

# Packages the module $1 if it or any of the modules that follow has changed, and gathers its jars
# in its target/run/lib. They are copies, so a later build does not disturb a running process.
build_if_stale() {
  local target=$root/$1/target
  stale "$target/run/built" "$@" || return 0
  (
    lock
    stale "$target/run/built" "$@" || exit 0
    require_build_tools
    echo "corrwatch: building, which the first time includes downloading the libraries" >&2
    rm -rf "${target:?}/lib" "$target"/*.jar "$target/next"
    mkdir -p "$target/next/lib"
    touch "$target/next/built" # now, so that an edit during the build counts as newer
    (cd "$root" && mvn -B -q -ntp -Dstyle.color=never -Dquick -Dmaven.test.skip=true -pl "$1" -am package) \
      >"$target/build.log" 2>&1 || { cat "$target/build.log" >&2 && fail "the build failed."; }
    cp "$target"/*.jar "$target"/lib/*.jar "$target/next/lib"
    [ ! -d "$root/$1/src/dist" ] || cp -R "$root/$1/src/dist/." "$target/next"
    rm -rf "$target/run"
    mv "$target/next" "$target/run"
  ) </dev/null >&2
}
