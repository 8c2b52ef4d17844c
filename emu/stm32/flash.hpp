// The flash memory and its controller: wait states, unlocking, page erase, double-word programming.
// The firmware's own code is not in it. Not modelled: option bytes, mass erase, fast programming,
// interrupts, and the CPU's stall while the flash is busy.
#pragma once

#include <bitset>
#include <map>

#include "emu/stm32/address_space.hpp"
#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

// The programmed double words, by address; all others are erased.
using FlashContents = std::map<Word, std::uint64_t>;

class Flash : public Peripheral {
 public:
  Flash(const Chip& chip, std::span<std::byte> memory, const FlashContents& contents);

  // A store to the memory itself.
  void program(Word address, Word value, Word size);

  [[nodiscard]] FlashContents contents() const;
  // Goes up with each erase or programming.
  [[nodiscard]] std::uint64_t revision() const { return state_.revision; }

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  void reset() override { state_ = {.revision = state_.revision, .used_pages = state_.used_pages}; }
  void clocks_changed() override { check_wait_states(); }
  void copy_state(StateCopier& copier) override;

 private:
  static constexpr Word kPageSize = 2048;
  static constexpr Word kPages = kFlashSize / kPageSize;

  enum class Keys : std::uint8_t { None, First, Refused };
  struct State {
    Word acr = 0x0000'0600;
    Word sr = 0;
    Word cr = 0xC000'0000;
    Keys keys = Keys::None;
    Word first_address = 0;  // of a half-written double word; 0 if none
    Word first_value = 0;
    Time busy_until = 0;
    std::uint64_t revision = 0;
    std::bitset<kPages> used_pages;
  };

  [[nodiscard]] std::span<std::byte> page(Word number) const;
  [[nodiscard]] std::uint64_t load(Word address) const;
  void store(Word address, std::uint64_t value);
  void take_key(Word key);
  void write_cr(Word value);
  void start_operation(Time duration);
  void refuse(Word error, std::string_view key, Word address, std::string_view cause);
  void check_wait_states();

  Chip chip_;
  std::span<std::byte> memory_;
  State state_;
};

}  // namespace ledcade::stm32
