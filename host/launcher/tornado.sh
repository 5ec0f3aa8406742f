# shellcheck shell=bash
# Part of the launcher: TornadoVM's SDK.

# Prints the first of the linker's complaints about the SDK in $1 that matches $2, or fails if there is none.
unlinked() {
  grep -m 1 -oE "$2" <<<"$(LC_ALL=C ldd "$1"/lib/libtornado-*.so 2>&1)"
}

# Prints why the SDK in $1 cannot be used with the JDK in $2, or nothing if it can.
sdk_fault() {
  local lacking
  if [ ! -f "$1/tornado-argfile.template" ] && [ ! -f "$1/tornado-argfile" ]; then
    echo "TORNADOVM_HOME is $1, which is not a TornadoVM SDK: it has no tornado-argfile.template. Point it at the SDK 5.2.0-jdk25."
  elif [ ! -f "$1/share/java/tornado/tornado-api-5.2.0-jdk25.jar" ]; then
    echo "The TornadoVM in $1 is not version 5.2.0-jdk25. SDKMAN has that as 5.2.0-jdk25-cuda for NVIDIA's cards, and as 5.2.0-jdk25-opencl for others."
  elif grep -qs '^GRAALVM_VERSION=' "$2/release"; then
    echo "The JDK in $2 is GraalVM, whose compiler clashes with TornadoVM's. Set VOTERLAB_JDK to another JDK 25, such as Temurin."
  elif grep -qsE '^JAVA_VERSION="25(\.0\.[01](\.[0-9]+)?)?"' "$2/release"; then
    echo "TornadoVM needs JDK 25.0.2 or later, and the one in $2 is older. Set VOTERLAB_JDK to a newer one."
  elif lacking=$(unlinked "$1" "(GLIBCXX|CXXABI)_[0-9.]+' not found"); then
    echo "This system's libstdc++ is too old for TornadoVM: it lacks ${lacking%%\'*}. Put a newer one, such as that of a cluster's gcc module, on LD_LIBRARY_PATH."
  elif [ -f "$1/lib/libtornado-opencl.so" ]; then
    return
  elif [ -f "$1/lib/libtornado-ptx.so" ] && [ ! -f "$1/lib/libtornado-cuda.so" ]; then
    echo "The TornadoVM in $1 has the PTX back end, whose code NVIDIA's assembler rejects. Use the CUDA back end: sdk install tornadovm 5.2.0-jdk25-cuda"
  elif lacking=$(unlinked "$1" "lib(cuda|nvrtc)\.so[0-9.]* => not found"); then
    echo "TornadoVM's CUDA back end cannot find ${lacking%% *}. It needs libcuda from NVIDIA's driver and libnvrtc from the CUDA toolkit. Put their folders on LD_LIBRARY_PATH."
  fi
}

# Leaves TORNADOVM_HOME set only if that SDK works with the JDK in $1, and else adds the reason to flags. The command $2
# fails if it is there to try the device.
check_sdk() {
  [ -n "${TORNADOVM_HOME:-}" ] || return 0
  # Maven takes the SDK's jar by an absolute path only.
  if [[ $TORNADOVM_HOME != /* ]]; then TORNADOVM_HOME=$PWD/$TORNADOVM_HOME; fi
  local fault
  fault=$(sdk_fault "$TORNADOVM_HOME" "$1")
  [ -n "$fault" ] || return 0
  case $2 in
    devices | crossvalidate | test) fail "$fault" "Or unset TORNADOVM_HOME to go without a GPU." ;;
  esac
  printf 'voterlab: going on without a GPU. %s\n' "$fault" >&2
  unset TORNADOVM_HOME
  flags+=("-Dvoterlab.sdkFault=$fault")
}

# Prints the SDK's JVM flags as an argument file, or nothing without TORNADOVM_HOME.
#
# A released SDK has them in a template, because it does not know where it will be unpacked. Two things are taken out:
# the current folder on the module path, where a stray jar would keep the JVM from starting, and ALL-SYSTEM, which
# brings in incubator modules and their warning. Our Commons Math, from the class path $1, goes ahead of the SDK's older one.
tornado_flags() {
  [ -n "${TORNADOVM_HOME:-}" ] || return 0
  local file=$TORNADOVM_HOME/tornado-argfile.template mark=\$\{TORNADOVM_HOME\} line math
  math=$(grep -m 1 '/commons-math3-[^/]*$' <<<"${1//:/$'\n'}")
  [ -f "$file" ] || file=$TORNADOVM_HOME/tornado-argfile
  while IFS= read -r line || [ -n "$line" ]; do
    line=${line/--module-path .:/--module-path }
    line=${line/ALL-SYSTEM,/}
    if [[ $line == --module-path\ * ]]; then line="--module-path \"$math\":${line#--module-path }"; fi
    # A substitution would not do: bash 5.2 reads an & in the path as the text that it replaces.
    while [[ $line == *"$mark"* ]]; do
      printf '%s"%s"' "${line%%"$mark"*}" "$TORNADOVM_HOME"
      line=${line#*"$mark"}
    done
    printf '%s\n' "$line"
  done <"$file"
  # The SDK puts Truffle on the module path, where GraalPy then finds it.
  echo --enable-native-access=org.graalvm.truffle
  if [ -f "$TORNADOVM_HOME/lib/libtornado-cuda.so" ]; then echo --enable-native-access=tornado.drivers.cuda; fi
  # Its compiler must inline a whole kernel, and reads this only when the JVM starts.
  echo -Djdk.graal.MethodInlineBailoutLimit=0
}

# Keeps the signal handlers of the JDK in $1 ahead of a driver's.
#
# The JVM takes SIGSEGV in normal running. A driver built on LLVM, such as PoCL, replaces its handler with a one-shot
# one, and the process can then die without a report. The loader cannot preload a path that has a space or a colon.
chain_signals() {
  local library=$1/lib/libjsig.so
  if [ -f "$library" ] && [[ $library != *[\ :]* ]]; then export LD_PRELOAD=$library${LD_PRELOAD:+:$LD_PRELOAD}; fi
}
