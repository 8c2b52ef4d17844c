#include "emu/vcd/vcd_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

namespace ledcade {
namespace {

// From '%' on, as some readers stumble over '#' and '$'.
void append_code(std::string& text, Net net) {
  text += static_cast<char>('%' + std::countr_zero(net.mask));
  if (net.bank > 0) text += std::to_string(net.bank);
}

}  // namespace

VcdWriter::VcdWriter(const std::filesystem::path& path, const Machine& machine,
                     std::span<const Sample> first, std::span<const fpga::Signal* const> signals)
    : file_(path), banks_(first.size()) {
  resume_at(first);
  text_ = "$version ledcade $end\n$timescale 1 ns $end\n$scope module machine $end\n";
  for (const Net net : machine.circuit().all_nets()) {
    if (net == machine.netlist().link.clock) continue;
    banks_[net.bank].included |= net.mask;
    append_code(text_ += "$var wire 1 ", net);
    text_ += fmt::format(" {} $end\n", machine.circuit().name(net));
  }
  if (!signals.empty()) text_ += "$scope module fpga $end\n";
  for (std::size_t index = 0; index < signals.size(); ++index)
    text_ += fmt::format("$var wire {} s{} {} $end\n", signals[index]->width, index,
                         signals[index]->path);
  if (!signals.empty()) text_ += "$upscope $end\n";
  text_ += "$upscope $end\n$enddefinitions $end\n";
  stamp(first[0].time);
  for (std::size_t bank = 0; bank < banks_.size(); ++bank) list(bank, banks_[bank].included);
  file_.write(text_);
  for (std::size_t index = 0; index < signals.size(); ++index)
    add(first[0].time, index, *signals[index]);
}

void VcdWriter::add(Time time, std::size_t index, const fpga::Signal& signal) {
  text_.clear();
  stamp(time);
  const std::string bits = fpga::digits_of(signal, 1);
  text_ += signal.width == 1 ? fmt::format("{}s{}\n", bits, index)
                             : fmt::format("b{} s{}\n", bits, index);
  file_.write(text_);
}

void VcdWriter::add(std::size_t bank, std::span<const Sample> samples) {
  auto& [included, levels] = banks_[bank];
  text_.clear();
  for (const Sample& sample : samples) {
    const NetMask changed = (std::exchange(levels, sample.levels) ^ sample.levels) & included;
    if (changed == 0) continue;
    stamp(sample.time);
    list(bank, changed);
  }
  file_.write(text_);
}

void VcdWriter::resume_at(std::span<const Sample> samples) {
  for (std::size_t bank = 0; bank < banks_.size(); ++bank)
    banks_[bank].levels = samples[bank].levels;
  stamped_ = -1;
}

void VcdWriter::close(Time end) {
  text_.clear();
  // Readers take the last time as the end, and would drop a change that happens right there.
  stamp(std::max(end, (stamped_ + 1) * kNanosecond));
  file_.write(text_);
  file_.close();
}

void VcdWriter::stamp(Time time) {
  const std::int64_t nanoseconds = time / kNanosecond;
  if (std::exchange(stamped_, nanoseconds) != nanoseconds)
    text_ += fmt::format("#{}\n", nanoseconds);
}

void VcdWriter::list(std::size_t bank, NetMask nets) {
  for (; nets != 0; nets &= nets - 1) {
    const Net net{nets & -nets, bank};
    append_code(text_ += net.in(banks_[bank].levels) ? '1' : '0', net);
    text_ += '\n';
  }
}

}  // namespace ledcade
