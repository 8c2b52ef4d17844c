// How a part takes the host's files.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace ledcade {

struct CardFile {
  std::string path;  // UTF-8, with '/' between folders
  std::shared_ptr<const std::string> content;
  // A file's date is the volume's, and two seconds for each of these, so that runs repeat exactly.
  std::uint32_t recency = 0;

  bool operator==(const CardFile& other) const {
    return path == other.path && *content == *other.content;
  }
};
using CardFiles = std::vector<CardFile>;

class CardSlot {
 public:
  // Before the power comes on; otherwise the slot is empty.
  virtual void insert(CardFiles files) = 0;
  // As by hand: the card comes out for a moment, and returns with this as its newest file.
  virtual void add_file(CardFile file) = 0;
  // Null if there is no card.
  [[nodiscard]] virtual const CardFiles* files() const = 0;

 protected:
  ~CardSlot() = default;
};

}  // namespace ledcade
