# shellcheck shell=bash disable=SC2154,SC2034 # The launcher sets root and jdk, and uses what is set here.
# Part of the launcher: a copy that came with its jars, and may not write to its own folder.

# Sets classpath, libraries to the list of its jars, and store to a folder of the user's for what this copy makes.
prepare() {
  local folder
  folder=$(cache_folder)
  # Java's start-up cache holds only for jars with the same paths and times.
  local own=("$root"/lib/voterlab-*.jar)
  store=$folder/$({ date -r "${own[0]}" +%s && cksum "${own[@]}" "$jdk/release"; } | cksum | tr ' ' -)
  if [ ! -d "$store" ]; then
    # Queued Slurm tasks name such a folder, and it stays for 30 days after its last use.
    find "$folder" -mindepth 1 -maxdepth 1 -type d -name '[0-9]*-[0-9]*' -mtime +30 -exec rm -rf {} + 2>/dev/null || true
  fi
  mkdir -p "$store" && touch "$store"
  classpath="$root/lib/*"
  libraries=$(printf '%s:' "$root"/lib/*.jar)
  flags+=("-Dpolyglot.engine.userResourceCache=$folder/graalpy" "-Dpolyglot.python.PyCachePrefix=$folder/pycache")
  if [ -n "${TORNADOVM_HOME:-}" ]; then
    [ -d "$store/tornado" ] || compile_engine
    classpath+=:$store/tornado
  elif [ ! -f "$store/$cache.aot" ] && claim "$store/$cache.log"; then
    # This command does not wait for it, and later ones find it.
    (trap '' HUP INT && rehearse "$cache" "${flags[@]}") >>"$store/$cache.log" 2>&1 </dev/null &
  fi
}

# Whether this process is the one that makes a file. After a day another may try again.
claim() {
  find "$1" -mtime +0 -delete 2>/dev/null || true
  (set -o noclobber && : >"$1") 2>/dev/null
}

# The GPU engine comes as source, because it can only be compiled against the user's SDK.
compile_engine() {
  local sources=$root/host/tornado/src/main classes=$store/tornado.$$
  "$jdk/bin/javac" -g -proc:none -nowarn -d "$classes" -cp "$classpath:$TORNADOVM_HOME/share/java/tornado/*" \
    "$sources"/java/voterlab/tornado/*.java >&2 || fail "the GPU engine does not compile against $TORNADOVM_HOME."
  cp -R "$sources/resources/." "$classes" && chmod -R u+w "$classes"
  [ -d "$store/tornado" ] || mv "$classes" "$store/tornado"
}

run_tests() {
  fail "the tests are in a checkout of the source, and this is an installed copy. 'voterlab crossvalidate' checks it."
}
