// What a port to another host must get right.

#include "emu/core/snapshot.hpp"
#include "emu/host/child_process.hpp"
#include "emu/host/fiber.hpp"
#include "emu/host/file_calls.hpp"
#include "emu/host/mappings.hpp"
#include "emu/host/trap_watch.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scratch.hpp"

namespace ledcade::test {
namespace {

// Reads from an address on a fiber, which is left if that crashes.
struct Reader final : TrapHandler {
  explicit Reader(const std::byte* address)
      : fiber([this, address] {
          value = *static_cast<const volatile std::byte*>(address);
          fiber.yield();
        }) {
    TrapWatch::install();
    const TrapWatch watch(*this);
    fiber.resume();
  }

  [[nodiscard]] bool runs_firmware() const override { return true; }
  void note_division(const Trap& /*trap*/) override {}
  std::byte* note_crash(const Trap& trap) override {
    refused = trap.address;
    return fiber.stack().last(1024).data();
  }
  void after_crash() override { fiber.yield(); }

  std::byte value{1};
  std::uintptr_t refused = 0;
  Fiber fiber;
};

}  // namespace

TEST_CASE("A fiber goes on from a snapshot, or from its start") {
  int told = 0;
  Fiber fiber([&] {
    for (int count = 1;; ++count) {
      told = count;
      fiber.yield();
    }
  });
  const auto next = [&] { return fiber.resume(), told; };
  CHECK(next() == 1);
  Snapshot snapshot;
  StateCopier saver = StateCopier::saving_to(snapshot);
  fiber.copy_state(saver);
  CHECK(next() == 2);
  CHECK(next() == 3);
  StateCopier restorer = StateCopier::restoring_from(snapshot);
  fiber.copy_state(restorer);
  CHECK(next() == 2);
  fiber.rewind();
  CHECK(next() == 1);
}

TEST_CASE("A mapping holds its place, and reading it once it has gone is caught") {
  const std::uintptr_t address = Mappings::remote_address();
  auto* const start = reinterpret_cast<std::byte*>(address);
  Mappings mappings;
  REQUIRE_FALSE(mappings.add(start, 1 << 16));
  CHECK(Mappings().add(start, 1 << 16) == std::errc::file_exists);
  CHECK(Reader(start).value == std::byte{0});
  mappings.clear();
  CHECK(Reader(start + 5).refused == address + 5);
}

TEST_CASE("A child reads a shared scratch file, which leaves nothing behind") {
  const Scratch scratch;
  const Descriptor file = scratch_file(scratch / "beside");
  REQUIRE(file.write_all(std::as_bytes(std::span(std::string_view("words")))));
  file.rewind();
  const ChildProcess::Outcome outcome =
      ChildProcess({"sh", "-c", "cat <&3; exit 7"}, {file.number()}).wait();
  CHECK(outcome.output == "words");
  CHECK(outcome.status == 7);
  CHECK(is_empty(scratch.folder()));
}

TEST_CASE("A file is the same by any of its names") {
  const Scratch scratch;
  scratch.write("a.c", "");
  scratch.write("b.h", "");
  std::filesystem::create_hard_link(scratch / "a.c", scratch / "c.c");
  CHECK(same_file(scratch / "a.c", scratch / "c.c") == true);
  CHECK(same_file(scratch / "a.c", scratch / "b.h") == false);
  CHECK_FALSE(same_file(scratch / "a.c", scratch / "d.c").has_value());
  CHECK(paths_matching(scratch / "*.h") == std::vector{scratch.folder() / "b.h"});
}

}  // namespace ledcade::test
