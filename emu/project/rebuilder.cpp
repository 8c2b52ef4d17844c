#include "emu/project/rebuilder.hpp"

#include <fmt/format.h>

#include <utility>

#include "emu/project/source_files.hpp"

namespace ledcade {
namespace {

constexpr std::chrono::milliseconds kSourceLookInterval(200);

}  // namespace

Rebuilder::Rebuilder(Description project, const Build::Outcome& first, Build::Options options)
    : project_(std::move(project)), options_(options), matching_(matching_files(project_)) {
  also_watch({absolute(project_.file)});
  also_watch(matching_);
  also_watch(first.inputs);
}

std::optional<Build::Outcome> Rebuilder::poll() {
  try {
    if (has_been_saved() || std::exchange(build_due_, false)) {
      build_.reset();
      project_ = read_description(project_.file);
      also_watch(matching_ = matching_files(project_));
      build_.emplace(project_, options_);
    }
    if (!build_ || !build_->has_ended()) return std::nullopt;
    Build::Outcome outcome = build_->finish();
    build_.reset();
    also_watch(outcome.inputs);
    return outcome;
  } catch (const std::runtime_error& error) {
    build_.reset();
    return Build::Outcome{.said = fmt::format("{}\n", error.what())};
  }
}

void Rebuilder::also_watch(const FileWatch::Paths& paths) {
  for (const std::filesystem::path& path : paths) {
    const auto [whole, is_new] = others_.insert((folder_of(project_) / path).lexically_normal());
    if (is_new) watch_.remember({*whole});
  }
}

void Rebuilder::set_all_signals(bool wanted) {
  if (std::exchange(options_.all_signals, wanted) != wanted) build_due_ = true;
}

std::string Rebuilder::status() const {
  if (!build_) return "";
  const std::string progress = build_->progress();
  return progress.empty() ? "Building" : "Building: " + progress;
}

// A source that has come or gone counts too.
bool Rebuilder::has_been_saved() {
  const auto now = std::chrono::steady_clock::now();
  if (now < next_look_) return false;
  next_look_ = now + kSourceLookInterval;
  const FileWatch::Paths present = matching_files(project_);
  return !watch_.saved({others_.begin(), others_.end()}).empty() ||
         std::exchange(matching_, present) != present;
}

}  // namespace ledcade
