// All that the rest of the program knows of a kind of part. docs/adding-a-part.md has a whole one.
#pragma once

#include <functional>
#include <memory>

#include "emu/buses/buses.hpp"
#include "emu/core/options.hpp"
#include "emu/parts/inspection.hpp"
#include "emu/parts/part.hpp"

namespace ledcade {

struct Pins {
  enum class Role : std::uint8_t {
    In,
    Out,     // it always drives, so no other output may share its net
    Shared,  // it pulls, or drives at times
    Bits,    // inputs that may stand in for the one that is named as they are without their digit
    Unused,  // on the connector, but of no use with these options; a capture is not asked for it
  };

  std::string names;  // with spaces between them
  std::string help;
  Role role = Role::In;
  bool optional = false;  // boards often tie these, so a capture may lack them
};

struct Pin {
  std::string name;
  Pins::Role role;
};

struct PartKind {
  // A signal of its larger relatives, which a capture may have after that of the pin `follows`.
  struct LackedPin {
    std::string follows;
    std::string consequence;
  };

  [[nodiscard]] std::vector<Pin> pin_list(const Options& chosen) const;
  // A display with no pin that it always drives, so that a capture can drive it.
  [[nodiscard]] bool can_be_viewed() const;

  std::string name;
  std::string help;  // a line
  std::function<std::vector<Pins>(const Options&)> pins;
  std::vector<Option> options{};
  std::function<std::unique_ptr<Part>(Circuit&, const Wiring&, const Options&)> make;

  // All from here on may be left out.
  std::string picture{};  // of a display: what --frame has
  std::function<std::vector<Control>(const std::string& part_name, const Options&)> controls{};
  // Adds the decoders of its buses, with their meaning.
  std::function<void(Buses&, const Wiring&, const Options&)> listen{};
  // Its tab in the debugger.
  std::function<void(const Part&, Inspection&)> inspect{};
  bool takes_files = false;  // it has a card_slot()
  std::function<std::optional<LackedPin>(const Options&)> lacks{};
};

// For a member that depends on nothing.
template <typename Item>
[[nodiscard]] auto always(std::vector<Item> items) {
  return [items = std::move(items)](const auto&... /*unused*/) { return items; };
}

template <typename Model>
[[nodiscard]] std::unique_ptr<Part> make_part(Circuit& circuit, const Wiring& wiring,
                                              [[maybe_unused]] const Options& options) {
  if constexpr (std::is_constructible_v<Model, Circuit&, const Wiring&, const Options&>) {
    return std::make_unique<Model>(circuit, wiring, options);
  } else {
    return std::make_unique<Model>(circuit, wiring);
  }
}

template <typename Model>
[[nodiscard]] auto inspect_with(void (*inspect)(const Model&, Inspection&)) {
  return [inspect](const Part& part, Inspection& inspection) {
    inspect(static_cast<const Model&>(part), inspection);
  };
}

// For a model that has an inspect() of its own.
template <typename Model>
[[nodiscard]] auto inspect_with() {
  return [](const Part& part, Inspection& inspection) {
    static_cast<const Model&>(part).inspect(inspection);
  };
}

// For a control of any name: the key that works it in the window.
[[nodiscard]] Option key_option();
// The control that has its part's name and key.
[[nodiscard]] Control own_control(Control::Type type, const std::string& part_name,
                                  const Options& options);

}  // namespace ledcade
