# shellcheck shell=bash disable=SC2154,SC2034 # The launcher sets root and jdk, and uses what is set here.
# Part of the launcher: building and testing in a checkout.

# Runs Maven on the JDK 25. The flags keep Maven's own libraries from printing JVM warnings.
maven() {
  local mvn
  mvn=$(find_maven) || exit
  (cd "$root" && JAVA_HOME=$jdk \
    MAVEN_OPTS="--sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED ${MAVEN_OPTS:-}" \
    "$mvn" --batch-mode --no-transfer-progress "$@")
}

source_checksum() {
  (cd "$root" && find pom.xml kernels host -name target -prune -o -path '*/src/test' -prune -o \
    -type f \( -name pom.xml -o -path '*/src/*' \) -exec cksum {} + | LC_ALL=C sort | cksum | tr ' ' -)
}

# Whether a build is whole, and the libraries that it names are still in Maven's cache.
is_usable() {
  local library jars
  [ -f "$1/libraries" ] || return 1
  IFS=: read -ra jars <"$1/libraries" || true
  for library in "${jars[@]}"; do
    [ -f "$library" ] || return 1
  done
}

# Prints the folder of the jars for today's sources, and builds them if need be. Each version of the sources has a
# folder of its own, so a rebuild does not pull the jars from under a simulation that is running.
current_build() {
  local builds=$root/target/launcher build
  build=$builds/$(source_checksum)${TORNADOVM_HOME:+-tornado}
  is_usable "$build" || (
    mkdir -p "$builds" 2>/dev/null && [ -w "$builds" ] || fail "cannot build, because $builds is not writable."
    exec 9>"$builds/lock"
    # macOS has no flock command. The lock belongs to the open file, so it outlives perl.
    if command -v flock >/dev/null; then flock 9; else perl -e 'flock STDIN, 2 or die "cannot lock: $!"' <&9; fi
    is_usable "$build" || build_into "$build"
  ) || exit
  # Queued Slurm tasks name this folder, and it stays for 30 days after its last use.
  touch "$build" 2>/dev/null || true
  printf '%s\n' "$build"
}

build_into() {
  local log=$root/target/launcher/build.log
  # Here, so that what it has to say does not go into the log.
  find_maven >/dev/null || exit
  echo "voterlab: building (the first time, this downloads libraries and takes a minute or two)" >&2
  rm -rf "$1" "$root"/{kernels,host/*}/target/launcher
  if ! maven package -pl "host/cli${TORNADOVM_HOME:+,host/tornado}" -am -Dmaven.test.skip -Dvoterlab.target=target/launcher >"$log" 2>&1 </dev/null; then
    grep -F '[ERROR]' "$log" | head -n 20 >&2
    fail "the build failed. The whole log is $log"
  fi
  find "$(dirname "$1")" -mindepth 1 -maxdepth 1 -type d -mtime +30 -exec rm -rf {} +
  # The builds with and without TornadoVM of the same sources both keep their start-up caches.
  find "$(dirname "$1")" -name '*.aot' ! -path "${1%-tornado}*" -delete
  mkdir "$1" && cp "$root"/{kernels,host/*}/target/launcher/*.jar "$1" &&
    mv "$root/host/cli/target/launcher/libraries" "$1" || return
  use_build "$1"
  rehearse start >>"$log" 2>&1 &
  rehearse python >>"$log" 2>&1
  wait
}

use_build() {
  store=$1
  libraries=$(cat "$1/libraries")
  classpath="$1/*:$libraries"
}

# Sets classpath, libraries to the part of it that others wrote, and store to a folder for what goes with this build.
prepare() {
  local build
  build=$(current_build)
  use_build "$build"
}

# Some tests use CPython with its scientific packages. They skip, and say so, if those cannot be installed.
run_tests() {
  local venv=$root/target/venv requirements=$root/tests/requirements.txt
  if ! cmp -s "$requirements" "$venv/requirements.txt"; then
    if python3 -m venv "$venv" && "$venv/bin/pip" install --quiet --no-compile -r "$requirements"; then
      cp "$requirements" "$venv"
    else
      echo "voterlab: could not install the Python packages of tests/requirements.txt" >&2
    fi
  fi
  maven verify "${@/#--long/-Plong}"
}
