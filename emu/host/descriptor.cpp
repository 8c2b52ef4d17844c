#include "emu/host/descriptor.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>

namespace ledcade {

Descriptor::~Descriptor() {
  if (is_open()) close(number_);
}

bool Descriptor::write_all(std::span<const std::byte> bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = write(number_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes = bytes.subspan(count);
  }
  return true;
}

void Descriptor::rewind() const {
  lseek(number_, 0, SEEK_SET);
}

Pipe::Pipe() {
  constexpr int kWantedBytes = 1 << 20;
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw std::system_error(errno, std::generic_category());
  reading = Descriptor(ends[0]);
  writing = Descriptor(ends[1]);
  fcntl(ends[1], F_SETPIPE_SZ, kWantedBytes);
}

Descriptor scratch_file(const std::filesystem::path& path) {
  for (const std::filesystem::path& folder : {path.parent_path() / ".", {"/var/tmp"}, {"/tmp"}}) {
    std::string name = folder / ".ledcade-XXXXXX";
    if (Descriptor file(mkostemp(name.data(), O_CLOEXEC)); file.is_open()) {
      unlink(name.c_str());
      return file;
    }
  }
  throw std::system_error(errno, std::generic_category());
}

}  // namespace ledcade
