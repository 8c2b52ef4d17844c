#pragma once

#include <memory>
#include <string>
#include <vector>

#include "emu/core/circuit.hpp"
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
class LoadedDesign final : Surroundings, Pinned {
 public:
  using Paths = std::vector<std::filesystem::path>;

  // The design looks for its files in `folders`. Throws InputError if `path` is no FPGA module for
  // this build.
  LoadedDesign(const std::filesystem::path& path, Paths folders, Circuit& circuit);

  Design& operator*() const { return *design_; }
  [[nodiscard]] const std::vector<DesignPin>& pins() const { return pins_; }
  // Where it has looked for files, whether they were there or not.
  [[nodiscard]] const Paths& data_files() const { return data_files_; }

 private:
  std::string find_file(const std::string& name) override;
  void warn(const std::string& text) override { circuit_.warn("fpga." + text, text); }

  Circuit& circuit_;
  Paths folders_;
  Paths data_files_;
  SharedLibrary library_;
  std::unique_ptr<Design> design_;
  std::vector<DesignPin> pins_;
};

}  // namespace ledcade::fpga
