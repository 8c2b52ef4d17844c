// Plain wires. A transaction is a moment at which any of them moves, and its data is their levels.
// With a strobe, it is each rise of that.

#include "emu/buses/bus_kind.hpp"
#include "emu/core/error.hpp"
#include "emu/core/text.hpp"

namespace ledcade {
namespace {

constexpr std::size_t kMostNets = 32;

class GpioDecoder final : public BusDecoder {
 public:
  explicit GpioDecoder(const BusSetup& bus)
      : BusDecoder(bus.identity),
        nets_(bus.wires.at("nets")),
        strobe_(bus["strobe"]),
        protocol_(bus.protocol) {
    if (nets_.size() > kMostNets) throw InputError("a gpio bus takes 32 nets at most");
    Identity& own = own_identity();
    own.kind = "gpio";
    own.role = Role::Events;
    own.clock = strobe_.wired() ? strobe_ : nets_[0];
    own.nets = strobe_.mask;
    own.fields = protocol_.fields;
    for (const Net net : nets_) {
      names_.push_back(bus.nets.name(net));
      field_names_.push_back(to_lower(names_.back()));
      own.nets |= net.mask;
    }
    for (const std::string& name : field_names_) own.fields.push_back({name, 1});
  }

  // The context has a bit for each net that moved.
  [[nodiscard]] Meaning explain(const Transaction& transaction) const override {
    Meaning meaning;
    std::vector<std::string> events;
    for (std::uint32_t n = 0; n < nets_.size(); ++n) {
      const bool high = meaning.take(transaction, field_names_[n], n, 1) == 1;
      if ((transaction.context >> n & 1) != 0)
        events.push_back(names_[n] + (high ? " rises" : " falls"));
    }
    meaning.text = join(events, "; ");
    protocol_.explain(transaction, meaning);
    if (meaning.text.empty()) meaning.text = "strobe";
    return meaning;
  }

 private:
  void follow(Time time, NetMask before, NetMask after) override {
    if (strobe_.wired() && !strobe_.rose(before, after)) return;
    begin(time);
    for (std::size_t n = 0; n < nets_.size(); ++n) {
      current().add_bit(nets_[n].in(after));
      if (!strobe_.wired() && nets_[n].in(before ^ after)) current().context |= 1U << n;
    }
    finish(time);
  }

  std::vector<Net> nets_;
  Net strobe_;
  std::vector<std::string> names_, field_names_;
  Protocol protocol_;
};

}  // namespace

const BusKind& gpio_bus() {
  using Need = BusKind::Wire::Need;
  static const BusKind kind{.name = "gpio",
                            .wires = {{"nets", Need::List}, {"strobe", Need::Optional}},
                            .make = [](const BusSetup& bus) -> std::unique_ptr<BusDecoder> {
                              return std::make_unique<GpioDecoder>(bus);
                            }};
  return kind;
}

}  // namespace ledcade
