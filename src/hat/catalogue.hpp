// The card's animations, by name.
#pragma once

#include "src/hat/fat_reader.hpp"
#include "src/hat/text.hpp"

namespace hat {

class Catalogue {
 public:
  static constexpr int kMostListed = 100;

  struct Item {
    Text<27> name;  // in Latin-1
    FileEntry file;
  };

  // False if the card fails.
  [[nodiscard]] bool read(FatReader& card);
  void clear() { count_ = found_ = 0; }

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] bool is_whole() const { return found_ == count_; }
  [[nodiscard]] const Item& operator[](int index) const { return items_[index]; }
  // Of equals, the first. It is listed however many there are.
  [[nodiscard]] int newest() const;

 private:
  void insert(const Item& item);

  std::array<Item, kMostListed> items_{};
  int count_ = 0;
  int found_ = 0;
};

}  // namespace hat
