# shellcheck shell=bash
# Part of the launcher: finding a JDK 25.

is_jdk_25() {
  [ -x "$1/bin/javac" ] && grep -qs '^JAVA_VERSION="25[."]' "$1/release"
}

# Prints the folder of a JDK 25. VOTERLAB_JDK, if set, is the only place that it looks.
find_jdk() {
  local candidate candidates
  if [ -n "${VOTERLAB_JDK:-}" ]; then
    candidates=("$VOTERLAB_JDK")
  else
    candidates=("${JAVA_HOME:-}" "$(dirname "$(dirname "$(readlink -f "$(command -v javac)" 2>/dev/null)")")"
      /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* ~/.sdkman/candidates/java/* ~/.jdks/*
      {,~}/Library/Java/JavaVirtualMachines/*/Contents/Home /opt/homebrew/opt/openjdk*/libexec/*/Contents/Home)
  fi
  for candidate in "${candidates[@]}"; do
    if is_jdk_25 "$candidate"; then
      printf '%s\n' "$candidate"
      return
    fi
  done
  fail "no JDK 25 was found${VOTERLAB_JDK:+ in $VOTERLAB_JDK}." \
    "Get one from https://adoptium.net/temurin/releases/?version=25, and set VOTERLAB_JDK to its folder."
}
