#!/usr/bin/env bash
# usage: check.sh WAY BUILD-FOLDER PROGRAM.cpp
# Builds and runs PROGRAM.cpp against Kleene as a user would, outside the checkout. WAY is one of
# the functions below: installed, fetched or packaged.
set -euxo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
way=$1 build=$2 program=$3
clang=$(command -v clang++-19 || command -v clang++)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# with_cmake COMPILER FOLDER CMAKE-ARGUMENTS...
with_cmake() {
  cmake -S "$here/consumer" -B "$2" "-DCMAKE_CXX_COMPILER=$1" "-DPROGRAM=$program" "${@:3}"
  cmake --build "$2"
  "$2/consumer"
}

# with_pkg_config COMPILER PREFIX
with_pkg_config() {
  local folder flags
  folder=$(find "$2" -name kleene.pc -printf %h)
  read -ra flags <<<"$(PKG_CONFIG_LIBDIR=$folder pkg-config --cflags --libs kleene)"
  "$1" -std=c++20 -Wall -Wextra -Wpedantic -Werror "$program" "${flags[@]}" -o by-pkg-config
  LD_LIBRARY_PATH=$folder/.. ./by-pkg-config
}

# install_library FOLDER: installs elsewhere and moves the tree to ./prefix, which shows that no
# installed file depends on its absolute path.
install_library() {
  cmake --install "$1" --component library --prefix "$scratch/elsewhere"
  mv elsewhere prefix
}

installed() {
  install_library "$build"
  with_cmake g++ found "-DCMAKE_PREFIX_PATH=$scratch/prefix"
  with_pkg_config "$clang" "$scratch/prefix"
}

# Building the library is what takes time, so one build covers FetchContent, clang and the .so.
fetched() {
  git init --quiet --initial-branch=main origin
  cp -r "$here"/../../{CMakeLists.txt,cmake,engine,docs} origin
  git -C origin add .
  git -C origin -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false \
    commit --quiet --message=Snapshot
  with_cmake "$clang" fetched "-DKLEENE_URL=file://$scratch/origin" -DBUILD_SHARED_LIBS=ON \
    -DKLEENE_INSTALL=ON -DKLEENE_UNITY=ON -DCMAKE_DISABLE_FIND_PACKAGE_{Boost,GTest}=ON \
    --no-warn-unused-cli
  install_library fetched
  rm -rf fetched
  with_cmake g++ found "-DCMAKE_PREFIX_PATH=$scratch/prefix"
  with_pkg_config g++ "$scratch/prefix"
  [[ $(ldd found/consumer) == *"$scratch/prefix/"*libkleene.so.1* ]]
}

packaged() {
  cpack --config "$build/CPackConfig.cmake" -B .
  mkdir tarball
  tar -xf kleene-*.tar.gz -C tarball --strip-components=1
  dpkg-deb --extract kleene_*.deb deb
  [[ $(dpkg-deb --field kleene_*.deb Depends) == *libc6* ]]
  printf 'ok\nFailed password\n' >auth.log
  for prefix in tarball deb/usr; do
    [[ $("$prefix/bin/kgrep" -n 'Fail.*word' auth.log) == '2:Failed password' ]]
    [[ $("$prefix/bin/kleene" --version) == kleene* ]]
    for name in kgrep kleene; do
      ls "$prefix"/share/{man/man1/$name.1,bash-completion/completions/$name} \
        "$prefix"/share/{zsh/vendor-completions/_$name,fish/vendor_completions.d/$name.fish}
    done
  done
  with_cmake g++ found "-DCMAKE_PREFIX_PATH=$scratch/tarball"
}

"$way"
