#include "emu/stm32/system/clock_routes.hpp"

#include <algorithm>

namespace ledcade::stm32 {
namespace {

using Choices = std::array<Word, 4>;

constexpr Word ahb_divider(Word code) {
  constexpr std::array<Word, 8> kDividers{2, 4, 8, 16, 64, 128, 256, 512};
  return code < 8 ? 1 : kDividers[code - 8];
}

constexpr Word apb_divider(Word code) {
  return code < 4 ? 1 : bit(code - 3);
}

void route_buses(ClockTree& tree, const ClockSetup& setup, Word system, Word nominal) {
  const Word divider = ahb_divider(field(setup.cfgr, 7, 4));
  tree.hclk = system / divider;
  tree.nominal_hclk = nominal / divider;
  tree.pclk1 = tree.hclk / apb_divider(field(setup.cfgr, 10, 8));
  tree.pclk2 = tree.hclk / apb_divider(field(setup.cfgr, 13, 11));
  tree.apb1_timers = std::min(tree.hclk, 2 * tree.pclk1);
  tree.apb2_timers = std::min(tree.hclk, 2 * tree.pclk2);
}

void route_kernels(ClockTree& tree, const ClockSetup& setup, const Oscillators& oscillators,
                   Word system) {
  using Output = PllSetup::Output;
  const auto choose = [&](unsigned position, const Choices& choices) {
    return choices[field(setup.ccipr, position + 1, position)];
  };
  const Word hsi = oscillators.hz(Oscillator::Hsi16);
  const Word port_hsi = hsi == 0 && setup.ports_need_hsi ? 16'000'000 : hsi;
  const bool shallow = setup.mode < PowerMode::Stop2;
  const Choices usart2{tree.pclk1, system, port_hsi, tree.lse};
  const Choices i2c{tree.pclk1, system, port_hsi, 0};
  const Choices lptim{tree.pclk1, tree.lsi, hsi, tree.lse};
  tree.usart1 = when(shallow, choose(0, {tree.pclk2, system, port_hsi, tree.lse}));
  tree.usart2 = when(shallow, choose(2, usart2));
  tree.lpuart1 = choose(10, usart2);
  tree.i2c1 = when(shallow, choose(12, i2c));
  tree.i2c3 = choose(16, i2c);
  tree.lptim1 = choose(18, lptim);
  tree.lptim2 = when(shallow, choose(20, lptim));
  tree.rng = choose(26, {tree.hsi48, oscillators.pll_hz(Oscillator::PllSai1, Output::Q),
                         oscillators.pll_hz(Oscillator::Pll, Output::Q), tree.msi});
  tree.adc = choose(28, {0, oscillators.hz(Oscillator::PllSai1), 0, system});
  tree.rtc = when(any(setup.bdcr, ClockSetup::kRtcOn),
                  Choices{0, tree.lse, tree.lsi, tree.hse / 32}[field(setup.bdcr, 9, 8)]);

  const std::array<Word, 9> outputs{0,        system,   tree.msi,
                                    hsi,      tree.hse, oscillators.hz(Oscillator::Pll),
                                    tree.lsi, tree.lse, tree.hsi48};
  const Word choice = field(setup.cfgr, 27, 24);
  tree.mco = choice < outputs.size() ? outputs[choice] >> field(setup.cfgr, 30, 28) : 0;
}

void route_gates(ClockTree& tree, const ClockSetup& setup) {
  tree.resets = setup.resets;
  tree.enabled = setup.enables;
  if (setup.mode == PowerMode::Run) return;
  for (std::size_t bus = 0; bus < tree.enabled.size(); ++bus) {
    // Nothing on AHB has a clock of its own.
    const bool dead =
        setup.mode >= PowerMode::Stop0 && bus <= static_cast<std::size_t>(Gates::Ahb3);
    tree.enabled[bus] &= when(!dead, setup.sleep_enables[bus]);
  }
}

}  // namespace

ClockTree route_clocks(const ClockSetup& setup, const Oscillators& oscillators) {
  ClockTree tree{.lsi = oscillators.hz(Oscillator::Lsi),
                 .lse = oscillators.hz(Oscillator::Lse),
                 .msi = oscillators.hz(Oscillator::Msi),
                 .hse = oscillators.hz(Oscillator::Hse),
                 .hsi48 = oscillators.hz(Oscillator::Hsi48),
                 .voltage_range = setup.voltage_range};
  const bool running = setup.mode < PowerMode::Stop0;
  const Word system = when(running, oscillators.hz(setup.system));
  route_buses(tree, setup, system,
              when(running, oscillators.hz(setup.system, Oscillators::Rate::Nominal)));
  route_kernels(tree, setup, oscillators, system);
  route_gates(tree, setup);
  return tree;
}

}  // namespace ledcade::stm32
