// The flash memory and its controller: wait states, unlocking, erasing, programming, write
// protection, its interrupt, and the ECC's NMI for what a power cut has torn. The firmware's own
// code is not in it, so powering it down has no effect. Not modelled: errors that the ECC corrects,
// what the caches hold, the pace of fast programming, and the CPU's stall while the flash is busy.
#pragma once

#include <bitset>
#include <functional>
#include <map>
#include <set>

#include "emu/stm32/memory/address_space.hpp"
#include "emu/stm32/memory/option_bytes.hpp"
#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

// The programmed double words, by address; all others are erased.
using FlashContents = std::map<Word, std::uint64_t>;
// The double words whose programming or erase was cut short, by address.
using TornWords = std::set<Word>;

class Flash : public Peripheral {
 public:
  Flash(const Chip& chip, std::span<std::byte> memory, const FlashContents& contents,
        const TornWords& torn);

  // A store to the memory itself.
  void program(Word address, Word value, Word size);
  // Whether a load from it needs note_read().
  [[nodiscard]] bool has_torn_words() const { return state_.torn_count != 0; }
  void note_read(Word address, Word size);

  [[nodiscard]] FlashContents contents() const;
  // What would be torn if the power failed now.
  [[nodiscard]] TornWords torn_by_power_cut() const;
  // Goes up with each erase or programming.
  [[nodiscard]] std::uint64_t revision() const { return state_.revision; }

  // A block of its own, for the owner of the flash to list.
  [[nodiscard]] OptionBytes& options() { return options_; }
  void load_options() { options_.load(); }
  void on_option_launch(std::function<void()> listener) { launch_options_ = std::move(listener); }
  // Standby waits for it, so the reset that follows tears nothing.
  void let_operation_end() { end_.cancel(); }

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word /*offset*/) const override { return kNever; }
  [[nodiscard]] bool settled(Word /*offset*/) const override { return !end_.is_set(); }
  void reset() override;
  void clocks_changed() override { check_wait_states(); }
  void copy_state(StateCopier& copier) override;

 private:
  static constexpr Word kPageSize = 2048;
  static constexpr Word kPages = kFlashSize / kPageSize;
  static constexpr Word kDoubleWords = kFlashSize / 8;

  enum class Keys : std::uint8_t { None, First, Refused };
  struct Controller {
    Word acr = 0x0000'0600;
    Word sr = 0;
    Word cr = 0xC000'0000;
    Word eccr = 0;
    Keys keys = Keys::None;
    Word last_key = 0;  // of those for the options and for powering down
    bool may_power_down = false;
    bool mass_erased = false;
    Word row_address = 0;    // the next of a row that is being programmed fast; 0 if none
    Word first_address = 0;  // of a half-written double word; 0 if none
    Word first_value = 0;
    Time busy_until = 0;
    Word busy_from = 0;  // the addresses of the last operation
    Word busy_to = 0;
  };
  struct State : Controller {
    std::uint64_t revision = 0;
    std::bitset<kPages> used_pages;
    std::bitset<kDoubleWords> written;  // even if with ones, as the ECC's bits are then not erased
    std::bitset<kDoubleWords> torn;
    std::size_t torn_count = 0;
  };

  [[nodiscard]] std::span<std::byte> page(Word number) const;
  [[nodiscard]] std::uint64_t load(Word address) const;
  void store(Word address, std::uint64_t value);
  void tear(Word address);
  void write_acr(Word value);
  void take_key(Word key);
  void take_option_key(Word key);
  void write_option(Word offset, Word value);
  void write_cr(Word value);
  void program_double_word(Word address, std::uint64_t value);
  void program_in_row(Word address, std::uint64_t value);
  void start_erase(Word first_page, Word pages);
  void erase(Word number);
  void start_operation(Word address, Word size, Time duration);
  void stay_busy(Word address, Word size, Time duration);
  void end_operation();
  void update_interrupt();
  void refuse(Word error, std::string_view key, Word address, std::string_view cause);
  void check_wait_states();

  Chip chip_;
  std::span<std::byte> memory_;
  OptionBytes options_{chip_};
  std::function<void()> launch_options_;
  Alarm end_;
  State state_;
};

}  // namespace ledcade::stm32
