// The window in this process, as SDL's virtual gamepads exist only there.

#include "emu/ui/app.hpp"
#include "tests/support/cabinet.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/desktop.hpp"

namespace ledcade::test {
namespace {

struct Gamepad {
  Gamepad() { SDL_SetHint(SDL_HINT_JOYSTICK_ALLOW_BACKGROUND_EVENTS, "1"); }

  void plug_in() {
    device = SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_GAMECONTROLLER, SDL_CONTROLLER_AXIS_MAX,
                                       SDL_CONTROLLER_BUTTON_MAX, 0);
    joystick = SDL_JoystickOpen(device);
    REQUIRE(joystick != nullptr);
    turns(2);
  }
  void pull_out() {
    SDL_JoystickClose(joystick);
    SDL_JoystickDetachVirtual(device);
  }

  void turns(int count) {
    for (; count > 0; --count) REQUIRE(app.take_turn());
  }
  bool turn_until(const std::function<bool()>& condition) {
    return eventually([&] { return app.take_turn() && condition(); });
  }
  void set(SDL_GameControllerButton button, bool down) {
    SDL_JoystickSetVirtualButton(joystick, button, down ? 1 : 0);
    turns(4);
  }
  void tap(SDL_GameControllerButton button) {
    set(button, true);
    set(button, false);
  }
  // Up is positive.
  void push(SDL_GameControllerAxis across, double x, double y) {
    SDL_JoystickSetVirtualAxis(joystick, across, static_cast<Sint16>(32767 * x));
    SDL_JoystickSetVirtualAxis(joystick, across + 1, static_cast<Sint16>(-32767 * y));
    turns(4);
  }

  Desktop desk;
  Cabinet cabinet;
  Debugger debugger{cabinet.runner};
  Recorder recorder{cabinet.runner};
  ui::App app{debugger, recorder, {.size = Extent{720, 426}}};
  int device = -1;
  SDL_Joystick* joystick = nullptr;
};

}  // namespace

TEST_CASE("A gamepad that is plugged in later wins a round") {
  Gamepad pad;
  pad.turns(10);
  pad.plug_in();
  pad.tap(SDL_CONTROLLER_BUTTON_X);  // any button puts the controls away
  pad.tap(SDL_CONTROLLER_BUTTON_A);
  REQUIRE(pad.turn_until([&] { return shows(pad.cabinet.screen(), "PRESS Z"); }));
  pad.desk.keep_screenshot("gamepad");
  pad.tap(SDL_CONTROLLER_BUTTON_A);

  constexpr std::array<Spot, 4> kPushes{{{0, -1}, {0, 1}, {-1, 0}, {1, 0}}};
  CHECK(pad.turn_until([&] {
    const std::optional<MazeSight> sight = look_at_maze(pad.cabinet.screen());
    const Spot push = sight ? kPushes[static_cast<int>(sight->way[0])] : Spot{};
    SDL_JoystickSetVirtualAxis(pad.joystick, SDL_CONTROLLER_AXIS_LEFTX,
                               static_cast<Sint16>(28'000 * push.x));
    SDL_JoystickSetVirtualAxis(pad.joystick, SDL_CONTROLLER_AXIS_LEFTY,
                               static_cast<Sint16>(28'000 * push.y));
    return shows(pad.cabinet.screen(), "FREE!");
  }));
  CHECK(shows(pad.desk.leds(), "FREE!"));
}

TEST_CASE("A gamepad's sticks are analogue with a dead zone, and let go when it is pulled out") {
  Gamepad pad;
  pad.plug_in();
  const Controls& controls = pad.cabinet.runner.replayable().controls();
  pad.push(SDL_CONTROLLER_AXIS_LEFTX, 0.13, -0.13);
  CHECK(controls.stick == Axes{});
  pad.push(SDL_CONTROLLER_AXIS_LEFTX, 0, 0.6);
  CHECK(controls.stick == Axes{0, 500});
  pad.push(SDL_CONTROLLER_AXIS_RIGHTX, -1, 0);
  CHECK(controls.tilt == Axes{-1000, 0});
  pad.set(SDL_CONTROLLER_BUTTON_B, true);
  pad.set(SDL_CONTROLLER_BUTTON_DPAD_LEFT, true);
  CHECK(controls.held(Button::C));
  CHECK(controls.held(Button::Left));
  pad.pull_out();
  CHECK(pad.turn_until([&] { return controls == Controls{}; }));
}

}  // namespace ledcade::test
