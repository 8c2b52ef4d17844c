#include "emu/media/video/pipe_feeder.hpp"

#include "emu/host/this_process.hpp"

namespace ledcade {
namespace {

constexpr std::chrono::milliseconds kPatience(100);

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
  shield_thread_from_signals();

  std::unique_lock lock(mutex_);
  while (!broken_) {
    changed_.wait(lock, [&] { return ended_ || !waiting_.empty(); });
    if (waiting_.empty()) return;
    const Portion portion = std::move(waiting_.front());
    waiting_.pop_front();
    changed_.notify_all();
    lock.unlock();
    const bool written = pipe.write_all(portion());
    lock.lock();
    broken_ = !written;
  }
  waiting_.clear();
  changed_.notify_all();
}

}  // namespace ledcade
