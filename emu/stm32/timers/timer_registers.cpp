#include "emu/stm32/timers/timer_registers.hpp"

#include <vector>

namespace ledcade::stm32::timer {
namespace {

constexpr auto kApb1 = &ClockTree::apb1_timers;
constexpr auto kApb2 = &ClockTree::apb2_timers;

constexpr Word kClearedByEtr = bit(7) | bit(15);
constexpr Word kFromComparators = bits(2, 1) | bits(16, 14);

// ST's HAL and LL touch some registers that a timer lacks, so those are listed, and hold nothing.
std::vector<Register> list_registers(const Model& model) {
  std::vector<Register> list{{kCr1, "CR1"}, {kCr2, "CR2"}, {kDier, "DIER"}, {kSr, "SR"},
                             {kEgr, "EGR"}, {kCnt, "CNT"}, {kPsc, "PSC"},   {kArr, "ARR"}};
  const auto add = [&](bool present, std::initializer_list<Register> more) {
    if (present) list.insert(list.end(), more);
  };
  add(true, {{kSmcr, "SMCR", when(model.channels < 2, bits(2, 0) | kEtrClocks | bit(16))}});
  add(model.channels == 0, {{kCcer, "CCER", ~Word{0}}, {kRcr, "RCR", ~Word{0}}});
  add(model.channels > 0,
      {{kCcmr1, "CCMR1"}, {kCcer, "CCER"}, {kRcr, "RCR"}, {kBdtr, "BDTR"}, {kCcr1, "CCR1"}});
  add(model.channels > 1, {{kCcr1 + 4, "CCR2"}});
  add(model.full(), {{kCcr1 + 8, "CCR3"}, {kCcr1 + 12, "CCR4"}, {kCcmr2, "CCMR2"}});
  const Word unmodelled_sources = when(model.full(), 0x1F & ~when(model.is_tim2(), bit(1))) |
                                  when(model.is_tim15(), bits(2, 1));
  add(model.channels > 0, {{kDcr, "DCR"},
                           {kDmar, "DMAR"},
                           {kOr1, "OR1", unmodelled_sources},
                           {kOr2, "OR2", kFromComparators}});
  add(model.is_tim1(), {{kCcmr3, "CCMR3", kClearedByEtr},
                        {kCcr5, "CCR5", bits(31, 29)},
                        {kCcr5 + 4, "CCR6"},
                        {kOr3, "OR3", kFromComparators}});
  return list;
}

// What BDTR's LOCK freezes, from each level up.
constexpr std::array kLockLevel{Field{"LOCK", bits(9, 8)}};
constexpr auto kBreakSettings = std::to_array<Field>({{"BK2P", bit(25)},
                                                      {"BK2E", bit(24)},
                                                      {"BK2F", bits(23, 20)},
                                                      {"BKF", bits(19, 16)},
                                                      {"AOE", bit(14)},
                                                      {"BKP", bit(13)},
                                                      {"BKE", bit(12)},
                                                      {"DTG", bits(7, 0)}});
constexpr std::array kIdleLevels{Field{"OISx", bits(14, 8)}};
constexpr std::array kOffStates{Field{"OSSR", kDrivenWhenOff}, Field{"OSSI", kDrivenWhenIdle}};
constexpr std::array kPolarities{Field{"CCxP", 0x2222}, Field{"CCxNP", 0x8888}};
constexpr std::array kOutputModes{Field{"OCxM", 0x0101'7070}, Field{"OCxPE", 0x0808}};

constexpr std::array kAlignment{Field{"CMS", kCentred}};
constexpr std::array kUses{Field{"CC1S", bits(1, 0)}, Field{"CC2S", bits(9, 8)},
                           Field{"CC3S", bits(1, 0)}, Field{"CC4S", bits(9, 8)}};

}  // namespace

// clang-format off
const std::array<Model, 6> kTimers{{
    {{"TIM1", 0x4001'2C00, ClockGate{Gates::Apb2, 11}}, kApb2, {25}, 6, 16, 16,
     DmaRequest::Tim1Up, 0x7F, Trigger::Tim1Out,
     {Trigger::Tim1Ch1, Trigger::Tim1Ch2, Trigger::Tim1Ch3, Trigger::Tim1Ch4},
     {Trigger::Tim15Out, Trigger::Tim2Out}},
    {{"TIM2", 0x4000'0000, ClockGate{Gates::Apb1First, 0}}, kApb1, {28}, 4, 32, 0,
     DmaRequest::Tim2Up, 0x1F, Trigger::Tim2Out,
     {Trigger::Tim2Ch1, Trigger::Tim2Ch2}, {Trigger::Tim1Out}},
    {{"TIM6", 0x4000'1000, ClockGate{Gates::Apb1First, 4}}, kApb1, {54}, 0, 16, 0,
     DmaRequest::Tim6Up, 0x01, Trigger::Tim6Out},
    {{"TIM7", 0x4000'1400, ClockGate{Gates::Apb1First, 5}}, kApb1, {55}, 0, 16, 0,
     DmaRequest::Tim7Up, 0x01, Trigger::Tim7Out},
    {{"TIM15", 0x4001'4000, ClockGate{Gates::Apb2, 16}}, kApb2, {24, 1}, 2, 16, 8,
     DmaRequest::Tim15Up, 0x63, Trigger::Tim15Out,
     {}, {Trigger::Tim1Out, Trigger::None, Trigger::Tim16Ch1}},
    {{"TIM16", 0x4001'4400, ClockGate{Gates::Apb2, 17}}, kApb2, {25, 1}, 1, 16, 8,
     DmaRequest::Tim16Up, 0x03, Trigger::None, {Trigger::Tim16Ch1}},
}};
// clang-format on

std::span<const Register> Model::registers() const {
  static const auto lists = [] {
    std::array<std::vector<Register>, kMostChannels + 1> by_channels;
    for (const Model& model : kTimers) by_channels[model.channels] = list_registers(model);
    return by_channels;
  }();
  return lists[channels];
}

Word Model::writable_bits(Word offset) const {
  // For the basic timers, TIM16, TIM15, TIM2 and TIM1.
  const auto of = [&](std::array<Word, 5> masks) {
    return masks[channels < 4 ? channels : channels / 2 + 1];
  };
  switch (offset) {
    case kCr1: return of({0x88F, 0xB8F, 0xB8F, 0xBFF, 0xBFF});
    case kCr2: return of({0x70, 0x30D, 0x7FD, 0xF8, 0xF5'7FFD});
    case kSmcr: return of({0, 0, 0x1'00F7, 0x1'FFFF, 0x1'FFFF});
    case kDier: return of({0x101, 0x3A3, 0x63E7, 0x5F5F, 0x7FFF});
    case kEgr: return of({0x1, 0xA3, 0xE7, 0x5F, 0x1FF});
    case kCcmr1: return of({0, 0x1'00FF, 0x101'FFFF, 0x101'FFFF, 0x101'FFFF});
    case kCcmr2: return 0x101'FFFF;
    case kCcmr3: return 0x101'FCFC;
    case kCcer: return of({0, 0xF, 0xBF, 0xBBBB, 0x33'BFFF});
    case kBdtr: return of({0, 0xF'FFFF, 0xF'FFFF, 0, 0x3FF'FFFF});
    case kDcr: return 0x1F1F;
    case kOr1: return of({0, 0x7, 0x7, 0xF, 0x13});
    case kOr2: return of({0, 0xE07, 0xE07, 0x1'C000, 0x1'CE07});
    case kOr3: return 0xE07;
    default: return 0;
  }
}

void Registers::protect(RegisterWrite& access, bool lock_is_final) const {
  const auto from_level = [&](Word level, std::span<const Field> fields) {
    if (field((*this)[kBdtr], 9, 8) >= level)
      access.protect(fields, {"LOCK in BDTR freezes it", "set it before LOCK"});
  };
  switch (access.offset()) {
    case kCr1:
      if (has(kCr1, kCount) && any(access.value(), kCount) && !has(kCr1, kCentred))
        access.forbid(kAlignment, {"CEN is set", "first clear CEN"});
      break;
    case kCr2: from_level(1, kIdleLevels); break;
    case kCcer: from_level(2, kPolarities); break;
    case kCcmr1:
    case kCcmr2:
      from_level(3, kOutputModes);
      for (const Word half : {0, 1}) {
        const unsigned channel = (access.offset() - kCcmr1) / 2 + half;
        if (any(enables(channel), kChannelOn))
          access.protect(std::span(kUses).subspan(channel, 1),
                         {"its channel is on", "first clear its CCxE in CCER"});
      }
      break;
    case kBdtr:
      if (!lock_is_final) break;
      access.protect(kLockLevel,
                     {"an earlier write has frozen it", "set LOCK in the first write to BDTR"});
      from_level(1, kBreakSettings);
      from_level(2, kOffStates);
      break;
    default: break;
  }
}

}  // namespace ledcade::stm32::timer
