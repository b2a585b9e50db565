# What the scripts of this checkout share: finding a JDK, and its flags. Keep to what bash 3.2 has.
readonly JAVA_RELEASE=25
readonly VECTOR_FLAGS=(--add-modules jdk.incubator.vector)
# These only keep the JVM from warning about the store's native code.
readonly JVM_FLAGS=(--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow)

fail() {
  printf 'error: %s\n' "$1" >&2
  exit 1
}

# Sets `jdk` if the folder is a JDK whose release passes the test, -eq or -ge. Starts no JVM to ask.
try_jdk() {
  local line pattern='^JAVA_VERSION="([0-9]+)'
  [[ -x $1/bin/java && -x $1/bin/javac && -r $1/release ]] || return 1
  while IFS= read -r line || [[ -n $line ]]; do
    if [[ $line =~ $pattern ]] && test "${BASH_REMATCH[1]}" "$2" "$JAVA_RELEASE"; then
      jdk=$1
      return 0
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  local java comparison folder user=${HOME:-}
  [[ -n ${JAVA_HOME:-} ]] && try_jdk "$JAVA_HOME" -ge && return
  java=$(readlink -f "$(command -v java)" 2>/dev/null) && try_jdk "${java%/bin/java}" -ge && return
  for comparison in -eq -ge; do
    for folder in /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* /usr/local/*jdk* \
      {,"$user"}/Library/Java/JavaVirtualMachines/*/Contents/Home \
      {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
      /home/linuxbrew/.linuxbrew/opt/openjdk*/libexec \
      "${SDKMAN_DIR:-$user/.sdkman}"/candidates/java/* "$user"/.jdks/* "$user"/.gradle/jdks/* \
      "$user"/.asdf/installs/java/* "$user"/.local/share/mise/installs/java/*; do
      try_jdk "$folder" "$comparison" && return
    done
  done
  fail "Bitgrove needs JDK $JAVA_RELEASE or later: install it from https://adoptium.net, or set JAVA_HOME to yours"
}
