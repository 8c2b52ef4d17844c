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
  bool is_two_way = false;
};

// An FPGA module, with a fresh instance of its design.
class LoadedDesign final : Surroundings, Pinned {
 public:
  using Paths = std::vector<std::filesystem::path>;

  using Printer = std::function<void(const std::string& text)>;
  // When an edge of the present run of a clock is. It gives nothing in a run that is only a trial.
  using Timeline = std::function<std::optional<Time>(std::uint32_t edge)>;

  // The design looks for its files in `folders`. Throws InputError if `path` is no FPGA module for
  // this build.
  LoadedDesign(const std::filesystem::path& path, Paths folders, Printer printer, Circuit& circuit);

  Design& operator*() const { return *design_; }
  [[nodiscard]] const std::vector<DesignPin>& pins() const { return pins_; }
  void set_timeline(Timeline timeline) { timeline_ = std::move(timeline); }
  // Where it has looked for files, whether they were there or not.
  [[nodiscard]] const Paths& data_files() const { return data_files_; }

 private:
  void load_memory(const MemoryLoad& load) override;
  void print(const std::string& text) override;
  void warn(std::uint32_t edge, const std::string& place, const std::string& text) override;
  [[nodiscard]] Time picoseconds(std::uint32_t edge) const override;
  [[nodiscard]] std::filesystem::path find_file(const std::string& name);

  Circuit& circuit_;
  Printer printer_;
  Timeline timeline_ = [this](std::uint32_t /*edge*/) { return circuit_.now(); };
  Paths folders_;
  Paths data_files_;
  SharedLibrary library_;
  std::unique_ptr<Design> design_;
  std::vector<DesignPin> pins_;
};

}  // namespace ledcade::fpga
