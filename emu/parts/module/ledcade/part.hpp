// All that a project's own part needs; docs/own-parts.md is the guide.
//
// Users' sources rely on this file, so it may only gain things. A change to the layout of any type
// here needs a new number in the name ledcade_part_v1.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <new>
#include <string_view>
#include <type_traits>

namespace ledcade::part {

// In picoseconds.
using Time = std::int64_t;
inline constexpr Time kNanosecond = 1000;
inline constexpr Time kMicrosecond = 1000 * kNanosecond;
inline constexpr Time kMillisecond = 1000 * kMicrosecond;
inline constexpr Time kSecond = 1000 * kMillisecond;

// Both come from the Sheet.
struct Pin {
  int number = -1;
  bool operator==(const Pin&) const = default;
};
struct Control {
  int number = -1;
  bool operator==(const Control&) const = default;
};

// Low and High beat the pulls. A net that nothing drives or pulls reads low.
enum class Drive : std::uint8_t { None, PullDown, PullUp, Low, High };
// Round LEDs; pixels as they are; or a small screen on a circuit board.
enum class Look : std::uint8_t { Leds, Monitor, Module };

struct Colour {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;
};

// On which a part describes itself.
class Sheet {
 public:
  using Text = std::string_view;

  // The part's name in machine.toml.
  [[nodiscard]] virtual Text name() const = 0;
  virtual void help(Text line) = 0;

  virtual Pin input(Text name, Text help) = 0;  // it may be pulled
  virtual Pin output(Text name, Text help) = 0;
  virtual Pin in_out(Text name, Text help) = 0;  // it may share its net with other outputs
  virtual Pin analogue_output(Text name, Text help) = 0;

  // Options. Each gives the value that machine.toml has chosen, or else the usual one.
  virtual int number(Text name, int usual, int lowest, int highest, Text help) = 0;
  virtual bool flag(Text name, bool usual, Text help) = 0;
  virtual Time duration(Text name, Text usual, Text help) = 0;  // such as "5ms"
  // Its place in the list. The first is the usual one.
  virtual int choice(Text name, std::initializer_list<Text> choices, Text help) = 0;

  // A control's name is its action in input scripts. A key is such as "a" or "space", or "any".
  virtual Control button(Text name, Text key) = 0;
  virtual Control toggle(Text name, bool usual, Text key) = 0;  // a switch
  virtual Control knob(Text name, int usual, Text key) = 0;     // from 0 to 1000

  virtual void display(int width, int height, Look look) = 0;

 protected:
  ~Sheet() = default;
};

// What is around a running part.
class Board {
 public:
  // The moment of what is being handled.
  [[nodiscard]] virtual Time now() const = 0;
  [[nodiscard]] virtual bool read(Pin pin) const = 0;
  [[nodiscard]] virtual int millivolts(Pin pin) const = 0;
  [[nodiscard]] virtual int value(Control control) const = 0;

  virtual void drive(Pin pin, Drive drive) = 0;
  void write(Pin pin, bool level) { drive(pin, level ? Drive::High : Drive::Low); }
  virtual void set_millivolts(Pin pin, int millivolts) = 0;
  virtual void set_pixel(int x, int y, Colour colour) = 0;

  // There is one timer, so this replaces any earlier setting.
  virtual void set_timer(Time delay) = 0;
  virtual void cancel_timer() = 0;
  // Of what would fail on the bench. Only the first warning of each topic is shown.
  virtual void warn(std::string_view topic, std::string_view text) = 0;

 protected:
  ~Board() = default;
};

// The part's tab in the debugger.
class Tab {
 public:
  virtual void line(std::string_view text) = 0;

 protected:
  ~Tab() = default;
};

// A part is a struct that derives from this, has `void describe(Sheet&)`, and hides any of these.
struct Part {
  void start(Board& /*board*/) {}
  void on_pin(Board& /*board*/, Pin /*pin*/, bool /*level*/) {}
  void on_control(Board& /*board*/, Control /*control*/, int /*value*/) {}
  void on_timer(Board& /*board*/) {}
  void inspect(Tab& /*tab*/) const {}
};

// The rest is for LEDCADE_PART alone.
struct Entry {
  std::size_t size;
  void (*create)(void*, Sheet&);
  void (*start)(void*, Board&);
  void (*on_pin)(void*, Board&, Pin, bool);
  void (*on_control)(void*, Board&, Control, int);
  void (*on_timer)(void*, Board&);
  void (*inspect)(const void*, Tab&);
};

template <typename Own>
constexpr Entry entry_of() {
  static_assert(std::is_base_of_v<Part, Own>, "derive the part from ledcade::part::Part");
  static_assert(std::is_trivially_copyable_v<Own>,
                "a snapshot copies the part's bytes, so it can have no std::string, std::vector or "
                "virtual function; use std::array");
  static_assert(sizeof(Own) <= 4 << 20, "a part may have up to 4 MiB");
  static_assert(alignof(Own) <= alignof(std::max_align_t), "a part can have no special alignment");
  return {sizeof(Own),
          [](void* own, Sheet& sheet) { (new (own) Own())->describe(sheet); },
          [](void* own, Board& board) { static_cast<Own*>(own)->start(board); },
          [](void* own, Board& board, Pin pin, bool level) {
            static_cast<Own*>(own)->on_pin(board, pin, level);
          },
          [](void* own, Board& board, Control control, int value) {
            static_cast<Own*>(own)->on_control(board, control, value);
          },
          [](void* own, Board& board) { static_cast<Own*>(own)->on_timer(board); },
          [](const void* own, Tab& tab) { static_cast<const Own*>(own)->inspect(tab); }};
}

}  // namespace ledcade::part

// Once, at the end of the file.
#define LEDCADE_PART(Own)                                                                      \
  extern "C" [[gnu::visibility("default")]] constexpr ::ledcade::part::Entry ledcade_part_v1 = \
      ::ledcade::part::entry_of<Own>()
