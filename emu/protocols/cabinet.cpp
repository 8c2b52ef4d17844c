// The cabinet's 16-bit words, as docs/cabinet.md has them.

#include <fmt/core.h>

#include <array>

#include "emu/parts/ht1632c/ht1632c_protocol.hpp"
#include "emu/protocols/protocols.hpp"

namespace ledcade::protocols {

namespace {

constexpr auto kCabinetFields = std::to_array<FieldRange>(
    {{"command", 1}, {"code", 255}, {"red", 15, true}, {"green", 15, true}, {"y", 3}, {"x", 31}});

Meaning explain_cabinet(const Transaction& transaction) {
  if (transaction.bits != 16)
    return Meaning::ignored(fmt::format("{} bits, not 16", transaction.bits));
  using Base = BitField::Base;
  Meaning meaning;
  const auto take = [&](const char* name, std::uint32_t first, std::uint32_t width,
                        Base base = Base::Decimal) {
    return static_cast<int>(meaning.take(transaction, name, first, width, base));
  };
  meaning.command = take("command", 0, 1) == 1;
  if (meaning.command) {
    meaning.text = ht1632c::command_name(static_cast<std::uint8_t>(take("code", 1, 8, Base::Hex)));
    return meaning;
  }
  const int red = take("red", 1, 4, Base::Binary);
  const int green = take("green", 5, 4, Base::Binary);
  const int y = take("y", 9, 2);
  const int x = take("x", 11, 5);
  meaning.text = fmt::format("write x={} y={} red={:04b} green={:04b}", x, y, red, green);
  for (int n = 0; n < 4; ++n) meaning.leds.push_back({x, 4 * y + n});
  return meaning;
}

}  // namespace

void add_cabinet(MachineProtocols& all) {
  all.protocols.push_back(
      {"cabinet",
       "spi",
       {kCabinetFields.begin(), kCabinetFields.end()},
       [](const Transaction& word, Meaning& meaning) { meaning = explain_cabinet(word); }});
}

}  // namespace ledcade::protocols
