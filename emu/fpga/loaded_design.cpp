#include "emu/fpga/loaded_design.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"
#include "emu/fpga/memory_file.hpp"

namespace ledcade::fpga {
namespace {

// Verilator puts it before a name that C++ has taken.
constexpr std::string_view kKeywordPrefix = "__SYM__";

}  // namespace

LoadedDesign::LoadedDesign(const std::filesystem::path& path, Paths folders, Printer printer,
                           Circuit& circuit)
    : circuit_(circuit),
      printer_(std::move(printer)),
      folders_(std::move(folders)),
      library_(path) {
  auto* const create = library_.find<Design*(Surroundings&)>(kCreateDesignSymbol);
  if (create == nullptr) {
    throw InputError(path, "this is not an FPGA module for this version of ledcade");
  }
  design_.reset(create(*this));
  for (const Port& port : design_->ports()) {
    if (port.first_bit + port.width > kMaxPortBits) {
      throw InputError(path, fmt::format("the design has more than {} {} bits", kMaxPortBits,
                                         port.is_output ? "output" : "input"));
    }
    std::string name = port.name;
    if (name.starts_with(kKeywordPrefix)) name.erase(0, kKeywordPrefix.size());
    for (unsigned n = 0; n < port.width; ++n) {
      pins_.push_back({port.width == 1 ? name : fmt::format("{}[{}]", name, port.lowest_index + n),
                       port.is_output, port.first_bit + n, port.is_two_way});
    }
  }
}

void LoadedDesign::load_memory(const MemoryLoad& load) {
  try {
    const TextFile file = TextFile::read(find_file(load.name), 256 * kMebibyte);
    if (const std::uint64_t missing = load_memory_file(file, load); missing > 0)
      print(fmt::format("{} ends {} words before its last address\n", load.name, missing));
  } catch (const InputError& trouble) {
    circuit_.warnings.raise(picoseconds(0), "fpga.memory." + load.name, trouble.what());
  }
}

void LoadedDesign::print(const std::string& text) {
  if (printer_ && timeline_(0)) printer_(text);
}

void LoadedDesign::warn(std::uint32_t edge, const std::string& place, const std::string& text) {
  if (const std::optional<Time> time = timeline_(edge))
    circuit_.warnings.raise(*time, "fpga." + place, fmt::format("{}: {}", place, text));
}

Time LoadedDesign::picoseconds(std::uint32_t edge) const {
  return timeline_(edge).value_or(circuit_.now());
}

// A name may hold a folder of its author's computer, so its last part is tried too.
std::filesystem::path LoadedDesign::find_file(const std::string& name) {
  for (const std::string& ending : {name, name.substr(name.find_last_of("/\\") + 1)}) {
    for (const std::filesystem::path& folder : folders_) {
      std::filesystem::path path = folder / ending;
      if (std::ranges::count(data_files_, path) == 0) data_files_.push_back(path);
      if (std::error_code ignored; is_regular_file(path, ignored)) return path;
    }
  }
  throw InputError(
      fmt::format("the design reads {} into a memory, but there is no such file beside its sources",
                  quote(name)));
}

}  // namespace ledcade::fpga
