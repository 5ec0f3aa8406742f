# shellcheck shell=bash disable=SC2154 # The launcher sets root, jdk, store and classpath.
# Part of the launcher: starting the JVM.

# Sets the array java to the command that starts voterlab, with any further JVM flags.
#
# JDK 25 would keep machine code for its adapters in the start-up cache, and run it on another processor without a check.
java_command() {
  java=("$jdk/bin/java" "@$root/host/jvm.options" -XX:+UseParallelGC -XX:MaxRAMPercentage=75
    -XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching "@$root/host/jit.options" "-Djava.io.tmpdir=${TMPDIR:-/tmp}" "-Dvoterlab.pythonPath=$root/scripts" "$@"
    -cp "$classpath" voterlab.cli.Main)
}

# Makes the JVM's cache of loaded classes, which halves the time to start. TornadoVM's flags rule it out.
rehearse() {
  [ -z "${TORNADOVM_HOME:-}" ] || return 0
  java_command "-XX:AOTCacheOutput=$store/$$.aot" "$@"
  VOTERLAB_PYTHON='' "${java[@]}" run "$root/host/launcher/rehearsal.py" </dev/null && mv "$store/$$.aot" "$store/start.aot"
  return 0
}

# Saves a text in the store, under a name of its own, and prints the path.
stored() {
  local file
  file=$store/$(cksum <<<"$1" | tr ' ' -)
  [ -f "$file" ] || { printf '%s\n' "$1" >"$file.$$" && mv "$file.$$" "$file"; }
  printf '%s\n' "$file"
}
