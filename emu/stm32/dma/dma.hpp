// A DMA controller with its seven channels: both directions, memory to memory, circular mode,
// sizes, priorities and interrupts. Not modelled: the cycles that it takes from the CPU, and
// requests from anything but SPI and the ADC.
#pragma once

#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/dma/dma_port.hpp"
#include "emu/stm32/dma/dma_requests.hpp"
#include "emu/stm32/write_protection.hpp"

namespace ledcade::stm32 {

class Dma : public Peripheral {
 public:
  static constexpr unsigned kChannels = 7;

  // What a channel, counted from 1, serves with this value in CSELR.
  struct Route {
    unsigned channel;
    Word selection;
    DmaRequest request;
  };
  struct Model {
    Identity identity;
    std::array<unsigned, kChannels> irqs;
    std::span<const Route> routes;
  };
  static const std::array<Model, 2> kControllers;

  Dma(const Chip& chip, const Model& model, DmaPort& port);

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  void reset() override;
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

    void rewind();
  };
  struct State {
    Word flags = 0;
    Word selections = 0;
    std::array<Channel, kChannels> channels{};
  };

  void write_channel(RegisterWrite access);
  void start(unsigned index);
  [[nodiscard]] const Route* route_of(unsigned index) const;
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
