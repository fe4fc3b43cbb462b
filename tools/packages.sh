# The Debian packages that each task of ./dev needs, and how they get installed.
# shellcheck shell=bash disable=SC2034

build_packages=(g++ cmake ninja-build libhwy-dev libboost-program-options-dev libisal-dev zlib1g-dev
  libzstd-dev liblzma-dev libbz2-dev liblz4-dev libarchive-dev libabsl-dev tzdata libpugixml-dev
  nlohmann-json3-dev)
test_packages=(libgtest-dev libgmock-dev libre2-dev libpcre2-dev grep gzip zstd xz-utils bzip2 lz4
  ncompress zip parallel graphviz ripgrep bsdutils foma libfst-tools clang-19 pkgconf git man-db zsh
  fish dpkg-dev file)
bench_packages=(libbenchmark-dev libre2-dev libpcre2-dev python3 time ripgrep ugrep foma unicode-data
  wamerican fortunes fortunes-ru)
lint_packages=(clang-format-19 clang-tidy-19 python3 mypy shellcheck)
fuzz_packages=(clang-19 libclang-rt-19-dev)
package_packages=(dpkg-dev file)
if [[ $(uname -m) == x86_64 ]]; then bench_packages+=(libhyperscan-dev); fi

# need PACKAGES...
need() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "dev: this needs your system's equivalents of these Debian packages: $*" >&2
    return
  fi
  local installed package missing=()
  installed=$(dpkg-query --show --showformat='${db:Status-Status}:${Package}\n' "$@" 2>/dev/null || true)
  for package; do
    [[ $'\n'$installed$'\n' == *$'\n'"installed:$package"$'\n'* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  echo "dev: installing ${missing[*]}" >&2
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  "${apt[@]}" update >&2 </dev/null
  "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >&2 </dev/null
}
