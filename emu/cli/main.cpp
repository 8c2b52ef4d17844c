#include <fmt/core.h>

#include <cstring>

#include "emu/cli/convert_command.hpp"
#include "emu/cli/project_commands.hpp"
#include "emu/cli/run_command.hpp"
#include "emu/host/this_process.hpp"
#include "emu/machine/built_in.hpp"
#include "emu/parts/reference.hpp"

namespace {

void finish_standard_output() {
  const bool flushed = std::fflush(stdout) == 0;
  if (flushed && std::ferror(stdout) == 0) return;
  throw ledcade::RunError(fmt::format("cannot write to standard output{}{}", flushed ? "" : ": ",
                                      flushed ? "" : std::strerror(errno)));
}

}  // namespace

int main(int count, char** words) {
  using namespace ledcade;
  constexpr int kRunFailed = 1;
  constexpr int kBadInput = 2;
  occupy_closed_streams();
  Messages messages(stderr);
  try {
    const Arguments arguments = parse_arguments(count, words);
    if (arguments.command == Arguments::Command::List) {
      for (const Description& machine : built_in_machines()) {
        fmt::print("{:<10}{}\n", machine.name, machine.summary);
      }
    } else if (arguments.command == Arguments::Command::Parts) {
      fmt::print("{}",
                 arguments.kind.empty() ? list_kinds() : describe_kind(*find_kind(arguments.kind)));
    } else if (arguments.command == Arguments::Command::Convert) {
      convert_image(arguments, messages);
    } else if (arguments.command == Arguments::Command::New) {
      write_new_project(arguments.project_folder, messages);
    } else if (arguments.command == Arguments::Command::Init) {
      write_machine_file(arguments.project_folder, messages);
    } else if (arguments.command != Arguments::Command::Done) {
      run_machine(arguments, messages);
    }
    finish_standard_output();
  } catch (const InputError& error) {
    messages.tell(error.what());
    return kBadInput;
  } catch (const std::exception& error) {
    messages.fail(error.what());
  }
  return messages.failed() ? kRunFailed : 0;
}
