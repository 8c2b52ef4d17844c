#pragma once

#include "emu/debug/transaction_filter.hpp"
#include "emu/ui/debugger/context.hpp"

namespace ledcade::ui {

// It scrolls by entry, not by pixel, so its length costs nothing and old entries can go unnoticed.
class TransactionList {
 public:
  void draw(Context& context);

  // The filter has more to work through.
  [[nodiscard]] bool busy() const { return !filtered_; }

 private:
  void draw_filter(Context& context);
  [[nodiscard]] std::ptrdiff_t place_view(const Context& context, std::ptrdiff_t visible);
  [[nodiscard]] std::ptrdiff_t scroll(Area area, std::ptrdiff_t top, std::ptrdiff_t visible);

  TransactionFilter filter_;
  std::array<char, 128> filter_text_{};
  bool filtered_ = true;
  History::Id top_ = 0;
  bool following_ = true;
  bool was_resting_ = false;
  bool scan_seen_ = false;
  int selections_seen_ = 0;
  float wheel_ = 0;
  float grab_ = 0;
};

}  // namespace ledcade::ui
