#include "emu/host/empty_loop_watch.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <ctime>

#include "emu/host/processor.hpp"

namespace ledcade {
namespace {

thread_local std::atomic<const EmptyLoopWatch*> active_watch = nullptr;

void on_timer(int /*signal*/, siginfo_t* /*info*/, void* context) {
  if (const EmptyLoopWatch* watch = active_watch.load(std::memory_order_relaxed))
    watch->check(processor::place_in(context));
}

// Counts this thread's CPU time, so it costs nothing while the emulator waits. Debuggers pass
// SIGVTALRM on without stopping.
class CpuTimer {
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

void EmptyLoopWatch::check(const Trap& place) const {
  const auto* instruction = reinterpret_cast<const std::byte*>(place.instruction);
  const bool in_firmware = instruction >= code_.data() && instruction < &code_.back();
  if (in_firmware && processor::in_empty_loop(instruction)) escape_(context_, place);
}

}  // namespace ledcade
