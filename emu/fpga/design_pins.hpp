// Between the bits of a design's ports and the nets that they are wired to.
#pragma once

#include "emu/fpga/clocks.hpp"
#include "emu/fpga/loaded_design.hpp"
#include "emu/fpga/tape.hpp"

namespace ledcade::fpga {

class DesignPins : Pinned {
 public:
  struct Connection {
    Nets* nets;
    Net net;
    unsigned bit;
  };

  // Throws InputError.
  DesignPins(Circuit& circuit, const Wiring& wiring, const LoadedDesign& design,
             LaggingDevice& device);

  // As they are while the FPGA loads its bitstream.
  void pull_inputs_up(bool pulled);
  void publish_unconfigured();

  [[nodiscard]] std::span<const Connection> inputs() const { return inputs_; }
  void read_inputs(PortBits& inputs) const;
  void tell_of_outside(Design& design) const;
  // Whether a net leads from one of its outputs to an input.
  [[nodiscard]] bool looped() const { return !looped_.empty(); }
  void put_looped(PortBits& inputs) const;
  [[nodiscard]] bool answered_at_once() const;
  // Goes up whenever a clock on any net starts, stops or changes.
  [[nodiscard]] int clock_revision() const;
  [[nodiscard]] std::vector<RunningClock> clocks() const;

  void publish(Time time, const PortBits& outputs);
  void publish(const Clock& edges, std::span<const Tape::Change> changes);

  void copy_state(StateCopier& copier);

 private:
  void move_outputs(unsigned word, PortWord outputs);
  void publish_levels(Time time);

  Circuit& circuit_;
  unsigned output_words_;
  std::vector<Nets*> banks_;
  std::vector<Connection> inputs_;
  std::vector<Connection> two_way_;
  std::vector<Connection> looped_;
  std::vector<Nets::Driver> pull_ups_;
  std::array<Net, kMaxPortBits> net_of_output_{};
  std::vector<Sample> samples_;

  PortBits outputs_;
  std::vector<NetMask> output_levels_;  // for each bank
};

}  // namespace ledcade::fpga
