#include "emu/ui/app.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <thread>
#include <utility>

#include "emu/core/files.hpp"
#include "emu/ui/platform/imgui_compat.hpp"
#include "emu/ui/play/menu_bar.hpp"

namespace ledcade::ui {
namespace {

constexpr Seconds kMouseRest{2};
constexpr Seconds kSettling{0.5};
constexpr int kIdleMilliseconds = 250;

}  // namespace

App::App(Debugger& debugger, Recorder& recorder, const Options& options)
    : runner_(debugger.runner()),
      recorder_(recorder),
      window_(options.size),
      settings_file_(default_settings_path(), runner_.messages().notifier()),
      settings_(settings_file_.load()),
      saved_settings_(settings_),
      view_{options.style.value_or(settings_.view.style),
            options.quarter_turns.value_or(settings_.view.quarter_turns)},
      gui_(window_),
      player_(debugger, recorder, options.speed, options.end),
      gamepads_(player_.input(), [this](const std::string& news) { notices_.add(news); }),
      display_(window_),
      controls_(settings_,
                !options.debug && debugger.breakpoints().empty() &&
                    std::ranges::any_of(runner_.machine().controls(), &Control::on_gamepad)),
      overlay_(player_, notices_,
               options.debug || (runner_.machine().display() == nullptr &&
                                 runner_.machine().description().is_project())),
      picture_taker_(recorder, player_, overlay_, view_),
      machines_(runner_, options.project) {
  recorder.announces = true;
}

App::~App() {
  save_settings();
}

bool App::take_turn() {
  follow_files();
  if (at_rest() && SDL_WaitEventTimeout(nullptr, kIdleMilliseconds) == 0) return true;
  const HostClock::time_point started = HostClock::now();
  for (SDL_Event event; SDL_PollEvent(&event) != 0;) {
    last_activity_ = started;
    handle(event);
  }
  if (!player_.resting()) last_activity_ = started;
  if (const auto stop =
          player_.advance(settings_.muted ? 0 : settings_.volume, settings_.audio_delay))
    overlay_.show(*stop);
  recorder_.look_after();
  draw();
  if (!player_.resting() || ImGui::IsAnyItemActive()) last_activity_ = HostClock::now();
  if (!ImGui::IsAnyItemActive()) save_settings();
  if (quitting_ || player_.ended()) return false;
  wait_for_next_turn(started);
  return true;
}

void App::follow_files() {
  if (drop_box_.look_for_saves()) last_activity_ = HostClock::now();
  if (machines_.reloader() != nullptr && machines_.reloader()->keep_up())
    last_activity_ = HostClock::now();
}

void App::handle(const SDL_Event& event) {
  compat::pass_event(event);
  gamepads_.handle(event, settings_.dead_zone,
                   find_control(runner_.machine().controls(), Control::Type::Drum) != nullptr);
  switch (event.type) {
    case SDL_QUIT: quitting_ = true; break;
    case SDL_KEYDOWN: handle_key(event.key); break;
    case SDL_KEYUP:
      player_.input().release(event.key.keysym.scancode);
      typist_.release(event.key.keysym.scancode);
      break;
    case SDL_TEXTINPUT:
      if (!ImGui::GetIO().WantTextInput && !machines_.dialog().is_open())
        typist_.take_text(event.text.text);
      break;
    case SDL_MOUSEMOTION: last_mouse_move_ = last_activity_; break;
    case SDL_CONTROLLERBUTTONDOWN:
      if (controls_.is_open()) {
        controls_.set_open(false);
      } else if (event.cbutton.button == SDL_CONTROLLER_BUTTON_START) {
        carry_out(Command::TogglePause);
      }
      break;
    case SDL_WINDOWEVENT:
      if (event.window.event != SDL_WINDOWEVENT_FOCUS_LOST) break;
      player_.input().release_all();
      typist_.release_all();
      break;
    case SDL_DROPFILE:
      take_drop(event.drop.file);
      SDL_free(event.drop.file);
      break;
    case SDL_RENDER_DEVICE_RESET:
      gui_.forget_fonts();
      display_.forget_texture();
      break;
    default: break;
  }
}

void App::handle_key(const SDL_KeyboardEvent& event) {
  const SDL_Keysym key = event.keysym;
  const bool typing = ImGui::GetIO().WantTextInput || machines_.dialog().is_open();
  const bool with_control = (key.mod & KMOD_CTRL) != 0;
  if (event.repeat == 0 && controls_.take_key(key.scancode)) return;
  if (key.sym == SDLK_ESCAPE) machines_.dialog().close();
  if (!typing && (typist_.take_key(event) || (!with_control && control_bar_.take_key(event)))) {
    if (controls_.is_open()) controls_.set_open(false);
    return;
  }
  if (event.repeat != 0 && !is_step(command_of(key, typing))) return;
  const std::optional<Action> action = settings_.bindings.action_of(key.scancode);
  if (action && !typing && !with_control) {
    if (controls_.is_open()) controls_.set_open(false);
    player_.input().press(key.scancode, *action);
  } else if (controls_.is_open() && !typing && (key.sym == SDLK_RETURN || key.sym == SDLK_ESCAPE)) {
    controls_.set_open(false);
  } else if (key.sym == SDLK_ESCAPE && !typing) {
    window_.set_full_screen(false);
  } else {
    carry_out(command_of(key, typing));
  }
}

void App::take_drop(const std::filesystem::path& path) {
  if (std::error_code ignored; is_directory(path, ignored) || path.filename() == kMachineFileName) {
    machines_.open(path);
  } else if (drop_box_.drop(path)) {
    player_.set_paused(false);
    if (controls_.is_open()) controls_.set_open(false);
  }
}

void App::carry_out(Command command) {
  switch (command) {
    case Command::None: break;
    case Command::TogglePause: player_.set_paused(!player_.resting()); break;
    case Command::Reset: player_.reset(); break;
    case Command::Quit: quitting_ = true; break;
    case Command::OpenProject: machines_.ask_for_project(); break;
    case Command::NextTypingTarget: typist_.next_target(); break;
    case Command::ToggleFullScreen: window_.set_full_screen(!window_.full_screen()); break;
    case Command::ToggleControls: controls_.set_open(!controls_.is_open()); break;
    case Command::ToggleMute: settings_.muted = !settings_.muted; break;
    case Command::ToggleDebugger: overlay_.set_open(!overlay_.is_open()); break;
    case Command::ToggleRecording:
      picture_taker_.toggle_recording(settings_.framing, settings_.video_format);
      break;
    case Command::Screenshot: picture_taker_.take_screenshot(settings_.framing); break;
    default: overlay_.step(command);
  }
}

void App::draw() {
  gui_.begin_frame(settings_.zoom == 0 ? window_.suggested_zoom()
                                       : static_cast<float>(settings_.zoom) / 100);
  const Area area = draw_menu();
  const Area screen = control_bar_.draw(overlay_.display_area(area));
  display_.draw(scene_of(runner_.replayable(), view_, false), screen);
  picture_taker_.draw_indicator(screen);
  ProjectReloader* const reloader = machines_.reloader();
  overlay_.set_rebuilder(reloader != nullptr && reloader->is_running() ? &reloader->rebuilder()
                                                                       : nullptr);
  carry_out(overlay_.draw(area, display_));
  machines_.draw_dialogs(area);
  if (machines_.dialog().is_open() && controls_.is_open()) controls_.set_open(false);
  controls_.draw(area, runner_.machine().controls());
  overlay_.set_rebuilder(nullptr);  // another project may take its place
  for (std::string& news : runner_.messages().take_news()) notices_.add(std::move(news));
  notices_.draw(area);
  gui_.draw();
  SDL_RenderPresent(window_.renderer());
  window_.set_title(title());
}

// Returns what is left of the window. In full screen the bar floats, and goes when the mouse rests.
Area App::draw_menu() {
  const ImVec2 size = ImGui::GetIO().DisplaySize;
  const bool full_screen = window_.full_screen();
  const bool wanted = !full_screen || overlay_.is_open() || player_.paused() ||
                      controls_.is_open() || HostClock::now() - last_mouse_move_ < kMouseRest ||
                      ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
  if (!wanted) {
    ImGui::SetMouseCursor(ImGuiMouseCursor_None);
    return {{0, 0}, size};
  }
  const MenuChoice choice = draw_menu_bar(
      {[this] { machines_.draw_items(); }, player_.paused(), full_screen, player_.has_audio(),
       std::ranges::count(runner_.machine().controls(), Control::audio_delay()) > 0,
       recorder_.length().has_value(), status()},
      view_, settings_, player_.pace());
  carry_out(choice.command);
  const float top = full_screen && !overlay_.is_open() ? 0 : choice.height;
  return {{0, top}, {size.x, size.y - top}};
}

std::string App::status() {
  if (const ProjectReloader* reloader = machines_.reloader();
      reloader != nullptr && !reloader->status().empty())
    return reloader->status();
  if (runner_.machine().ended()) return "The capture has ended; Ctrl+R plays it again";
  if (player_.paused()) return player_.resting() ? "Paused" : "Running to the end of the step";
  if (runner_.in_past()) return "Replaying";
  if (runner_.machine().fault()) return "The machine has stopped; Ctrl+R resets it";
  if (const std::optional<double> reached = player_.shortfall()) {
    return fmt::format("This computer reaches only {:.2g}x", *reached);
  }
  if (player_.pace().speed() != 1) return name_of_speed(player_.pace().speed());
  if (runner_.following_script()) return "Playing the input script";
  return settings_.muted ? "Muted" : "";
}

std::string App::title() const {
  const std::string paused =
      player_.resting() ? fmt::format(" (paused at {})", format_moment(runner_.now())) : "";
  return fmt::format("ledcade: {}{}", runner_.machine().description().name, paused);
}

void App::save_settings() {
  if (settings_ == saved_settings_) return;
  saved_settings_ = settings_;
  settings_file_.save(settings_);
}

// Nothing on the screen can change until there is an event.
bool App::at_rest() const {
  return player_.resting() && !overlay_.busy() && notices_.empty() && !recorder_.finishing() &&
         HostClock::now() - last_activity_ > kSettling;
}

void App::wait_for_next_turn(HostClock::time_point started) {
  // Where presenting waits for the monitor, most of a period has passed already.
  const Seconds period(window_.refresh_period());
  const auto after = [](HostClock::time_point time, Seconds wait) {
    return time + std::chrono::duration_cast<HostClock::duration>(wait);
  };
  // Counted from when this turn was due, as every sleep ends a little late.
  next_turn_ =
      std::clamp(after(next_turn_, period), after(started, 0.9 * period), after(started, period));
  if (HostClock::now() - started < 0.75 * period) std::this_thread::sleep_until(next_turn_);
}

}  // namespace ledcade::ui
