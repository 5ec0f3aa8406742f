# shellcheck shell=bash
# Part of the launcher: TornadoVM's SDK.

# Prints the SDK's JVM flags as an argument file, or nothing without TORNADOVM_HOME.
#
# A released SDK has them in a template, because it does not know where it will be unpacked. Two things are taken out:
# the current folder on the module path, where a stray jar would keep the JVM from starting, and ALL-SYSTEM, which
# brings in incubator modules and their warning.
tornado_flags() {
  [ -n "${TORNADOVM_HOME:-}" ] || return 0
  local sdk=$TORNADOVM_HOME file line
  file=$sdk/tornado-argfile.template
  [ -f "$file" ] || file=$sdk/tornado-argfile
  [ -f "$file" ] || fail "TORNADOVM_HOME is $sdk, which is not a TornadoVM SDK: it has no tornado-argfile.template." \
    "Point it at the SDK 5.2.0-jdk25, or unset it to run on the CPU."
  [ -f "$sdk/share/java/tornado/tornado-api-5.2.0-jdk25.jar" ] ||
    fail "the TornadoVM in $sdk is not version 5.2.0-jdk25." "Install that one, or unset TORNADOVM_HOME to run on the CPU."
  while IFS= read -r line || [ -n "$line" ]; do
    line=${line/--module-path .:/--module-path }
    line=${line/ALL-SYSTEM,/}
    printf '%s\n' "${line//\$\{TORNADOVM_HOME\}/\"$sdk\"}"
  done <"$file"
  # The SDK puts Truffle on the module path, where GraalPy then finds it.
  echo --enable-native-access=org.graalvm.truffle
}

# Keeps the signal handlers of the JDK in $1 ahead of a driver's.
#
# The JVM takes SIGSEGV in normal running. A driver built on LLVM, such as PoCL, replaces its handler with a one-shot
# one, and the process can then die without a report. The loader cannot preload a path that has a space or a colon.
chain_signals() {
  local library=$1/lib/libjsig.so
  if [ -f "$library" ] && [[ $library != *[\ :]* ]]; then export LD_PRELOAD=$library${LD_PRELOAD:+:$LD_PRELOAD}; fi
}
