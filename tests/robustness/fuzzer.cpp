// ledcade_fuzzer --READER CORPUS [libFuzzer's flags]

#include <fmt/core.h>

#include <algorithm>

#include "emu/core/files.hpp"
#include "emu/core/text.hpp"
#include "tests/support/readers.hpp"

namespace {

const ledcade::test::Reader* fuzzed = nullptr;

}  // namespace

// NOLINTBEGIN(readability-identifier-naming, readability-non-const-parameter): libFuzzer's own.

extern "C" int LLVMFuzzerInitialize(int* count, char*** words) {
  using namespace ledcade;
  const auto all = test::readers();
  const auto named = std::ranges::find_if(all, [&](const test::Reader& reader) {
    return *count > 2 && (*words)[1] == fmt::format("--{}", reader.name);
  });
  if (named == all.end()) {
    fmt::print(stderr, "usage: ledcade_fuzzer --READER CORPUS; the readers are {}\n",
               join_names(all));
    std::exit(2);
  }
  fuzzed = &*named;
  const std::filesystem::path corpus = (*words)[2];
  for (std::size_t n = 0; n < fuzzed->samples.size() && !is_regular_file(corpus); ++n)
    replace_file(corpus / fmt::format("sample-{}", n), fuzzed->samples[n]);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  static_cast<void>(fuzzed->accepts({reinterpret_cast<const char*>(bytes), size}));
  return 0;
}

// NOLINTEND(readability-identifier-naming, readability-non-const-parameter)
