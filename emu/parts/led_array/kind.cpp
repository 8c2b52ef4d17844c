// The LED array as a kind of part.

#include <fmt/core.h>

#include "emu/parts/led_array/led_array.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade::led_array {
namespace {

using Tone = Inspection::Tone;

void inspect(const LedArray& array, Inspection& view) {
  view.line(describe_refresh(array.refresh()));
  view.add(Inspection::Rule{});
  for (const LedArray::Chain* chain : {&array.rows(), &array.columns()}) {
    view.line(chain == &array.rows() ? "Rows, from the top" : "Columns, from the left",
              Tone::Quiet);
    view.line(fmt::format("shifted in {:032b}", chain->read(&Stp16::shifted)));
    view.line(fmt::format("latched    {:032b}", chain->read(&Stp16::latched)),
              chain->read(&Stp16::outputs) != 0 ? Tone::Active : Tone::Plain);
  }
}

}  // namespace

PartKind kind() {
  return {.name = "led_array",
          .help = "32x32 LEDs of one colour between two chains of shift registers",
          .pins = always<Pins>(
              {{"ROW_DATA ROW_CLK ROW_LAT ROW_OE", "The rows' chain; OE is active low"},
               {"COL_DATA COL_CLK COL_LAT COL_OE", "The columns' chain"}}),
          .make = make_part<LedArray>,
          .picture = "32x32, in grey",
          .inspect = inspect_with(inspect)};
}

}  // namespace ledcade::led_array
