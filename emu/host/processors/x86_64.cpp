#include <ucontext.h>

#include <algorithm>

#include "emu/host/processor.hpp"

namespace ledcade::processor {

Trap place_in(const void* context) {
  const greg_t* registers = static_cast<const ucontext_t*>(context)->uc_mcontext.gregs;
  const auto value = [&](int name) { return static_cast<std::uintptr_t>(registers[name]); };
  return {value(REG_RIP), value(REG_RSP), value(REG_RBP)};
}

void divert(void* context, void (*function)(), const std::byte* stack) {
  greg_t* registers = static_cast<ucontext_t*>(context)->uc_mcontext.gregs;
  registers[REG_RIP] = reinterpret_cast<greg_t>(function);
  registers[REG_RSP] = reinterpret_cast<greg_t>(stack) - 8;  // as after a call
}

// DIV and IDIV.
bool skip_division(void* context) {
  greg_t* registers = static_cast<ucontext_t*>(context)->uc_mcontext.gregs;
  const auto* code = reinterpret_cast<const std::uint8_t*>(registers[REG_RIP]);
  while (*code == 0x66 || *code >> 4 == 4) ++code;
  const int opcode = *code++;
  if (opcode != 0xF6 && opcode != 0xF7) return false;
  const int mode = *code >> 6;
  int base = *code++ & 7;
  if (mode != 3 && base == 4) base = *code++ & 7;
  code += mode == 1 ? 1 : mode == 2 || (mode == 0 && base == 5) ? 4 : 0;
  registers[REG_RIP] = reinterpret_cast<greg_t>(code);

  greg_t& dividend = registers[REG_RAX];
  if (opcode == 0xF7) registers[REG_RDX] = dividend;
  dividend = opcode == 0xF7 ? 0 : (dividend & 0xFF) << 8;
  return true;
}

bool in_empty_loop(const std::byte* instruction) {
  constexpr std::byte kNop{0x90};
  constexpr std::byte kShortJump{0xEB};
  while (*instruction == kNop) ++instruction;
  if (*instruction != kShortJump) return false;
  const std::byte* target = instruction + 2 + static_cast<std::int8_t>(instruction[1]);
  return target <= instruction &&
         std::all_of(target, instruction, [&](std::byte code) { return code == kNop; });
}

}  // namespace ledcade::processor
