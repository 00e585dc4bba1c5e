#!/usr/bin/env bash
# Writes to artifacts/ the program for one platform, with its own .NET: an archive, and a Python wheel that holds it.
# Usage: deploy/package.sh linux-x64|linux-arm64|win-x64|osx-arm64 [OPTIONS OF dotnet publish]
# Needs the .NET SDK, objdump (LLVM's for macOS), and Python 3.9 or later as $PYTHON, by default python3.
set -euo pipefail
cd "$(dirname "$0")/.."
python=${PYTHON:-python3}
objdump=$(command -v llvm-objdump || echo objdump)
most_bytes=100000000

fail() {
  echo "error: $1" >&2
  exit "${2:-1}"
}

rid=${1:-}
case $rid in
  linux-x64) machine=x86_64 ;;
  linux-arm64) machine=aarch64 ;;
  win-x64) machine=amd64 ;;
  osx-arm64) machine=arm64 ;;
  *) fail "the platform is '$rid'; give linux-x64, linux-arm64, win-x64 or osx-arm64." 2 ;;
esac
shift
"$python" -c 'import sys, zlib; sys.exit(sys.version_info < (3, 9))' 2>/dev/null ||
  fail "$python is not Python 3.9 or later, with zlib. Install that, or name another as PYTHON."
[[ $rid == win-* ]] || command -v "$objdump" >/dev/null || fail "objdump is missing. Install binutils, or LLVM."

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
build=$(dotnet msbuild Client -getProperty:Version "$@")
name=spreaders-$build-$rid
program=$work/$name

dotnet publish Client -c Release -r "$rid" --self-contained -p:PublishReadyToRun=true -o "$program" -v quiet "$@"
# "spreaders silo" stands for the silo's own launcher, and the trace provider links a library that few systems have.
rm -f "$program"/*.xml "$program"/Spreaders.Silo{,.exe,.*.json} "$program/libcoreclrtraceptprovider.so"
cp LICENSE "$program"
"$python" deploy/notices.py "$program" "$(dotnet msbuild Client -getProperty:NuGetPackageRoot)" Client/Pages/*/LICENSE

# The tag is the oldest system on which every native file loads.
newest() { sort -t. -k1,1n -k2,2n | tail -n 1 | cut -d. -f1,2 | tr . _; }
case $rid in
  linux-*)
    glibc=$("$objdump" -p "$program"/{spreaders,*.so} | grep -oE 'GLIBC_[0-9.]+' | cut -d_ -f2 | newest)
    tag=manylinux_${glibc}_$machine
    ;;
  osx-*)
    macos=$("$objdump" --macho --private-headers "$program"/{spreaders,*.dylib} |
      awk '$1 == "minos" { print $2 }' | newest)
    # pip knows only whole versions of macOS.
    tag=macosx_$((${macos%_*} + (${macos#*_} > 0)))_0_$machine
    ;;
  win-*) tag=win_$machine ;;
esac

mkdir -p artifacts
"$python" deploy/make_wheel.py "$program" "$build" "$tag" "$work"
wheel=$(cd "$work" && echo *.whl)
(($(wc -c <"$work/$wheel") < most_bytes)) || fail "$wheel has passed the $most_bytes bytes that an index accepts."

if [[ $rid == win-* ]]; then
  archive=$name.zip
  (cd "$work" && "$python" -m zipfile --create "$archive" "$name")
else
  archive=$name.tar.gz
  tar -czf "$work/$archive" -C "$work" "$name"
fi
mv "$work/$archive" "$work/$wheel" artifacts
printf 'artifacts/%s\n' "$archive" "$wheel"
