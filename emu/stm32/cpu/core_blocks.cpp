#include "emu/stm32/cpu/core_blocks.hpp"

#include <utility>

#include "emu/stm32/cpu/cycle_counter.hpp"
#include "emu/stm32/cpu/fault_status.hpp"
#include "emu/stm32/cpu/mpu.hpp"
#include "emu/stm32/cpu/systick.hpp"

namespace ledcade::stm32 {
namespace {

// Registers that keep what is written, but whose effect no firmware or wire could see here.
class Settings final : public Peripheral {
 public:
  struct Bits {
    Word first;
    Word writable;
  };

  Settings(const Chip& /*chip*/, Identity identity, std::span<const Register> layout,
           std::span<const Bits> bits, bool survives_reset)
      : Peripheral(identity, layout), bits_(bits), survives_reset_(survives_reset) {
    take_first_values();
  }

  [[nodiscard]] Word peek(Word offset) const override { return values_[offset / 4]; }
  void write(Word offset, Word value, Word /*size*/) override {
    values_[offset / 4] ^= (values_[offset / 4] ^ value) & bits_[offset / 4].writable;
  }
  void reset() override {
    if (!survives_reset_) take_first_values();
  }
  void copy_state(StateCopier& copier) override { copier.copy(values_); }

 private:
  void take_first_values() {
    values_.clear();
    for (const Bits& bits : bits_) values_.push_back(bits.first);
  }

  std::span<const Bits> bits_;
  bool survives_reset_;
  std::vector<Word> values_;
};

// FPDSCR's modes would change a handler's arithmetic.
constexpr std::array kFpuLayout{Register{0, "FPCCR"}, Register{4, "FPCAR"},
                                Register{8, "FPDSCR", bits(26, 22)}, Register{12, "MVFR0"},
                                Register{16, "MVFR1"}};
constexpr auto kFpuBits = std::to_array<Settings::Bits>({{0xC000'0000, bits(31, 30)},
                                                         {0, bits(31, 3)},
                                                         {0, bits(26, 22)},
                                                         {0x1011'0021, 0},
                                                         {0x1100'0011, 0}});

constexpr std::array kDbgmcuLayout{Register{0, "IDCODE"}, Register{4, "CR"},
                                   Register{8, "APB1FZR1"}, Register{12, "APB1FZR2"},
                                   Register{16, "APB2FZR"}};
constexpr auto kDbgmcuBits = std::to_array<Settings::Bits>(
    {{0x1001'6435, 0}, {0, 0xE7}, {0, 0x82A0'1C31}, {0, 0x20}, {0, 0x3'0800}});

// As if a probe were listening to port 0, which goes to the console.
class Itm final : public Peripheral {
 public:
  Itm(const Chip& /*chip*/, Console console)
      : Peripheral({"ITM", 0xE000'0000}, kLayout), console_(std::move(console)) {}

  [[nodiscard]] Word peek(Word offset) const override {
    return when(offset == kPort || offset == kPortEnables || offset == kControl, 1);
  }
  void write(Word offset, Word value, Word size) override {
    for (Word n = 0; offset == kPort && console_ && n < size; ++n) {
      if (const auto character = static_cast<char>(value >> 8 * n); character != 0)
        console_(character);
    }
  }
  void copy_state(StateCopier& /*copier*/) override {}

 private:
  static constexpr Word kPort = 0;
  static constexpr Word kPortEnables = 0xE00;
  static constexpr Word kControl = 0xE80;
  static constexpr std::array kLayout{Register{kPort, "PORT0"}, Register{kPortEnables, "TER"},
                                      Register{0xE40, "TPR"}, Register{kControl, "TCR"},
                                      Register{0xFB0, "LAR"}};

  Console console_;
};

}  // namespace

CoreBlocks add_core_blocks(Blocks& blocks, const Console& console) {
  blocks.add<SysTick>();
  blocks.add<CycleCounter>(blocks.add<CoreDebug>());
  blocks.add<Itm>(console);
  blocks.add<Settings>(Peripheral::Identity{"DBGMCU", 0xE004'2000}, kDbgmcuLayout, kDbgmcuBits,
                       true);
  blocks.add<Settings>(Peripheral::Identity{"FPU", 0xE000'EF34}, kFpuLayout, kFpuBits, false);
  return {blocks.add<Mpu>(), blocks.add<FaultStatus>()};
}

}  // namespace ledcade::stm32
