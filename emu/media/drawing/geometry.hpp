#pragma once

namespace ledcade {

struct Extent {
  int width = 0;
  int height = 0;

  bool operator==(const Extent&) const = default;
};

struct Spot {
  int x = 0;
  int y = 0;

  bool operator==(const Spot&) const = default;
};

}  // namespace ledcade
