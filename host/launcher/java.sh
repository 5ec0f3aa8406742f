# shellcheck shell=bash disable=SC2154,SC2034 # The launcher sets root, jdk, store and classpath.
# Part of the launcher: starting the JVM.

# Sets the array java to the command that starts voterlab, with any further JVM flags.
#
# JDK 25 would keep machine code for its adapters in the start-up cache, and run it on another processor without a check.
# It would also keep the rehearsal's profiles, and every start would then compile what was busy there.
java_command() {
  java=("$jdk/bin/java" "@$root/host/jvm.options" -XX:+UseParallelGC -XX:MaxRAMPercentage=75
    -XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching -XX:-AOTRecordTraining -XX:-AOTReplayTraining
    "@$root/host/jit.options" "-Djava.io.tmpdir=${TMPDIR:-/tmp}" "-Dvoterlab.pythonPath=$root/scripts" "$@"
    -cp "$classpath" voterlab.cli.Main)
}

# Sets cache to the name of the start-up cache for a command. GraalPy's classes would slow every other start, so it has its own.
choose_cache() {
  cache=start
  if [[ $1 =~ ^(run|paper)$ && -z ${VOTERLAB_PYTHON:-} ]]; then cache=python; fi
}

# Makes the JVM's cache of loaded classes with this name, which halves the time to start. TornadoVM's flags rule it out.
rehearse() {
  [ -z "${TORNADOVM_HOME:-}" ] || return 0
  local made=$store/$1.$$.aot job=(rehearse)
  if [ "$1" = python ]; then job=(run "$root/host/launcher/rehearsal.py"); fi
  java_command "-XX:AOTCacheOutput=$made" "${@:2}"
  VOTERLAB_PYTHON='' "${java[@]}" "${job[@]}" </dev/null && mv "$made" "$store/$1.aot"
  return 0
}

# Saves a text in the store, under a name of its own, and prints the path.
stored() {
  local file
  file=$store/$(cksum <<<"$1" | tr ' ' -)
  [ -f "$file" ] || { printf '%s\n' "$1" >"$file.$$" && mv "$file.$$" "$file"; }
  printf '%s\n' "$file"
}
