# shellcheck shell=bash
# shellcheck disable=SC2034  # the scripts that source this use the lists
# The Debian and Ubuntu packages that each script needs, and how to get them.

build_packages=(g++ cmake ninja-build pkg-config verilator libsdl2-dev libimgui-dev libstb-dev
  libfmt-dev libcli11-dev libtomlplusplus-dev nlohmann-json3-dev libboost-context-dev libpugixml-dev
  libgif-dev libpng-dev zlib1g-dev fonts-dejavu-core)
test_packages=(catch2 xvfb xdotool openbox libgl1-mesa-dri sigrok-cli ffmpeg dosfstools mtools gdb
  desktop-file-utils mandoc dpkg-dev file yosys)
# The C++ library's headers are enough: none of it is linked.
hardware_packages=(gcc-arm-none-eabi libnewlib-dev libstdc++-arm-none-eabi-dev yosys nextpnr-ice40
  fpga-icestorm)

# Installs those that are missing. Without apt it can only list them.
require_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    if [[ ! -f build/build.ninja ]]; then
      echo "There is no apt here. If the build fails, install your system's equivalents of: $*" >&2
    fi
    return
  fi
  local package missing=() as_root=()
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  # One broken package source should not stop packages that come from the others.
  "${as_root[@]}" apt-get update -qq >&2 || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}
