# What the scripts share. Everything here writes to standard error, which leaves standard output to the program.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)
guldin=$root/build/bin/guldin
preset=release
build_folder=$root/build

# use_preset NAME: later builds are of that preset, in build-NAME.
use_preset() {
  preset=$1
  build_folder=$root/build-$1
}

say() { printf 'guldin: %s\n' "$*" >&2; }

# Status 3 is a fault of Guldin's; 1 and 2 would read as verdicts on the user's input.
fail() {
  say "$@"
  exit 3
}

# packages_of GROUP...: their packages in packages.txt, one a line.
packages_of() {
  awk -v groups=" $* " '
    { sub(/#.*/, "") }
    /^\[/ { wanted = index(groups, " " substr($1, 2, length($1) - 2) " "); next }
    wanted && NF && !seen[$1]++ { print $1 }' "$root/scripts/packages.txt"
}

# install_packages GROUP...: installs those of their packages that are missing.
install_packages() {
  # On other systems the user installs the equivalents, and CMake names whatever is lacking.
  command -v dpkg-query >/dev/null || return 0
  local wanted installed package missing=() sudo=()
  mapfile -t wanted < <(packages_of "$@")
  installed=$(dpkg-query -W -f '${db:Status-Status}:${Package} ' "${wanted[@]}" 2>/dev/null || true)
  for package in "${wanted[@]}"; do
    [[ " $installed" == *" installed:$package "* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "packages are missing. As root, run: apt-get install ${missing[*]}"
    sudo=(sudo)
  fi
  say "installing missing packages${sudo:+ with sudo}: ${missing[*]}"
  local apt=("${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
  "${apt[@]}" update </dev/null >&2 || say "apt-get update failed; trying the package lists that are there"
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >&2 ||
    fail "could not install: ${missing[*]}"
}

has_micromamba() { command -v micromamba >/dev/null; }

# fetch_from_conda_forge FOLDER PACKAGE...: installs them in that folder, unless an earlier call has finished doing so.
fetch_from_conda_forge() {
  local folder=$1 stamp=$1/.fetched
  shift
  [[ -f $stamp && $(<"$stamp") == "$folder $*" ]] && return 0
  has_micromamba || fail "micromamba is needed, to fetch from conda-forge: $*"
  say "fetching from conda-forge: $*"
  rm -rf "$folder"
  micromamba create --yes --quiet --no-pyc --prefix "$folder" --override-channels --channel conda-forge "$@" \
    </dev/null >&2 || fail "could not create $folder"
  echo "$folder $*" >"$stamp"
}

# Configures the build, unless that was done for this very folder: a moved checkout starts afresh.
configure() {
  local home="CMAKE_HOME_DIRECTORY:INTERNAL=$root" log
  [[ -f $build_folder/build.ninja ]] && grep -qsxF "$home" "$build_folder/CMakeCache.txt" && return 0
  say "setting up $build_folder; the first build takes some minutes"
  log=$(cd "$root" && cmake --fresh --preset "$preset" 2>&1) || fail "CMake failed:"$'\n'"$log"
}

# Ninja's output without its remarks about having nothing to do; on a terminal, progress keeps to one line.
show_build() {
  local line clear=
  while IFS= read -r line; do
    case $line in
      *"Re-checking globbed directories"* | "ninja: no work to do"* | "ninja: Entering directory"*) ;;
      \[[0-9]*/[0-9]*\]*)
        if [[ -t 2 ]]; then
          clear=$'\r\e[K'
          printf '%s%s' "$clear" "${line:0:79}"
        else
          printf '%s\n' "$line"
        fi
        ;;
      *) printf '%s%s\n' "$clear" "$line" ;;
    esac
  done >&2
  printf '%s' "$clear" >&2
}

# build [TARGET...]: brings them up to date. Scripts that run at the same time take turns.
build() {
  mkdir -p "$build_folder"
  {
    flock 9
    configure
    ninja -C "$build_folder" -j "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" "$@" </dev/null 2>&1 | show_build ||
      fail "the build failed"
  } 9>"$build_folder/.lock"
}
