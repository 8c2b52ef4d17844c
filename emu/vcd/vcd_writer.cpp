#include "emu/vcd/vcd_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

namespace ledcade {
namespace {

// From '%' on, as some readers stumble over '#' and '$'.
char code_of(int net) {
  return static_cast<char>('%' + net);
}

}  // namespace

VcdWriter::VcdWriter(const std::filesystem::path& path, const Machine& machine, Sample first,
                     std::span<const fpga::Signal* const> signals)
    : file_(path), included_(0), levels_(first.levels) {
  text_ = "$version ledcade $end\n$timescale 1 ns $end\n$scope module machine $end\n";
  int number = 0;
  for (const std::string& name : machine.circuit().nets.names()) {
    if (const Net net{NetMask{1} << number}; net != machine.netlist().link.clock) {
      included_ |= net.mask;
      text_ += fmt::format("$var wire 1 {} {} $end\n", code_of(number), name);
    }
    ++number;
  }
  if (!signals.empty()) text_ += "$scope module fpga $end\n";
  for (std::size_t index = 0; index < signals.size(); ++index)
    text_ += fmt::format("$var wire {} s{} {} $end\n", signals[index]->width, index,
                         signals[index]->path);
  if (!signals.empty()) text_ += "$upscope $end\n";
  text_ += "$upscope $end\n$enddefinitions $end\n";
  stamp(first.time);
  list(included_);
  file_.write(text_);
  for (std::size_t index = 0; index < signals.size(); ++index)
    add(first.time, index, *signals[index]);
}

void VcdWriter::add(Time time, std::size_t index, const fpga::Signal& signal) {
  text_.clear();
  stamp(time);
  const std::string bits = fpga::digits_of(signal, 1);
  text_ += signal.width == 1 ? fmt::format("{}s{}\n", bits, index)
                             : fmt::format("b{} s{}\n", bits, index);
  file_.write(text_);
}

void VcdWriter::add(std::span<const Sample> samples) {
  text_.clear();
  for (const Sample& sample : samples) {
    const NetMask changed = (std::exchange(levels_, sample.levels) ^ sample.levels) & included_;
    if (changed == 0) continue;
    stamp(sample.time);
    list(changed);
  }
  file_.write(text_);
}

void VcdWriter::resume_at(Sample sample) {
  levels_ = sample.levels;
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

void VcdWriter::list(NetMask nets) {
  for (; nets != 0; nets &= nets - 1) {
    const int net = std::countr_zero(nets);
    text_ += {(levels_ >> net & 1) != 0 ? '1' : '0', code_of(net), '\n'};
  }
}

}  // namespace ledcade
