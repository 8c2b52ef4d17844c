#pragma once

#include "emu/core/error.hpp"
#include "emu/host/loaded_module.hpp"

namespace ledcade {

// A module that the user has named, so that failing to load it is an InputError.
struct SharedLibrary : LoadedModule {
  explicit SharedLibrary(const std::filesystem::path& path) try : LoadedModule(path) {
  } catch (const std::runtime_error& error) {
    throw InputError(error.what());
  }
};

}  // namespace ledcade
