#pragma once

#include <optional>
#include <string>

#include "emu/core/circuit.hpp"
#include "emu/parts/controls.hpp"
#include "emu/parts/picture.hpp"

namespace ledcade {

// A chip or device on the nets: pins in, light or sound out.
class Part : Pinned {
 public:
  virtual ~Part() = default;

  virtual void set_controls(const Controls& /*controls*/) {}
  virtual void offer_controls(ControlSet& /*set*/) const {}
  virtual void copy_state(StateCopier& copier) = 0;
};

// Why a picture is black or partial, in words that can follow "after 2 s, ".
struct PictureFlaw {
  std::string text;
  bool may_be_meant = false;  // a whole and right driver could give it
};

class Display : public Part {
 public:
  // The light that it gives now, one pixel an LED. It is linear: 255 is an LED that is lit for its
  // row's whole share of the time.
  [[nodiscard]] virtual Picture picture() const = 0;
  [[nodiscard]] virtual Look look() const = 0;
  // How long a change in its drive may take to show in full.
  [[nodiscard]] virtual Time lag() const { return 0; }
  // What its pins have lacked so far. A driver that is still starting up has flaws too.
  [[nodiscard]] virtual std::optional<PictureFlaw> flaw() const { return std::nullopt; }
  // It is drawn beside any other display that the machine has.
  [[nodiscard]] virtual bool is_secondary() const { return false; }
};

}  // namespace ledcade
