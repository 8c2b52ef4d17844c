// What a machine.toml says.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "emu/machine/parameters.hpp"
#include "emu/machine/toml_table.hpp"
#include "emu/parts/catalog.hpp"
#include "emu/protocols/protocols.hpp"

namespace ledcade {

inline constexpr std::string_view kMachineFileName = "machine.toml";
inline constexpr std::string_view kMcuName = "mcu";
inline constexpr std::string_view kFpgaName = "fpga";

struct PartDescription {
  std::string name;
  KindPointer kind;
  Options options{};
  // Of a project's own part, whose kind is empty until load_own_parts().
  std::optional<Cited> source{};
};

struct BusDescription {
  const BusKind* kind;
  std::size_t line;
  std::string name{};  // empty if it goes by its kind
  bool is_link = false;
  std::map<std::string, std::vector<Cited>, std::less<>> wires{};
  Options options{};
  Protocol protocol{};
};

// Where --send and the debugger put their words: SPI in mode 0, with an active-high chip enable.
struct LinkDescription {
  Cited sck, sdi, ce;
  std::optional<Cited> done;
  std::int64_t rate = 0;
  std::optional<Cited> clock;  // the net on which the MCU clocks the FPGA
  std::int64_t clock_rate = 0;
};

// A memory of the FPGA that the debugger draws as a picture.
struct MemoryDescription {
  Cited name;
  const MemoryPicture* picture;
};

// What a project's firmware or design is built from. Files are named by patterns such as mcu/*.c.
struct Sources {
  std::vector<Cited> files;
  std::vector<Cited> excluded;
  std::vector<Cited> include;
  std::vector<Cited> defines;
  std::string optimize;               // firmware only: what follows -O
  std::string top;                    // a design only
  std::vector<Parameter> parameters;  // likewise
};

struct Description {
  [[nodiscard]] bool is_project() const {
    return firmware_sources || fpga_sources || has_own_parts();
  }
  [[nodiscard]] bool has_own_parts() const;
  [[nodiscard]] bool takes_files() const;
  // Of all its parts, each name once.
  [[nodiscard]] std::vector<Control> controls() const;

  std::filesystem::path file;
  std::string name;  // of its folder
  bool built_in = false;
  std::string summary;
  std::filesystem::path firmware;  // modules; empty if there is none, or it is yet to be built
  std::filesystem::path fpga;
  Time fpga_configure = 0;  // how long the FPGA takes to load its bitstream
  // Pages of the flash in which each double word is a record, and their order is of no account.
  std::vector<std::int64_t> record_pages;
  std::optional<Sources> firmware_sources;
  std::optional<Sources> fpga_sources;
  std::vector<std::filesystem::path> data_folders;  // for the design's $readmemb
  std::filesystem::path card;                       // the folder that its SD card has by default
  std::vector<std::string> games;  // that the firmware starts if their name is in its OTP area
  std::vector<Cited> wires;
  std::vector<PartDescription> parts;
  std::optional<TomlTable> parts_table;  // with the options that wait for a build
  std::optional<LinkDescription> link;
  std::vector<BusDescription> buses;
  std::optional<MemoryDescription> memory;
};

// These throw InputError. An empty `game` is the menu.
void require_game(const Description& machine, const std::string& game);
// Gives each own part its kind and options. `modules` are by the parts' names.
void load_own_parts(Description& project,
                    const std::map<std::string, std::filesystem::path>& modules);
[[nodiscard]] Description parse_description(const TextFile& file);
[[nodiscard]] Description read_description(const std::filesystem::path& file);

}  // namespace ledcade
