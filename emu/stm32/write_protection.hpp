// Fields that the manual lets firmware change only at some times, and values too wide to fit.
#pragma once

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

struct Field {
  std::string_view name;
  Word mask;
};

// When fields are not to be changed, in the words of a warning.
struct Lock {
  std::string_view condition;  // "UE is set"
  std::string_view remedy;     // "first clear UE"
  // The bit of the same register that holds the lock, if any. Zeros written along with its own are
  // the usual way to turn a block off, so they give no warning.
  Word enable = 0;
};

// One write, before the register has taken it.
class RegisterWrite {
 public:
  RegisterWrite(const Chip& chip, const Peripheral& peripheral, Word offset, Word value)
      : chip_(chip), peripheral_(peripheral), offset_(offset), value_(value) {}

  [[nodiscard]] Word offset() const { return offset_; }
  [[nodiscard]] Word value() const { return value_; }

  // These fields keep what they hold, and a change gives a warning.
  void protect(std::span<const Field> fields, const Lock& lock);
  // The same for the whole register.
  void protect(const Lock& lock);
  // For fields that the chip does not guard: the change is taken, and gives a warning.
  void forbid(std::span<const Field> fields, const Lock& lock) const;
  void forbid(const Lock& lock) const;
  // Its low `width` bits, with a warning if there were more.
  [[nodiscard]] Word fitted(unsigned width) const;

 private:
  [[nodiscard]] std::string_view register_name() const;
  void warn_of_changes(std::span<const Field> fields, const Lock& lock,
                       std::string_view outcome) const;

  const Chip& chip_;
  const Peripheral& peripheral_;
  Word offset_;
  Word value_;
};

}  // namespace ledcade::stm32
