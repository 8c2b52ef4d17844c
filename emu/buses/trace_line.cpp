#include "emu/buses/trace_line.hpp"

#include <nlohmann/json.hpp>

namespace ledcade {

std::string trace_line(const BusDecoder& bus, const Transaction& transaction) {
  nlohmann::ordered_json line;
  line["t_ns"] = transaction.start / kNanosecond;
  line["bus"] = bus.identity().kind;
  if (!bus.identity().name.empty()) line["name"] = bus.name();
  line["data"] = transaction.hex();
  if (!transaction.reply.empty()) line["miso"] = transaction.reply_hex();
  line["text"] = bus.explain(transaction).text;
  line["bits"] = transaction.bits;
  line["end_ns"] = transaction.end / kNanosecond;
  return line.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + "\n";
}

}  // namespace ledcade
