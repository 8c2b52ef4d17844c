// A switch that stays where it is put. The part's name is its control.

#include "emu/parts/common/contacts.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade::toggle_switch {
namespace {

Control control_of(const std::string& name, const Options& options) {
  Control control = own_control(Control::Type::Switch, name, options);
  control.usual = options.count("on");
  return control;
}

}  // namespace

PartKind kind() {
  return {
      .name = "switch",
      .help = "A switch that stays where it is put, whose name is its control",
      .pins = Contacts::pins,
      .options = {Option::flag("on", false, "Whether it starts closed"), key_option(),
                  Chatter::option()},
      .make =
          [](Circuit& circuit, const Wiring& wiring, const Options& options) {
            return std::make_unique<Contacts>(circuit, wiring, options,
                                              control_of(wiring.name, options));
          },
      .controls = [](const std::string& name,
                     const Options& options) { return std::vector{control_of(name, options)}; }};
}

}  // namespace ledcade::toggle_switch
