#include "emu/fpga/loaded_design.hpp"

#include <fmt/core.h>

#include "emu/core/error.hpp"

namespace ledcade::fpga {

LoadedDesign::LoadedDesign(const std::filesystem::path& path) : library_(path) {
  auto* const create = library_.find<Design*()>(kCreateDesignSymbol);
  if (create == nullptr) {
    throw InputError(path, "this is not an FPGA module for this version of ledcade");
  }
  design_.reset(create());
  for (const Port& port : design_->ports()) {
    if (port.first_bit + port.width > 64) {
      throw InputError(path, "the design has more than 64 input or output bits");
    }
    for (unsigned n = 0; n < port.width; ++n) {
      pins_.push_back(
          {port.width == 1 ? port.name : fmt::format("{}[{}]", port.name, port.lowest_index + n),
           port.is_output, port.first_bit + n});
    }
  }
}

}  // namespace ledcade::fpga
