#include "emu/stm32/memory/option_bytes.hpp"

namespace ledcade::stm32 {
namespace {

constexpr auto kRegisters = std::to_array<Register>({
    // clang-format off
    {0x00, "OPTR"},     {0x04, "nOPTR"},     {0x08, "PCROP1SR"}, {0x0C, "nPCROP1SR"},
    {0x10, "PCROP1ER"}, {0x14, "nPCROP1ER"}, {0x18, "WRP1AR"},   {0x1C, "nWRP1AR"},
    {0x20, "WRP1BR"},   {0x24, "nWRP1BR"},
    // clang-format on
});

}  // namespace

OptionBytes::OptionBytes(const Chip& chip)
    : Peripheral({"OPTIONS", 0x1FFF'7800}, kRegisters), chip_(chip) {}

bool OptionBytes::protects(Word page) const {
  const auto within = [page](Word area) {
    return page >= field(area, 6, 0) && page <= field(area, 22, 16);
  };
  return within(state_.loaded[3]) || within(state_.loaded[4]);
}

void OptionBytes::show(Word index, Word value) {
  constexpr Words kWritable{0x0F8F'77FF, 0x0000'FFFF, 0x8000'FFFF, 0x00FF'00FF, 0x00FF'00FF};
  state_.shown[index] = (kWhenNew[index] & ~kWritable[index]) | (value & kWritable[index]);
}

Word OptionBytes::peek(Word offset) const {
  return offset % 8 == 0 ? state_.stored[offset / 8] : ~state_.stored[offset / 8];
}

void OptionBytes::write(Word /*offset*/, Word /*value*/, Word /*size*/) {
  chip_.warn(
      *this, "write",
      "the option bytes are written at their addresses, which does nothing; write FLASH->OPTR "
      "and those after it, then set OPTSTRT in FLASH->CR");
}

}  // namespace ledcade::stm32
