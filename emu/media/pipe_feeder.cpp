#include "emu/media/pipe_feeder.hpp"

#include <fcntl.h>

#include <csignal>

namespace ledcade {
namespace {

constexpr int kPipeBytes = 1 << 20;
constexpr std::chrono::milliseconds kPatience(100);

bool write_all(const Descriptor& pipe, std::span<const std::byte> bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(pipe.number(), bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes = bytes.subspan(count);
  }
  return true;
}

}  // namespace

PipeFeeder::PipeFeeder(Descriptor pipe, std::size_t most_waiting)
    : most_waiting_(most_waiting), thread_(&PipeFeeder::feed, this, std::move(pipe)) {}

PipeFeeder::~PipeFeeder() {
  end();
  thread_.join();
}

void PipeFeeder::add(Portion portion, const std::function<bool()>& hopeless) {
  std::unique_lock lock(mutex_);
  while (!changed_.wait_for(lock, kPatience, [&] { return waiting_.size() < most_waiting_; })) {
    if (hopeless()) return;
  }
  if (!broken_) waiting_.push_back(std::move(portion));
  changed_.notify_all();
}

void PipeFeeder::end() {
  const std::lock_guard lock(mutex_);
  ended_ = true;
  changed_.notify_all();
}

bool PipeFeeder::has_room() const {
  const std::lock_guard lock(mutex_);
  return waiting_.size() < most_waiting_;
}

bool PipeFeeder::broken() const {
  const std::lock_guard lock(mutex_);
  return broken_;
}

void PipeFeeder::feed(Descriptor pipe) {
  // A reader that has gone is then an error from write(), not SIGPIPE.
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, nullptr);
  fcntl(pipe.number(), F_SETPIPE_SZ, kPipeBytes);

  std::unique_lock lock(mutex_);
  while (!broken_) {
    changed_.wait(lock, [&] { return ended_ || !waiting_.empty(); });
    if (waiting_.empty()) return;
    const Portion portion = std::move(waiting_.front());
    waiting_.pop_front();
    changed_.notify_all();
    lock.unlock();
    const bool written = write_all(pipe, portion());
    lock.lock();
    broken_ = !written;
  }
  waiting_.clear();
  changed_.notify_all();
}

}  // namespace ledcade
