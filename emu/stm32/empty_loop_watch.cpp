#include "emu/stm32/empty_loop_watch.hpp"

#include <ucontext.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdint>
#include <ctime>

namespace ledcade::stm32 {
namespace {

thread_local std::atomic<const EmptyLoopWatch*> active_watch = nullptr;

#if defined(__x86_64__)

const std::byte* interrupted_instruction(const ucontext_t& context) {
  return reinterpret_cast<const std::byte*>(context.uc_mcontext.gregs[REG_RIP]);
}

// A short jump back over nothing but NOPs.
bool in_empty_loop(const std::byte* instruction) {
  constexpr std::byte kNop{0x90};
  constexpr std::byte kShortJump{0xEB};
  while (*instruction == kNop) ++instruction;
  if (*instruction != kShortJump) return false;
  const std::byte* target = instruction + 2 + static_cast<std::int8_t>(instruction[1]);
  return target <= instruction &&
         std::all_of(target, instruction, [&](std::byte code) { return code == kNop; });
}

#elif defined(__aarch64__)

const std::byte* interrupted_instruction(const ucontext_t& context) {
  return reinterpret_cast<const std::byte*>(context.uc_mcontext.pc);
}

bool in_empty_loop(const std::byte* instruction) {
  constexpr std::uint32_t kNop = 0xD503'201F;
  constexpr std::uint32_t kBranchToSelf = 0x1400'0000;
  constexpr std::uint32_t kBranchToPrevious = 0x17FF'FFFF;
  const auto* code = reinterpret_cast<const std::uint32_t*>(instruction);
  if (*code == kNop) ++code;
  return *code == kBranchToSelf || (*code == kBranchToPrevious && code[-1] == kNop);
}

#else
#error "ledcade runs on x86-64 and AArch64 hosts"
#endif

void on_timer(int /*signal*/, siginfo_t* /*info*/, void* context) {
  if (const EmptyLoopWatch* watch = active_watch.load(std::memory_order_relaxed)) {
    watch->check(interrupted_instruction(*static_cast<ucontext_t*>(context)));
  }
}

// Counts this thread's CPU time, so it costs nothing while the emulator waits. Debuggers pass
// SIGVTALRM on without stopping.
class CpuTimer : Pinned {
 public:
  CpuTimer() {
    struct sigaction action {};
    action.sa_sigaction = on_timer;
    action.sa_flags = SA_SIGINFO | SA_RESTART | SA_NODEFER;  // the handler may never return
    sigaction(SIGVTALRM, &action, nullptr);

    sigevent event{};
    event.sigev_notify = SIGEV_THREAD_ID;
    event.sigev_signo = SIGVTALRM;
    event._sigev_un._tid = gettid();
    timer_create(CLOCK_THREAD_CPUTIME_ID, &event, &timer_);
    constexpr timespec kInterval{0, 10'000'000};
    const itimerspec repeating{kInterval, kInterval};
    timer_settime(timer_, 0, &repeating, nullptr);
  }
  ~CpuTimer() { timer_delete(timer_); }

 private:
  timer_t timer_{};
};

}  // namespace

EmptyLoopWatch::EmptyLoopWatch(std::span<const std::byte> code, Escape escape, void* context)
    : code_(code), escape_(escape), context_(context) {
  thread_local const CpuTimer timer;
  active_watch = this;
}

EmptyLoopWatch::~EmptyLoopWatch() {
  active_watch = nullptr;
}

void EmptyLoopWatch::check(const std::byte* instruction) const {
  const bool in_firmware = instruction >= code_.data() && instruction < &code_.back();
  if (in_firmware && in_empty_loop(instruction)) escape_(context_);
}

}  // namespace ledcade::stm32
