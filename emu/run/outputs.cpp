#include "emu/run/outputs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emu/buses/trace_line.hpp"

namespace ledcade {

namespace {

std::span<const fpga::Signal* const> probes_of(const Machine& machine) {
  return machine.fpga() != nullptr ? machine.fpga()->probes().signals()
                                   : std::span<const fpga::Signal* const>();
}

std::vector<std::string> names_for_vcd(const Machine& machine) {
  std::vector<std::string> names;
  for (const Net net : machine.circuit().all_nets())
    names.push_back(fmt::format("{} {}", machine.circuit().name(net), net.bank));
  for (const fpga::Signal* signal : probes_of(machine))
    names.push_back(fmt::format("{} {}", signal->path, signal->width));
  return names;
}

}  // namespace

template <typename File, typename Action>
void Outputs::with(std::optional<File>& file, Action action) {
  try {
    if (file) action(*file);
  } catch (const RunError& error) {
    messages_.fail(error.what());
    file.reset();
  }
}

void Outputs::open(const OutputPaths& paths, const ReplayableMachine& replayable,
                   const PowerOn& start) {
  if (!paths.script.empty()) script_.emplace(paths.script, start);
  if (!paths.trace.empty()) trace_.emplace(paths.trace);
  if (!paths.wav.empty()) wav_.emplace(paths.wav);
  signals_ = probes_of(replayable.machine());
  if (!paths.vcd.empty())
    vcd_.emplace(paths.vcd, replayable.machine(), replayable.samples(), signals_);
  vcd_names_ = names_for_vcd(replayable.machine());
}

void Outputs::follow(const ReplayableMachine& replayable, const PowerOn& power_on) {
  if (script_) script_->add(power_on);
  const std::vector<Sample> first = replayable.samples();
  if (vcd_ && names_for_vcd(replayable.machine()) != vcd_names_) {
    messages_.tell("the VCD ends here, as this machine has other nets");
    close_vcd(replayable.now());
  }
  for (std::size_t bank = 0; bank < first.size(); ++bank) on_samples(bank, {}, {&first[bank], 1});
  signals_ = probes_of(replayable.machine());
  for (std::size_t index = 0; index < signals_.size(); ++index) on_signal(replayable.now(), index);
}

void Outputs::on_signal(Time time, std::size_t index) {
  if (vcd_) vcd_->add(time, index, *signals_[index]);
}

void Outputs::on_samples(std::size_t bank, NetMask /*before*/, std::span<const Sample> samples) {
  if (vcd_) vcd_->add(bank, samples);
}

void Outputs::on_transaction(const BusDecoder& bus, BusDecoder::Stage stage,
                             const Transaction& transaction) {
  if (trace_ && stage == BusDecoder::Stage::Ended) trace_->write(trace_line(bus, transaction));
}

void Outputs::on_input(const InputEvent& event) {
  if (script_) script_->add(event);
}

void Outputs::add(const Sound& sound) {
  if (wav_) wav_->write(sound);
}

Outputs::Mark Outputs::mark() {
  Mark sizes{};
  std::ranges::transform(files(), sizes.begin(),
                         [](const OutputFile* file) { return file != nullptr ? file->size() : 0; });
  return sizes;
}

void Outputs::cut_back(const Mark& mark, const ReplayableMachine& then) {
  for (std::size_t n = 0; n < mark.size(); ++n) {
    if (OutputFile* file = files()[n]) file->cut_to(mark[n]);
  }
  if (vcd_) vcd_->resume_at(then.samples());
  if (script_) script_->resume_at(then.controls());
}

void Outputs::check() {
  with(trace_, [](OutputFile& trace) { trace.check(); });
  with(wav_, [](WavFile& wav) { wav.file().check(); });
  with(vcd_, [](VcdWriter& vcd) { vcd.file().check(); });
  with(script_, [](ScriptWriter& script) { script.file().check(); });
}

void Outputs::close(Time end) {
  with(trace_, [](OutputFile& trace) { trace.close(); });
  with(wav_, [](WavFile& wav) { wav.close(); });
  with(script_, [&](ScriptWriter& script) { script.close(end); });
  close_vcd(end);
  script_.reset();
  trace_.reset();
  wav_.reset();
}

std::array<OutputFile*, Outputs::kFiles> Outputs::files() {
  return {trace_ ? &*trace_ : nullptr, wav_ ? &wav_->file() : nullptr,
          vcd_ ? &vcd_->file() : nullptr, script_ ? &script_->file() : nullptr};
}

void Outputs::close_vcd(Time end) {
  with(vcd_, [&](VcdWriter& vcd) { vcd.close(end); });
  vcd_.reset();
}

}  // namespace ledcade
