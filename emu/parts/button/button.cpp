// A push button. The part's name is its control.

#include "emu/parts/common/contacts.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade::button {

PartKind kind() {
  return {.name = "button",
          .help = "A push button, whose name is its control",
          .pins = Contacts::pins,
          .options = {key_option(), Chatter::option()},
          .make =
              [](Circuit& circuit, const Wiring& wiring, const Options& options) {
                return std::make_unique<Contacts>(
                    circuit, wiring, options,
                    own_control(Control::Type::Button, wiring.name, options));
              },
          .controls =
              [](const std::string& name, const Options& options) {
                return std::vector{own_control(Control::Type::Button, name, options)};
              }};
}

}  // namespace ledcade::button
