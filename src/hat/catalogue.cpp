#include "src/hat/catalogue.hpp"

#include <algorithm>

#include "src/hat/font.hpp"

namespace hat {
namespace {

// Names that open with a dot are other systems' hidden files.
bool is_animation(std::u16string_view name) {
  constexpr std::string_view kEnding = ".txt";
  return name.size() > kEnding.size() && name[0] != '.' &&
         std::equal(
             kEnding.rbegin(), kEnding.rend(), name.rbegin(),
             [](char wanted, char16_t unit) { return wanted == in_small(to_latin1(unit, 0)); });
}

// A name comes before any that goes on from it.
bool comes_before(const Catalogue::Item& one, const Catalogue::Item& other) {
  const auto rank = [](char letter) {
    return letter == '.' ? '\0' : in_small(without_accent(letter));
  };
  return std::ranges::lexicographical_compare(one.name.view(), other.name.view(), {}, rank, rank);
}

}  // namespace

bool Catalogue::read(FatReader& card) {
  clear();
  return card.list([&](std::u16string_view name, const FileEntry& file) {
    if (!is_animation(name)) return;
    Item item{.file = file};
    for (std::size_t n = 0; n < name.size(); ++n) {
      if (const char letter = to_latin1(name[n], n + 1 < name.size() ? name[n + 1] : u'\0');
          letter != 0)
        item.name << letter;
    }
    insert(item);
  });
}

int Catalogue::newest() const {
  int found = 0;
  for (int index = 1; index < count_; ++index) {
    if (items_[index].file.modified > items_[found].file.modified) found = index;
  }
  return found;
}

void Catalogue::insert(const Item& item) {
  ++found_;
  if (count_ == kMostListed) {
    const int kept = newest();
    const bool is_newest = item.file.modified > items_[kept].file.modified;
    const int dropped = kept == count_ - 1 && !is_newest ? count_ - 2 : count_ - 1;
    if (!is_newest && !comes_before(item, items_[dropped])) return;
    items_[dropped] = items_[--count_];
  }
  int place = count_++;
  for (; place > 0 && comes_before(item, items_[place - 1]); --place)
    items_[place] = items_[place - 1];
  items_[place] = item;
}

}  // namespace hat
