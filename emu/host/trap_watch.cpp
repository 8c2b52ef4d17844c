#include "emu/host/trap_watch.hpp"

#include <array>
#include <atomic>
#include <csignal>

#include "emu/host/processor.hpp"

namespace ledcade {
namespace {

thread_local std::atomic<TrapHandler*> active_handler = nullptr;
std::array<struct sigaction, NSIG> earlier_actions{};

void on_trap(int signal, siginfo_t* info, void* context) {
  TrapHandler* const handler = active_handler.load();
  if (handler == nullptr || !handler->runs_firmware() || info->si_code <= 0) {
    sigaction(signal, &earlier_actions[signal], nullptr);
    if (info->si_code <= 0) static_cast<void>(std::raise(signal));
    return;
  }
  Trap trap = processor::place_in(context);
  trap.address = reinterpret_cast<std::uintptr_t>(info->si_addr);
  if (signal == SIGFPE && processor::skip_division(context)) {
    handler->note_division(trap);
  } else {
    const auto leave = [] { active_handler.load()->after_crash(); };
    processor::divert(context, leave, handler->note_crash(trap));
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

}  // namespace ledcade
