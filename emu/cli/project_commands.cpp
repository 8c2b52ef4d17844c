#include "emu/cli/project_commands.hpp"

#include <fmt/format.h>

#include <chrono>
#include <thread>
#include <utility>

#include "emu/core/files.hpp"
#include "emu/host/this_process.hpp"
#include "emu/init/draft.hpp"
#include "emu/machine/built_in.hpp"

namespace ledcade {
namespace {

// A bare name might be a built-in machine's.
std::string run_command(const std::filesystem::path& folder) {
  const bool is_bare = !folder.has_parent_path() && !folder.string().starts_with('.');
  return fmt::format("ledcade run \"{}{}\"", is_bare ? "./" : "", folder.string());
}

}  // namespace

void write_new_project(const std::filesystem::path& folder, Messages& messages) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (fs::exists(folder, error) &&
      !(fs::is_directory(folder, error) && fs::is_empty(folder, error)))
    throw InputError(folder, "it is there already; name a new or empty folder");
  fs::create_directories(folder, error);
  if (!error) fs::copy(examples_folder() / "starter", folder, fs::copy_options::recursive, error);
  if (error)
    throw RunError(
        fmt::format("{}: cannot write the project: {}", folder.string(), error.message()));
  messages.tell(fmt::format("the project is written; start it with: {}", run_command(folder)));
}

void write_machine_file(const std::filesystem::path& folder, Messages& messages) {
  namespace fs = std::filesystem;
  const fs::path file = folder / kMachineFileName;
  const auto require_absent = [&] {
    if (std::error_code ignored; exists(fs::symlink_status(file, ignored)))
      throw InputError(file, "it is there already; move it away to have a new one written");
  };
  std::error_code error;
  const fs::path whole = fs::canonical(folder, error);
  if (error || !is_directory(whole, error)) throw InputError(folder, "there is no such folder");
  require_absent();
  require_writable(file);
  catch_stop_signals();
  const init::Draft draft = init::draft_machine(whole, [&](const Description& project) {
    return build_in_terminal(project, {}, messages).built;
  });
  require_absent();
  replace_file(file, draft.text);
  messages.tell(
      fmt::format("{} is written; start it with: {}", file.string(), run_command(folder)));
  for (const std::string& note : draft.notes) messages.pass_on(fmt::format("  {}\n", note));
}

Build::Outcome build_in_terminal(const Description& project, Build::Options options,
                                 Messages& messages) {
  using namespace std::chrono_literals;
  const auto started = std::chrono::steady_clock::now();
  Build build(project, options);
  for (bool announced = false; !build.has_ended(); std::this_thread::sleep_for(10ms)) {
    if (interrupted()) throw RunError("the build was interrupted");
    if (std::chrono::steady_clock::now() - started < 500ms) continue;
    if (!std::exchange(announced, true))
      messages.pass_on(fmt::format("ledcade: building {}\n", project.name));
    messages.show_progress(build.progress());
  }
  messages.show_progress("");
  Build::Outcome outcome = build.finish();
  messages.pass_on(outcome.said);
  return outcome;
}

}  // namespace ledcade
