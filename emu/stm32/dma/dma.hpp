// A DMA controller with its seven channels: both directions, memory to memory, circular mode,
// sizes, priorities and interrupts. Not modelled: the cycles that it takes from the CPU.
#pragma once

#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/dma/dma_port.hpp"
#include "emu/stm32/dma/dma_requests.hpp"
#include "emu/stm32/write_protection.hpp"

namespace ledcade::stm32 {

class Dma : public Peripheral {
 public:
  static constexpr unsigned kChannels = 7;

  struct Model {
    Identity identity;
    std::array<unsigned, kChannels> irqs;
    unsigned number;
  };
  static const std::array<Model, 2> kControllers;

  Dma(const Chip& chip, const Model& model, DmaPort& port);

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word /*offset*/) const override { return kNever; }
  [[nodiscard]] bool settled(Word offset) const override;
  void reset() final;
  void clocks_changed() override { await_transfer(); }
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  struct Channel {
    Word control = 0;
    Word left = 0;
    Word peripheral_address = 0;
    Word memory_address = 0;
    Word count = 0;  // as it was written
    // The addresses as they were when it was enabled, or came round, and the transfers since.
    Word peripheral_start = 0;
    Word memory_start = 0;
    Word done = 0;
    DmaRequests::Mask requests = 0;  // that CSELR gives it

    void rewind();
  };
  struct State {
    Word flags = 0;
    Word selections = 0;
    std::array<Channel, kChannels> channels{};
  };

  void write_channel(RegisterWrite access);
  void start(unsigned index);
  void select_requests(Word selections);
  void warn_of_selection(unsigned index) const;
  [[nodiscard]] std::optional<unsigned> next_channel() const;
  void await_transfer();
  void transfer(unsigned index);
  void set_flags(Word flags);

  Chip chip_;
  Model model_;
  DmaPort& port_;
  Alarm alarm_;
  State state_;
};

}  // namespace ledcade::stm32
