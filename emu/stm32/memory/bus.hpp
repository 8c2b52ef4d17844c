#pragma once

#include <functional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "emu/stm32/memory/flash.hpp"
#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

// Takes each access to its register, and warns of those that would do nothing on the chip or
// that the emulator cannot honour. An unmodelled register reads 0 and ignores writes.
class Bus : Pinned {
 public:
  Bus(const Chip& chip, Flash& flash) : chip_(chip), flash_(flash) {}

  void attach(Peripheral& peripheral);

  // `size` is 1, 2 or 4 bytes, within one register.
  Word read(Word address, Word size = 4);
  void write(Word address, Word value, Word size = 4);
  [[nodiscard]] Flash& flash() { return flash_; }

  // As Peripheral's, for any address.
  [[nodiscard]] Time steady_until(Word address) const;
  [[nodiscard]] bool settled(Word address) const;
  [[nodiscard]] bool will_reset_chip() const;
  // "RCC->CR"
  [[nodiscard]] std::string name_of(Word address) const;

  // While it gives true, using a block whose clock is off is no mistake.
  void set_clock_excuse(std::function<bool()> excuse) { clock_excuse_ = std::move(excuse); }

 private:
  struct Slot {
    Peripheral* peripheral;
    const Register* entry;
  };

  // Null, after a warning, if the access reaches no working register.
  const Slot* reach(Word address);
  // The same, with no warning.
  [[nodiscard]] const Slot* working_slot(Word address) const;
  [[nodiscard]] bool models_some_of(std::string_view block) const;
  void warn_of_unmodelled(Word address);
  void warn_of_clock(const Slot& slot);
  // Warns if so.
  bool held_in_reset(const Slot& slot);

  Chip chip_;
  Flash& flash_;
  std::vector<const Peripheral*> attached_;
  std::unordered_map<Word, Slot> slots_;
  std::function<bool()> clock_excuse_;
  // Firmware mostly polls, so the last register is likely to be the next.
  Word last_address_ = 0;
  const Slot* last_slot_ = nullptr;
};

}  // namespace ledcade::stm32
