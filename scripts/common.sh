# Shared by the scripts: installing packages and building. Progress goes to standard error.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# install_packages STAGE...
install_packages() {
  local wanted missing=() name sudo=()
  wanted=$(awk -v stages=" $* " 'index(stages, " " $1 " ") {print $2}' "$root/scripts/packages")
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    hint="This is not Debian. Install your system's equivalents of: $(echo $wanted)"
    return
  fi
  local installed
  installed=$(dpkg-query -W -f '${Package} ${db:Status-Status} ${Version}\n' $wanted 2>/dev/null || true)
  for name in $wanted; do
    grep -qF "$name installed" <<<"$installed" || missing+=("$name")
  done
  # FLINT 3 contains Arb and Antic.
  if grep -q '^libflint-dev installed [3-9]' <<<"$installed"; then
    missing=($(printf '%s\n' "${missing[@]}" | grep -vx -e libflint-arb-dev -e libantic-dev || true))
  fi
  [ ${#missing[@]} -eq 0 ] && return
  echo "Installing ${missing[*]}" >&2
  if [ "$(id -u)" -ne 0 ]; then
    command -v sudo >/dev/null || { echo "As root, run: apt-get install ${missing[*]}" >&2; exit 1; }
    sudo=(sudo)
  fi
  "${sudo[@]}" apt-get update >&2
  if apt-cache show libflint-dev | grep -q '^Version: [3-9]'; then
    missing=($(printf '%s\n' "${missing[@]}" | grep -vx -e libflint-arb-dev -e libantic-dev || true))
  fi
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# configure FOLDER [CMAKE OPTION...]
configure() {
  local folder=$1 generator=()
  shift
  [ -f "$folder/CMakeCache.txt" ] || ! command -v ninja >/dev/null || generator=(-G Ninja)
  mkdir -p "$folder"
  if ! cmake -S "$root" -B "$folder" "${generator[@]}" "$@" >"$folder/configure.log" 2>&1; then
    cat "$folder/configure.log" >&2
    rm -f "$folder/CMakeCache.txt"
    [ -z "${hint:-}" ] || echo "$hint" >&2
    exit 1
  fi
}

cores=$(getconf _NPROCESSORS_ONLN)
