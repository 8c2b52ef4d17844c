#include "emu/host/loaded_module.hpp"

#include <dlfcn.h>
#include <link.h>

#include <algorithm>
#include <stdexcept>

namespace ledcade {
namespace {

struct Segments {
  const link_map* wanted;
  ElfW(Addr) linked_at = 0;
  std::span<std::byte> code{};
  std::span<std::byte> writable{};
  std::span<std::byte> locked{};  // writable only until the loader has relocated it
  std::vector<std::span<const std::byte>> all{};
};

int collect_segments(dl_phdr_info* library, std::size_t /*size*/, void* result) {
  Segments& segments = *static_cast<Segments*>(result);
  if (library->dlpi_name != segments.wanted->l_name) return 0;
  for (const ElfW(Phdr) & header : std::span(library->dlpi_phdr, library->dlpi_phnum)) {
    const std::span bytes(reinterpret_cast<std::byte*>(library->dlpi_addr + header.p_vaddr),
                          header.p_memsz);
    if (header.p_type == PT_GNU_RELRO) segments.locked = bytes;
    if (header.p_type != PT_LOAD) continue;
    if (segments.all.empty()) segments.linked_at = header.p_vaddr;
    segments.all.emplace_back(bytes);
    if ((header.p_flags & PF_X) != 0) segments.code = bytes;
    if ((header.p_flags & PF_W) != 0) segments.writable = bytes;
  }
  return 1;
}

}  // namespace

LoadedModule::LoadedModule(const std::filesystem::path& path)
    : handle_(dlopen(absolute(path).c_str(), RTLD_NOW | RTLD_LOCAL)) {
  if (handle_ == nullptr)
    throw std::runtime_error(std::string("cannot load a module: ") + dlerror());
  link_map* map = nullptr;
  dlinfo(handle_, RTLD_DI_LINKMAP, &map);
  base_ = map->l_addr;
  Segments segments{map};
  dl_iterate_phdr(collect_segments, &segments);
  displaced_ = segments.linked_at != 0 && base_ != 0;
  code_ = segments.code;
  segments_ = segments.all;
  data_ = {std::max(segments.writable.data(), std::to_address(segments.locked.end())),
           std::to_address(segments.writable.end())};
}

LoadedModule::~LoadedModule() {
  dlclose(handle_);
}

void* LoadedModule::address_of(const char* symbol) const {
  return dlsym(handle_, symbol);
}

}  // namespace ledcade
