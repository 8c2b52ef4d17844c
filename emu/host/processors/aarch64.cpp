#include <ucontext.h>

#include "emu/host/processor.hpp"

namespace ledcade::processor {

Trap place_in(const void* context) {
  const mcontext_t& registers = static_cast<const ucontext_t*>(context)->uc_mcontext;
  return {registers.pc, registers.sp, registers.regs[29]};
}

void divert(void* context, void (*function)(), const std::byte* stack) {
  mcontext_t& registers = static_cast<ucontext_t*>(context)->uc_mcontext;
  registers.pc = reinterpret_cast<std::uintptr_t>(function);
  registers.sp = reinterpret_cast<std::uintptr_t>(stack);
}

// AArch64 gives 0 by itself.
bool skip_division(void* /*context*/) {
  return false;
}

bool in_empty_loop(const std::byte* instruction) {
  constexpr std::uint32_t kNop = 0xD503'201F;
  constexpr std::uint32_t kBranchToSelf = 0x1400'0000;
  constexpr std::uint32_t kBranchToPrevious = 0x17FF'FFFF;
  const auto* code = reinterpret_cast<const std::uint32_t*>(instruction);
  if (*code == kNop) ++code;
  return *code == kBranchToSelf || (*code == kBranchToPrevious && code[-1] == kNop);
}

}  // namespace ledcade::processor
