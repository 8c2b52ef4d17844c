// The running program, as the operating system sees it.
#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>

namespace ledcade {

// Empty if it is not known.
[[nodiscard]] std::filesystem::path program_path();
[[nodiscard]] int process_id();
[[nodiscard]] std::int64_t peak_memory_bytes();

// Or the first file that is opened would take a closed standard stream's place, and get its text.
void occupy_closed_streams();
[[nodiscard]] bool is_terminal(std::FILE* stream);

// The first signal ends the run in good order; a second one ends the process.
void catch_stop_signals();
[[nodiscard]] bool interrupted();
// Writing to a pipe whose reader has gone is then only an error.
void shield_thread_from_signals();

}  // namespace ledcade
