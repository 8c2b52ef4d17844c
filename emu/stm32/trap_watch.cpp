#include "emu/stm32/trap_watch.hpp"

#include <ucontext.h>

#include <array>
#include <atomic>
#include <csignal>

namespace ledcade::stm32 {
namespace {

thread_local std::atomic<TrapHandler*> active_handler = nullptr;
std::array<struct sigaction, NSIG> earlier_actions{};

void leave_crash() {
  active_handler.load()->after_crash();
}

#if defined(__x86_64__)

Trap trap_in(int signal, const siginfo_t& info, const mcontext_t& context) {
  const auto value = [&](int name) { return static_cast<std::uintptr_t>(context.gregs[name]); };
  return {signal, reinterpret_cast<std::uintptr_t>(info.si_addr), value(REG_RIP), value(REG_RSP),
          value(REG_RBP)};
}

void resume_at_top(mcontext_t& context, const std::byte* stack) {
  context.gregs[REG_RIP] = reinterpret_cast<greg_t>(leave_crash);
  context.gregs[REG_RSP] = reinterpret_cast<greg_t>(stack) - 8;  // as after a call
}

// Steps over DIV or IDIV, with a quotient of 0 and the dividend as the remainder.
bool skip_division(mcontext_t& context) {
  const auto* code = reinterpret_cast<const std::uint8_t*>(context.gregs[REG_RIP]);
  while (*code == 0x66 || *code >> 4 == 4) ++code;
  const int opcode = *code++;
  if (opcode != 0xF6 && opcode != 0xF7) return false;
  const int mode = *code >> 6;
  int base = *code++ & 7;
  if (mode != 3 && base == 4) base = *code++ & 7;
  code += mode == 1 ? 1 : mode == 2 || (mode == 0 && base == 5) ? 4 : 0;
  context.gregs[REG_RIP] = reinterpret_cast<greg_t>(code);

  greg_t& dividend = context.gregs[REG_RAX];
  if (opcode == 0xF7) context.gregs[REG_RDX] = dividend;
  dividend = opcode == 0xF7 ? 0 : (dividend & 0xFF) << 8;
  return true;
}

#else

Trap trap_in(int signal, const siginfo_t& info, const mcontext_t& context) {
  return {signal, reinterpret_cast<std::uintptr_t>(info.si_addr), context.pc, context.sp,
          context.regs[29]};
}

void resume_at_top(mcontext_t& context, const std::byte* stack) {
  context.pc = reinterpret_cast<std::uintptr_t>(leave_crash);
  context.sp = reinterpret_cast<std::uintptr_t>(stack);
}

// AArch64 gives 0 by itself.
bool skip_division(mcontext_t& /*context*/) {
  return false;
}

#endif

void on_trap(int signal, siginfo_t* info, void* user_context) {
  TrapHandler* const handler = active_handler.load();
  if (handler == nullptr || !handler->runs_firmware() || info->si_code <= 0) {
    sigaction(signal, &earlier_actions[signal], nullptr);
    if (info->si_code <= 0) static_cast<void>(std::raise(signal));
    return;
  }
  mcontext_t& context = static_cast<ucontext_t*>(user_context)->uc_mcontext;
  const Trap trap = trap_in(signal, *info, context);
  if (signal == SIGFPE && skip_division(context)) {
    handler->note_division(trap);
  } else {
    resume_at_top(context, handler->note_crash(trap));
  }
}

}  // namespace

void TrapWatch::install() {
  // The firmware's own stack may be what has run out.
  constexpr std::size_t kSpareStackSize = 1 << 17;
  static std::array<std::byte, kSpareStackSize> spare_stack;
  stack_t present{};
  sigaltstack(nullptr, &present);
  const stack_t spare{spare_stack.data(), 0, spare_stack.size()};
  if ((present.ss_flags & SS_DISABLE) != 0) sigaltstack(&spare, nullptr);

  struct sigaction action {};
  action.sa_sigaction = on_trap;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  for (const int signal : {SIGSEGV, SIGBUS, SIGILL, SIGFPE}) {
    struct sigaction earlier {};
    sigaction(signal, &action, &earlier);
    if (earlier.sa_sigaction != on_trap) earlier_actions[signal] = earlier;
  }
}

TrapWatch::TrapWatch(TrapHandler& handler) {
  active_handler = &handler;
}

TrapWatch::~TrapWatch() {
  active_handler = nullptr;
}

}  // namespace ledcade::stm32
