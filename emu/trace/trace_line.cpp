#include "emu/trace/trace_line.hpp"

#include <nlohmann/json.hpp>

namespace ledcade {

std::string trace_line(const BusDecoder& bus, const Transaction& transaction) {
  nlohmann::ordered_json line;
  line["t_ns"] = transaction.start / kNanosecond;
  line["bus"] = bus.name();
  line["data"] = transaction.hex();
  line["text"] = bus.explain(transaction).text;
  line["bits"] = transaction.bits;
  line["end_ns"] = transaction.end / kNanosecond;
  return line.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + "\n";
}

}  // namespace ledcade
