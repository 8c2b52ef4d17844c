#include "emu/stm32/write_protection.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ledcade::stm32 {
namespace {

constexpr std::array kWholeRegister{Field{"", ~Word{0}}};

}  // namespace

void RegisterWrite::protect(std::span<const Field> fields, const Lock& lock) {
  Word locked = 0;
  for (const Field& entry : fields) locked |= entry.mask;
  const bool only_turns_off = lock.enable != 0 && !any(value_, lock.enable | locked);
  if (!only_turns_off) warn_of_changes(fields, lock, "does nothing");
  value_ = (value_ & ~locked) | (peripheral_.peek(offset_) & locked);
}

void RegisterWrite::protect(const Lock& lock) {
  protect(kWholeRegister, lock);
}

void RegisterWrite::forbid(std::span<const Field> fields, const Lock& lock) const {
  warn_of_changes(fields, lock, "the chip does not allow");
}

void RegisterWrite::forbid(const Lock& lock) const {
  forbid(kWholeRegister, lock);
}

Word RegisterWrite::fitted(unsigned width) const {
  const Word kept = value_ & bits(width - 1, 0);
  if (kept != value_) {
    chip_.warn(peripheral_, register_name(),
               fmt::format("{}->{} has {} bits, so {} becomes {}", peripheral_.name(),
                           register_name(), width, value_, kept));
  }
  return kept;
}

std::string_view RegisterWrite::register_name() const {
  return std::ranges::find(peripheral_.registers(), offset_, &Register::offset)->name;
}

void RegisterWrite::warn_of_changes(std::span<const Field> fields, const Lock& lock,
                                    std::string_view outcome) const {
  const Word changed = value_ ^ peripheral_.peek(offset_);
  std::string names;
  for (const Field& entry : fields) {
    if (any(changed, entry.mask)) names += fmt::format(", {}", entry.name);
  }
  if (names.empty()) return;
  names.erase(0, 2);
  chip_.warn(
      peripheral_, fmt::format("{}.locked.{}", register_name(), names),
      fmt::format("{}->{}{} is changed while {}, which {}; {}", peripheral_.name(), register_name(),
                  names.empty() ? "" : " (" + names + ")", lock.condition, outcome, lock.remedy));
}

}  // namespace ledcade::stm32
