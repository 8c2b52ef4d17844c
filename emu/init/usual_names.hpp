// What people call the signals of each kind of part. Patterns are regular expressions.
#pragma once

#include <string>
#include <vector>

namespace ledcade::init {

struct Recipe {
  struct Pin {
    std::string name;
    std::string pattern;  // for the end of a signal's name
    bool needed = true;
  };
  // An option takes the value of a constant of the sources that has such a name, or else `usual`.
  struct Setting {
    std::string option;
    std::string usual;  // as in TOML; empty for the kind's own
    std::string constant{};
  };

  std::string name;
  std::string kind;
  std::vector<Pin> pins;
  std::vector<Setting> settings{};
  std::string mention{};  // the sources must have it somewhere, if only in a comment
  std::string prefix{};   // a signal whose name begins so comes before others
  std::string advice{};
  std::string
      counted{};  // the option that is the number of its pins that are not needed, but wired
  bool only_alone = false;  // it would take room from another display, and the console does as well
};

// The first that fits gets the signals.
[[nodiscard]] const std::vector<Recipe>& recipes();

}  // namespace ledcade::init
