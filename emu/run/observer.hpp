#pragma once

#include "emu/buses/bus_decoder.hpp"
#include "emu/machine/input_script.hpp"

namespace ledcade {

// Hears what happens in a run, and never changes it.
class Observer {
 public:
  virtual void on_samples(std::size_t /*bank*/, NetMask /*before*/,
                          std::span<const Sample> /*samples*/) {}
  // One of the FPGA's probes, which has its new value.
  virtual void on_signal(Time /*time*/, std::size_t /*index*/) {}
  virtual void on_transaction(const BusDecoder& /*bus*/, BusDecoder::Stage /*stage*/,
                              const Transaction& /*transaction*/) {}
  virtual void on_input(const InputEvent& /*event*/) {}
  virtual void on_warning(const Warning& /*warning*/) {}
  virtual void on_console(Time /*time*/, char /*character*/) {}

  virtual void on_rtl_output(const std::string& /*text*/) {}

  // These come from a Runner.
  virtual void on_power_on() {}
  virtual void on_stretch_begun(Time /*from*/) {}
  virtual void on_stretch_ended(Time /*at*/) {}
  virtual void on_future_dropped(Time /*after*/) {}

 protected:
  ~Observer() = default;
};

}  // namespace ledcade
