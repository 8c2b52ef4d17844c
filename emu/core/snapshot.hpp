#pragma once

#include <cstddef>
#include <cstring>
#include <span>
#include <type_traits>
#include <vector>

namespace ledcade {

// The state of one machine at one moment. It holds addresses, so only that machine can take it.
using Snapshot = std::vector<std::byte>;

// Copies plain state into a snapshot or back out. One function a class serves both directions.
class StateCopier {
 public:
  static StateCopier saving_to(Snapshot& snapshot) { return {&snapshot, {}}; }
  static StateCopier restoring_from(const Snapshot& snapshot) { return {nullptr, snapshot}; }

  [[nodiscard]] bool restoring() const { return saved_ == nullptr; }

  void copy_bytes(std::span<std::byte> bytes) {
    if (bytes.empty()) return;
    if (restoring()) {
      std::memcpy(bytes.data(), unread_.data(), bytes.size());
      unread_ = unread_.subspan(bytes.size());
    } else {
      saved_->insert(saved_->end(), bytes.begin(), bytes.end());
    }
  }

  template <typename Plain>
  void copy(Plain& state) {
    static_assert(std::is_trivially_copyable_v<Plain>);
    copy_bytes(std::as_writable_bytes(std::span(&state, 1)));
  }

  // For a vector whose size is fixed once the machine is built.
  template <typename Plain>
  void copy(std::vector<Plain>& states) {
    static_assert(std::is_trivially_copyable_v<Plain>);
    copy_bytes(std::as_writable_bytes(std::span(states)));
  }

  // Gives a vector or string the size that it had; its elements are then for the caller to copy.
  template <typename Container>
  void copy_size(Container& container) {
    std::size_t size = container.size();
    copy(size);
    container.resize(size);
  }

  template <typename Container>
  void copy_resizable(Container& container) {
    static_assert(std::is_trivially_copyable_v<typename Container::value_type>);
    copy_size(container);
    copy_bytes(std::as_writable_bytes(std::span(container)));
  }

 private:
  StateCopier(Snapshot* saved, std::span<const std::byte> unread)
      : saved_(saved), unread_(unread) {}

  Snapshot* saved_;
  std::span<const std::byte> unread_;
};

}  // namespace ledcade
