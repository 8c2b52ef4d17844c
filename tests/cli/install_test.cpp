#include <regex>

#include "emu/machine/built_in.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace ledcade::test {

TEST_CASE("The .deb runs every machine from anywhere, and has a desktop entry and an icon") {
  if (run({"sh", "-c", "command -v dpkg-shlibdeps"}).status != 0) return;  // not Debian's family
  const Scratch scratch;
  const std::string config = LEDCADE_BUILD_FOLDER "/CPackConfig.cmake";
  REQUIRE(run({"cpack", "--config", config, "-B", scratch.folder(), "-D",
               "CPACK_DEBIAN_FILE_NAME=ledcade.deb"})
              .status == 0);
  REQUIRE(run({"dpkg-deb", "--extract", scratch / "ledcade.deb", scratch / "root"}).status == 0);
  CHECK_THAT(run({"dpkg-deb", "--field", scratch / "ledcade.deb", "Depends"}).out,
             contains("libsdl2") && !contains("verilator"));

  for (const Description& machine : built_in_machines()) {
    const Outcome outcome =
        run({"env", "-C", "/", scratch / "root/usr/bin/ledcade", "run", machine.name, "--headless",
             "--strict", "--for", "0.5s", "--frame", scratch / "installed.ppm"});
    CHECK((outcome.status == 0 && outcome.err.empty()));
    run({kProgram, "run", machine.name, "--headless", "--for", "0.5s", "--frame",
         scratch / "built.ppm"});
    CHECK((read_file(scratch / "installed.ppm") == read_file(scratch / "built.ppm")));
  }
  const Outcome entry =
      run({"desktop-file-validate", scratch / "root/usr/share/applications/ledcade.desktop"});
  CHECK((entry.status == 0 && entry.out.empty()));
  CHECK(read_file(scratch / "root/usr/share/icons/hicolor/scalable/apps/ledcade.svg")
            .starts_with("<svg"));
  CHECK(std::filesystem::exists(scratch / "root/usr/share/man/man1/ledcade.1"));
  CHECK_THAT(read_file(scratch / "root/usr/share/doc/ledcade/copyright"),
             contains("The ledcade authors") && contains("code of Dear ImGui") &&
                 contains("code of Verilator"));
}

TEST_CASE("The manual page is well formed, and has every option") {
  const std::string page = LEDCADE_SOURCE_FOLDER "/docs/ledcade.1";
  CHECK(run({"mandoc", "-Tlint", "-Wwarning", page}).out.empty());
  const std::string text = std::regex_replace(read_file(page), std::regex(R"(\\-)"), "-");
  const std::regex option("--[a-z-]+");
  for (const char* command : {"run", "view", "convert"}) {
    const std::string help = run({kProgram, command, "--help"}).out;
    for (std::sregex_iterator next(help.begin(), help.end(), option), end; next != end; ++next)
      CHECK_THAT(text, contains(next->str()));
  }
}

}  // namespace ledcade::test
