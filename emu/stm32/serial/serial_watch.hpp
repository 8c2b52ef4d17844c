// Tells a listener whenever the set-up of a serial port changes.
#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "emu/stm32/serial/serial_port.hpp"

namespace ledcade::stm32 {

class SerialWatch : Pinned {
 public:
  template <typename Source>
  void add(const Source& source) {
    sources_.emplace_back([&source] { return source.serial_port(); });
  }

  [[nodiscard]] std::vector<SerialPort> ports() const {
    std::vector<SerialPort> ports;
    ports.reserve(sources_.size());
    for (const auto& source : sources_) ports.push_back(source());
    return ports;
  }

  void set_listener(std::function<void()> listener) {
    listener_ = std::move(listener);
    accept_silently();
  }
  void accept_silently() { known_ = ports(); }

  // For whatever may have changed a port, before the change reaches the wires.
  void check() {
    if (!listener_) return;
    bool changed = false;
    for (std::size_t n = 0; n < sources_.size(); ++n) {
      const SerialPort port = sources_[n]();
      changed |= std::exchange(known_[n], port) != port;
    }
    if (changed) listener_();
  }

 private:
  std::vector<std::function<SerialPort()>> sources_;
  std::vector<SerialPort> known_;
  std::function<void()> listener_;
};

}  // namespace ledcade::stm32
