#include "emu/ui/input/drop_box.hpp"

#include <algorithm>
#include <utility>

#include "emu/core/text.hpp"
#include "emu/machine/built_in.hpp"
#include "emu/machine/card_folder.hpp"
#include "emu/media/images/animation_converter.hpp"
#include "emu/media/images/image_reader.hpp"

namespace ledcade::ui {
namespace {

constexpr std::chrono::milliseconds kLookInterval(150);

}  // namespace

DropBox::DropBox(Runner& runner) : runner_(runner) {
  watch_.remember(watched());
}

bool DropBox::drop(const std::filesystem::path& path) {
  if (std::error_code ignored; !is_regular_file(path, ignored)) {
    runner_.messages().tell(path.string() +
                            ": drop an animation, a GIF, a PNG or a project's folder");
    return false;
  }
  if (std::ranges::count(dropped_, path) == 0) dropped_.push_back(path);
  watch_.remember({path});
  return put_on_card(path);
}

bool DropBox::look_for_saves() {
  const auto now = std::chrono::steady_clock::now();
  if (now < next_look_ || !runner_.machine().description().takes_files()) return false;
  next_look_ = now + kLookInterval;
  const FileWatch::Paths saved = watch_.saved(watched());
  for (const std::filesystem::path& path : saved) put_on_card(path);
  return !saved.empty();
}

FileWatch::Paths DropBox::watched() const {
  FileWatch::Paths paths = dropped_;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(runner_.card_folder(), error), end; entry != end;
       entry.increment(error)) {
    const std::string name = to_lower(entry->path().filename().string());
    const bool is_dropped = std::ranges::any_of(
        dropped_, [&](const auto& path) { return equivalent(path, entry->path(), error); });
    if (name.ends_with(".txt") && !name.starts_with('.') && !is_dropped)
      paths.push_back(entry->path());
  }
  return paths;
}

bool DropBox::put_on_card(const std::filesystem::path& path) {
  try {
    CardFile file =
        is_image(path)
            ? animation_file(path, animation_from_image(path, {}, runner_.messages().notifier()))
            : read_animation_file(path);
    if (!runner_.machine().description().takes_files()) {
      const std::vector<Description> machines = built_in_machines();
      const auto other = std::ranges::find_if(machines, &Description::takes_files);
      if (other == machines.end()) throw InputError(path, "no machine has a card to put it on");
      runner_.switch_to(*other);
    }
    runner_.intervene(std::move(file));
    return true;
  } catch (const InputError& error) {
    runner_.messages().tell(error.what());
    return false;
  }
}

}  // namespace ledcade::ui
