// A write-protected SDHC card in SPI mode 0 or 3, in a slot.
//
//   CS, SCK, MOSI -->| card |--> MISO, while CS is low
//                    | slot |--> CD: pulled up, and low while there is a card
//
// It answers CMD0, 1, 8, 9, 10, 12, 13, 16, 17, 18, 55, 58 and 59, and ACMD41. Not modelled: the SD
// bus, limits on the clock, and CRC checks other than those of CMD0 and CMD8.
#pragma once

#include <optional>

#include "emu/core/circuit.hpp"
#include "emu/parts/part.hpp"
#include "emu/parts/sd_card/fat_volume.hpp"

namespace ledcade {

class SdCard final : public Part, public CardSlot, NetListener {
 public:
  SdCard(Circuit& circuit, const Wiring& wiring);

  [[nodiscard]] CardSlot* card_slot() override { return this; }
  void insert(CardFiles files) override;
  void add_file(CardFile file) override;
  [[nodiscard]] const CardFiles* files() const override {
    return volume() != nullptr ? &volume()->files() : nullptr;
  }
  // Null if there is no card.
  [[nodiscard]] const FatVolume* volume() const { return volumes_[state_.volume].get(); }
  [[nodiscard]] bool in_slot() const { return state_.in_slot; }

  void set_controls(const Controls& controls) override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  enum class Mode : std::uint8_t { Asleep, Idle, Starting, Ready };

  // What the card forgets when it comes out.
  struct Session {
    Mode mode = Mode::Asleep;
    bool application_command = false;
    std::optional<std::uint32_t> streaming;  // the next block
    unsigned bits = 0;
    std::uint8_t incoming = 0;
    std::uint8_t outgoing = 0xFF;
    std::array<std::uint8_t, 6> command{};
    std::size_t command_length = 0;
    std::array<std::uint8_t, FatVolume::kSectorSize + 8> reply{};
    std::size_t reply_length = 0;
    std::size_t replied = 0;
  };

  struct State {
    std::size_t volume = 0;
    bool unplugged = false;
    bool in_slot = false;
    Drive output = Drive::None;
    Session session;
  };

  void on_samples(NetMask before, std::span<const Sample> samples) override;
  [[nodiscard]] bool answers_at_once() const override { return true; }
  void follow_slot();
  void set_output(Drive drive);
  void take_byte(std::uint8_t byte);
  [[nodiscard]] std::uint8_t next_byte();
  void obey(unsigned index, std::uint32_t argument);
  void obey_when_ready(unsigned index, std::uint32_t argument);
  void reply(std::initializer_list<unsigned> bytes);
  void reply_with_block(std::span<const std::uint8_t> block);

  Circuit& circuit_;
  std::string name_;
  Net select_, clock_, input_;
  Nets::Driver output_, detect_;
  Alarm output_delay_, return_;
  // Earlier ones stay, as the debugger may go back to them.
  std::vector<std::unique_ptr<const FatVolume>> volumes_;
  State state_;
};

}  // namespace ledcade
