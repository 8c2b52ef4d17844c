// A matrix keypad with no diodes. A key joins its row and its column, so either may be driven, and
// three keys make a ghost.
//
//         COL0 COL1 COL2 COL3
//   ROW0   1    2    3    A
//   ROW1   4    5    6    B
//   ROW2   7    8    9    C
//   ROW3   *    0    #    D
//
// Not modelled: the time that a pull resistor takes to move a net.

#include <fmt/core.h>

#include <deque>
#include <numeric>

#include "emu/parts/common/chatter.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade::keypad {
namespace {

constexpr int kRows = 4;
constexpr std::array<std::string_view, kRows> kLegends{"123A", "456B", "789C", "*0#D"};
// How late a closed key may pass on a change of the FPGA's.
constexpr Time kLookInterval = 125 * kNanosecond;

std::vector<Control> controls_of(const std::string& part_name, const Options& options) {
  std::vector<Control> controls;
  for (int row = 0; row < kRows; ++row) {
    for (const char legend : kLegends[row].substr(0, options.count("columns"))) {
      const std::string label(1, legend);
      // A script would take # for a comment, and few keyboards have either on a key of its own.
      const auto [name, key] = legend == '*'   ? std::pair<std::string, std::string>("star", ",")
                               : legend == '#' ? std::pair<std::string, std::string>("hash", ".")
                                               : std::pair(label, label);
      controls.push_back({.type = Control::Type::Button,
                          .name = fmt::format("{}.{}", part_name, name),
                          .label = label,
                          .key = key,
                          .part = part_name,
                          .row = row});
    }
  }
  return controls;
}

class Keypad final : public Part, Bridge {
 public:
  struct Line {
    std::string name;
    Net net;
    Nets::Driver contact;
  };

  Keypad(Circuit& circuit, const Wiring& wiring, const Options& options)
      : circuit_(circuit),
        name_(wiring.name),
        columns_(options.count("columns")),
        controls_(controls_of(wiring.name, options)),
        look_(circuit.scheduler, [this] { follow(); }) {
    constexpr std::array kPulls{Drive::None, Drive::PullUp, Drive::PullDown};
    for (int n = 0; n < kRows + columns_; ++n) {
      const std::string pin = n < kRows ? fmt::format("ROW{}", n) : fmt::format("COL{}", n - kRows);
      const std::string whole = fmt::format("{}.{}", name_, pin);
      lines_.push_back({pin, wiring[pin], circuit.nets.add_driver(wiring[pin], whole)});
      circuit.nets.drive(circuit.nets.add_driver(wiring[pin], whole), kPulls.at(options["pull"]));
      nets_ |= wiring[pin].mask;
    }
    for (std::size_t n = 0; n < controls_.size(); ++n)
      keys_.emplace_back(circuit.scheduler, options, false, [this] {
        warn_of_no_pull();
        follow();
      });
    circuit.nets.add_bridge(*this, nets_);
  }

  void set_controls(const Controls& controls) override {
    for (std::size_t n = 0; n < keys_.size(); ++n) keys_[n].set(controls.value(controls_[n]) != 0);
  }
  void copy_state(StateCopier& copier) override {
    for (Chatter& key : keys_) key.copy_state(copier);
  }

  void inspect(Inspection& view) const {
    using Tone = Inspection::Tone;
    const auto level = [&](const Line& line) {
      view.add(Inspection::Cell{columns_ + 1});
      view.line(fmt::format("{} {:d}", line.name, line.net.in(circuit_.nets.last_levels())),
                Tone::Quiet);
    };
    view.add(Inspection::Cell{columns_ + 1});
    std::for_each(lines_.begin() + kRows, lines_.end(), level);
    for (std::size_t n = 0; n < keys_.size(); ++n) {
      if (n % columns_ == 0) level(lines_[n / columns_]);
      view.add(Inspection::Cell{columns_ + 1});
      view.line(controls_[n].label, keys_[n].touching() ? Tone::Active : Tone::Plain);
    }
  }

 private:
  void follow() {
    Nets& nets = circuit_.nets;
    nets.catch_up();
    restage();
    nets.settle();
    if ((nets_ & nets.lagging()) != 0 && std::ranges::any_of(keys_, &Chatter::touching))
      look_.set_after(kLookInterval);
  }

  // Each line gets the strongest drive of those that it is joined to.
  void restage() override {
    std::array<std::size_t, 2 * std::size_t{kRows}> group{};
    std::iota(group.begin(), group.end(), 0);
    for (std::size_t n = 0; n < keys_.size(); ++n) {
      const std::size_t row = group[n / columns_];
      const std::size_t column = group[kRows + n % columns_];
      if (keys_[n].touching()) std::ranges::replace(group, column, row);
    }
    std::array<Drive, group.size()> own{};
    for (std::size_t n = 0; n < lines_.size(); ++n)
      own[n] = circuit_.nets.others_drive(lines_[n].contact);
    for (std::size_t n = 0; n < lines_.size(); ++n) {
      Drive passed = Drive::None;
      for (std::size_t other = 0; other < lines_.size(); ++other) {
        if (group[other] == group[n] && own[other] != own[n]) passed = std::max(passed, own[other]);
      }
      circuit_.nets.stage(lines_[n].contact, passed);
    }
  }

  // An MCU may switch its pulls on only while it scans, but the FPGA's are not in its RTL.
  void warn_of_no_pull() {
    const Nets& nets = circuit_.nets;
    if ((nets_ & nets.lagging()) == 0 ||
        std::ranges::any_of(lines_, [&](const Line& line) { return nets.pulled(line.net); }))
      return;
    circuit_.warn(
        name_ + ".pull",
        fmt::format(
            R"(nothing pulls the lines of {}, so they float; say pull = "up" or "down" there, also for pulls that a .pcf or .pdc file sets)",
            name_));
  }

  Circuit& circuit_;
  std::string name_;
  int columns_;
  std::vector<Control> controls_;
  std::vector<Line> lines_;  // the rows, then the columns
  NetMask nets_ = 0;
  std::deque<Chatter> keys_;
  Alarm look_;
};

}  // namespace

PartKind kind() {
  return {.name = "keypad",
          .help = "A matrix of 16 or 12 keys, each of which joins its row and its column",
          .pins =
              [](const Options& options) {
                return std::vector<Pins>{
                    {"ROW0 ROW1 ROW2 ROW3", "From the top: 123A, 456B, 789C and *0#D",
                     Pins::Role::Shared},
                    {options["columns"] == 4 ? "COL0 COL1 COL2 COL3" : "COL0 COL1 COL2",
                     "From the left", Pins::Role::Shared}};
              },
          .options = {Option::number("columns", 4, 3, 4, "Keys in a row"),
                      Option::choice("pull", {"none", "up", "down"}, "Resistors on its lines"),
                      Chatter::option()},
          .make = make_part<Keypad>,
          .controls = controls_of,
          .inspect = inspect_with<Keypad>()};
}

}  // namespace ledcade::keypad
