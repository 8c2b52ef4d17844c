#pragma once

#include <functional>
#include <optional>
#include <string>

#include "emu/buses/transaction.hpp"
#include "emu/core/circuit.hpp"
#include "emu/parts/card_slot.hpp"
#include "emu/parts/controls.hpp"
#include "emu/parts/picture.hpp"
#include "emu/parts/sound.hpp"

namespace ledcade {

class Display;

// A chip or device on the nets: pins in, light or sound out.
class Part : Pinned {
 public:
  virtual ~Part() = default;

  virtual void set_controls(const Controls& /*controls*/) {}
  // For its text control.
  virtual void type(std::string_view /*text*/) {}
  // Where the firmware's own text goes.
  virtual void set_console(const std::function<void(char)>& /*console*/) {}
  // The FPGA takes this long to load, so no complaint of its silence is due before then.
  virtual void expect_no_signal_for(Time /*duration*/) {}
  // Copies all that changes as it runs, to a snapshot or back.
  virtual void copy_state(StateCopier& copier) = 0;

  // The samples since the last call, up to now; none if it is silent by nature.
  [[nodiscard]] virtual Sound take_sound() { return {}; }
  // Each is null unless it is one.
  [[nodiscard]] virtual const Display* display() const { return nullptr; }
  [[nodiscard]] virtual CardSlot* card_slot() { return nullptr; }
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
  // What it has made of its signal, where a user would want to be told; else empty.
  [[nodiscard]] virtual std::string finding() const { return {}; }
  // The pixel that it is drawing, if it draws one at a time. It may lie outside the picture.
  [[nodiscard]] virtual std::optional<Led> beam() const { return std::nullopt; }

  [[nodiscard]] const Display* display() const final { return this; }
};

}  // namespace ledcade
