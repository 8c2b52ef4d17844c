#include "emu/fpga/memory_file.hpp"

#include "tests/support/catch.hpp"

namespace ledcade::test {
namespace {

using Words = std::array<std::uint16_t, 4>;

// Into `logic [11:0] memory[2:5]`.
Words load(const std::string& text, unsigned bits_per_digit = 4, std::uint64_t start = 2,
           std::optional<std::uint64_t> end = {}) {
  Words words{};
  fpga::load_memory_file({"rom", text}, {"rom", bits_per_digit, 12, 2, words.size(),
                                         std::as_writable_bytes(std::span(words)), start, end});
  return words;
}

}  // namespace

TEST_CASE("A memory's file is read as IEEE 1800 has it") {
  CHECK(load("1 2\n3 abc") == Words{1, 2, 3, 0xABC});
  CHECK(load("\xEF\xBB\xBF"
             "1\r\n2\r\n") == Words{1, 2, 0, 0});
  CHECK(load("1// 7\n/* 8\n9 */2/**/3 // 4") == Words{1, 2, 3, 0});
  CHECK(load("@5 f_f @2 0x12 1z") == Words{0x12, 0x10, 0, 0xFF});
  CHECK(load("ffff") == Words{0xFFF, 0, 0, 0});
  CHECK(load("101\n1_0000_0001", 1) == Words{5, 257, 0, 0});
  CHECK(load("1 2 3", 4, 3, 4) == Words{0, 1, 2, 0});
  CHECK(load("1 2 3", 4, 5, 3) == Words{0, 3, 2, 1});

  CHECK_THROWS_WITH(load("1\n12", 1), contains("rom:2: \"12\" is not a binary number"));
  CHECK_THROWS_WITH(load("1 2\n3 4\n5"), contains("rom:3: there is no address 6"));
}

}  // namespace ledcade::test
