#include "emu/host/child_process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <system_error>

namespace ledcade {
namespace {

constexpr int kFirstShared = 3;

int checked(int result) {
  if (result < 0) throw std::system_error(errno, std::generic_category());
  return result;
}

struct SpawnSettings {
  SpawnSettings() {
    posix_spawn_file_actions_init(&files);
    posix_spawnattr_init(&attributes);
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
  }
  ~SpawnSettings() {
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
  }

  posix_spawn_file_actions_t files{};
  posix_spawnattr_t attributes{};
};

}  // namespace

// Its output goes to memory, where it outlives a full disk and never makes the child wait.
ChildProcess::ChildProcess(const CommandLine& command, const std::vector<int>& shared)
    : output_(checked(memfd_create("output", MFD_CLOEXEC))) {
  SpawnSettings settings;
  posix_spawn_file_actions_adddup2(&settings.files, output_.number(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&settings.files, output_.number(), STDERR_FILENO);
  posix_spawn_file_actions_addopen(&settings.files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  // By way of copies beyond the numbers that they get, so that none overwrites another.
  std::vector<Descriptor> copies;
  for (const int number : shared) {
    const int target = kFirstShared + static_cast<int>(copies.size());
    copies.emplace_back(checked(fcntl(number, F_DUPFD_CLOEXEC, kFirstShared + shared.size())));
    posix_spawn_file_actions_adddup2(&settings.files, copies.back().number(), target);
  }

  std::vector<char*> words;
  for (const std::string& word : command) words.push_back(const_cast<char*>(word.c_str()));
  words.push_back(nullptr);
  const int error =
      posix_spawnp(&id_, words[0], &settings.files, &settings.attributes, words.data(), environ);
  if (error != 0) throw std::system_error(error, std::generic_category());
}

ChildProcess::~ChildProcess() {
  if (id_ == 0) return;
  kill(id_, SIGKILL);
  wait();
}

const char* ChildProcess::Outcome::signal_name() const {
  return strsignal(signal);
}

ChildProcess::Outcome ChildProcess::wait() {
  int status = 0;
  while (waitpid(id_, &status, 0) < 0 && errno == EINTR) {
  }
  id_ = 0;
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 0, WIFSIGNALED(status) ? WTERMSIG(status) : 0,
          output_so_far()};
}

bool ChildProcess::has_ended() const {
  siginfo_t info{};
  return waitid(P_PID, id_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

std::string ChildProcess::output_so_far() const {
  std::string output;
  std::array<char, 4096> block{};
  while (true) {
    const ssize_t count =
        pread(output_.number(), block.data(), block.size(), static_cast<off_t>(output.size()));
    if (count <= 0) return output;
    output.append(block.data(), count);
  }
}

void ChildProcess::ask_to_end() const {
  if (id_ != 0) kill(-id_, SIGTERM);
}

}  // namespace ledcade
