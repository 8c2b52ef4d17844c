#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "emu/core/shared_library.hpp"
#include "emu/fpga/module/design.hpp"

namespace ledcade::fpga {

// One bit of a port.
struct DesignPin {
  std::string name;  // "clk", "row[2]"
  bool is_output;
  unsigned bit;  // within PortBits
};

// An FPGA module, with a fresh instance of its design.
class LoadedDesign {
 public:
  // Throws InputError if `path` is no FPGA module for this build.
  explicit LoadedDesign(const std::filesystem::path& path);

  Design& operator*() const { return *design_; }
  [[nodiscard]] const std::vector<DesignPin>& pins() const { return pins_; }

 private:
  SharedLibrary library_;
  std::unique_ptr<Design> design_;
  std::vector<DesignPin> pins_;
};

}  // namespace ledcade::fpga
