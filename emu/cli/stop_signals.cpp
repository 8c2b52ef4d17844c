#include "emu/cli/stop_signals.hpp"

#include <csignal>
#include <initializer_list>

namespace ledcade {
namespace {

volatile std::sig_atomic_t stop_signal = 0;

}  // namespace

bool interrupted() {
  return stop_signal != 0;
}

void catch_stop_signals() {
  struct sigaction action {};
  action.sa_handler = [](int signal) { stop_signal = signal; };
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction inherited {};
    sigaction(signal, nullptr, &inherited);
    const bool under_nohup = signal == SIGHUP && inherited.sa_handler == SIG_IGN;
    if (!under_nohup) sigaction(signal, &action, nullptr);
  }
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
}

}  // namespace ledcade
