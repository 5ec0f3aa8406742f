# shellcheck shell=bash
# Part of the launcher: finding a JDK 25 and Maven, or fetching them.

# Prints the user's folder for voterlab's cache.
cache_folder() {
  local folder=${XDG_CACHE_HOME:-${HOME:-}/.cache}/voterlab
  if ! mkdir -p "$folder" 2>/dev/null || [ ! -w "$folder" ]; then
    folder=${TMPDIR:-/tmp}/voterlab-cache-$UID
    (umask 077 && mkdir -p "$folder") 2>/dev/null || true
    if [ ! -O "$folder" ] || [ -L "$folder" ]; then fail "there is no folder for a cache. Set XDG_CACHE_HOME to one that you can write to."; fi
  fi
  printf '%s\n' "$folder"
}

is_jdk_25() {
  [ -x "$1/bin/javac" ] && grep -qs '^JAVA_VERSION="25[."]' "$1/release"
}

# Prints the folder of a JDK 25. VOTERLAB_JDK, if set, is the only place that it looks.
find_jdk() {
  local candidate
  if [ -n "${VOTERLAB_JDK:-}" ]; then
    is_jdk_25 "$VOTERLAB_JDK" || fail "no JDK 25 was found in $VOTERLAB_JDK. Set VOTERLAB_JDK to the folder of one, or unset it."
    printf '%s\n' "$VOTERLAB_JDK"
    return
  fi
  for candidate in "${JAVA_HOME:-}" "$(dirname "$(dirname "$(readlink -f "$(command -v javac)" 2>/dev/null)")")" \
    /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* ~/.sdkman/candidates/java/* ~/.jdks/* \
    {,~}/Library/Java/JavaVirtualMachines/*/Contents/Home {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/*/Contents/Home; do
    if is_jdk_25 "$candidate"; then
      printf '%s\n' "$candidate"
      return
    fi
  done
  from_conda_forge "JDK 25" openjdk lib/jvm openjdk=25
}

# Prints the path of the mvn command.
find_maven() {
  command -v mvn || from_conda_forge Maven maven bin/mvn --no-deps 'maven>=3.8,<4'
}

# Prints the path of the file $3 in the cached conda environment $2, which the further arguments create if need be.
from_conda_forge() {
  local title=$1 file=$3 link conda place
  link=$(cache_folder)/$2 || exit
  shift 3
  if [ ! -e "$link/$file" ]; then
    conda=$(find_conda) || fail "no $title was found. Run this command, and then try again:" "  $(install_command)"
    echo "voterlab: no $title was found, so $(basename "$conda") is fetching it from conda-forge into $link" >&2
    # An environment cannot be moved, so a link marks it as complete.
    place=$link.$$
    if ! "$conda" create --yes --quiet --prefix "$place" --override-channels --channel conda-forge "$@" >"$link.log" 2>&1 </dev/null ||
      [ ! -e "$place/$file" ]; then
      rm -rf "$place"
      fail "that failed, and $link.log says why. To install it by other means, run:" "  $(install_command)"
    fi
    ln -sfn "$place" "$link"
  fi
  printf '%s\n' "$link/$file"
}

# These are often shell functions, which a script does not see. Their set-up then names the programs in variables.
find_conda() {
  local program
  for program in "${MAMBA_EXE:-}" micromamba mamba "${CONDA_EXE:-}" conda ~/.local/bin/micromamba; do
    if command -v "$program"; then return; fi
  done
  return 1
}

install_command() {
  if [ "$(uname)" = Darwin ] && command -v brew >/dev/null; then
    echo "brew install openjdk@25 maven"
  elif apt-cache show openjdk-25-jdk >/dev/null 2>&1; then
    echo "sudo apt install openjdk-25-jdk maven"
  elif command -v dnf >/dev/null; then
    echo "sudo dnf install java-25-openjdk-devel maven"
  else
    echo "bash <(curl -L https://micro.mamba.pm/install.sh)   # micromamba, with which voterlab fetches the rest"
  fi
}
