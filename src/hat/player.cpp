#include "src/hat/player.hpp"

#include <algorithm>

#include "src/hat/font.hpp"

namespace hat {
namespace {

constexpr int kListedLines = 6;
constexpr int kEmptyMillivolts = 3300;
constexpr int kFullMillivolts = 4100;

// A lean counts once it is this strong, and plainly along one axis.
constexpr int kLeastLean = 350;
constexpr int kLeadOfLean = 150;

void print_name(Player::Print print, std::u16string_view name) {
  for (std::size_t n = 0; n < name.size(); ++n) {
    std::uint32_t code = name[n];
    if (code >> 10 == 0xD800 >> 10 && n + 1 < name.size())
      code = 0x10000 + ((code & 0x3FF) << 10 | (name[++n] & 0x3FF));
    const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    Text<4> bytes;
    bytes << static_cast<char>(more == 0 ? code : 0xFF80 >> more | code >> 6 * more);
    for (int place = more - 1; place >= 0; --place)
      bytes << static_cast<char>(0x80 | (code >> 6 * place & 0x3F));
    print(bytes.view());
  }
}

std::string_view without_ending(std::string_view name) {
  const std::size_t dot = name.rfind('.');
  return {name.data(), dot != std::string_view::npos && dot + 4 >= name.size() ? dot : name.size()};
}

}  // namespace

void Player::card_inserted(bool answers, bool at_power_up) {
  catalogue_.clear();
  if (!answers) return set_card_trouble("The card does not answer.");
  if (!card_.mount()) return set_card_trouble("The card has no FAT16 or FAT32 volume.");
  if (!catalogue_.read(card_)) return set_card_trouble("The card cannot be read.");
  if (catalogue_.count() == 0) return set_card_trouble("The card is empty: it has no .txt files.");
  card_trouble_ = {};
  if (!catalogue_.is_whole())
    print_("The card has over 100 animations; only so many are listed.\r\n");

  const std::uint32_t newest = catalogue_[catalogue_.newest()].file.modified;
  const bool has_news = newest > newest_seen_;
  newest_seen_ = newest;
  cursor_ = std::min(cursor_, catalogue_.count() - 1);
  if (has_news) play(at_power_up ? 0 : catalogue_.newest());
  top_ = std::clamp(top_, std::max(cursor_ - kListedLines + 1, 0), cursor_);
}

void Player::card_removed() {
  catalogue_.clear();
  set_card_trouble("There is no card.");
}

void Player::press(games::Key key) {
  using games::Key;
  if (mistake_) return mistake_.reset();
  const int count = catalogue_.count();
  if (key == Key::Left || key == Key::Right) {
    upright_ = !upright_;
  } else if (key == Key::Z && count > 0 &&
             catalogue_[cursor_].name.view() != playing_.name.view()) {
    play(cursor_);
  } else if (key == Key::Z && playback_.has_frames()) {
    playback_.set_paused(!playback_.paused());
  } else if (count > 0) {
    cursor_ = (cursor_ + (key == Key::Up ? count - 1 : 1)) % count;
    top_ = std::clamp(top_, std::max(cursor_ - kListedLines + 1, 0), cursor_);
  }
}

// The picture's bottom goes to the lowest edge. Level, it stays as it is.
void Player::tick(int tilt_x, int tilt_y) {
  playback_.keep_up();
  const int sideways = std::max(tilt_x, -tilt_x);
  const int lengthways = std::max(tilt_y, -tilt_y);
  if (!upright_) {
    playback_.set_turns(0);
  } else if (sideways > std::max(kLeastLean, lengthways + kLeadOfLean)) {
    playback_.set_turns(tilt_x > 0 ? 3 : 1);
  } else if (lengthways > std::max(kLeastLean, sideways + kLeadOfLean)) {
    playback_.set_turns(tilt_y > 0 ? 2 : 0);
  }
}

void Player::draw(Page& page, int millivolts) const {
  page = {};
  page.write(0, 0, !playback_.has_frames() ? "Ready" : playback_.paused() ? "Paused" : "Playing");
  if (millivolts > 0) {
    const auto hundredths = static_cast<unsigned>(millivolts + 5) / 10;
    page.write(0, 9, millivolts < kEmptyMillivolts ? "LOW" : "");
    page.write(
        0, 13,
        (Text<8>() << hundredths / 100 << '.' << hundredths / 10 % 10 << hundredths % 10 << 'V')
            .view());
    page.draw_battery(std::clamp(
        (millivolts - kEmptyMillivolts + 50) * 8 / (kFullMillivolts - kEmptyMillivolts), 0, 8));
  }
  if (mistake_) {
    page.write(1, 0, refused_.name.view());
    page.invert(1);
    if (mistake_->line != 0)
      page.write(2, 0, (Text<16>() << "Line " << mistake_->line << ':').view());
    page.wrap(3, mistake_->cause.view());
    page.write(7, 0, "Any key goes back");
    return;
  }
  page.wrap(3, card_trouble_);
  draw_list(page);
  page.write(7, 0, upright_ ? "<> Upright: on" : "<> Upright: off");
}

void Player::set_card_trouble(std::string_view trouble) {
  if (trouble == card_trouble_) return;
  card_trouble_ = trouble;
  mistake_.reset();
  print_(trouble);
  print_("\r\n");
}

void Player::play(int index) {
  cursor_ = index;
  const Catalogue::Item& item = catalogue_[index];
  AnimationParser parser(playback_.draft());
  mistake_.emplace();
  if (item.file.size > AnimationParser::kLargestFile) {
    mistake_->cause << "it is larger than the limit of 1 MiB";
  } else if (!card_.read(item.file,
                         [&](std::span<const std::uint8_t> bytes) { return parser.take(bytes); })) {
    mistake_->cause << "the card cannot be read";
  } else if (!parser.finish()) {
    mistake_ = parser.mistake();
  } else {
    mistake_.reset();
    playing_ = item;
    playback_.play_draft();
    return;
  }
  refused_ = item;
  print_mistake();
}

// The catalogue has only the start of its name.
void Player::print_mistake() {
  bool named = false;
  card_.list([&](std::u16string_view name, const FileEntry& file) {
    if (named || file.cluster != refused_.file.cluster || file.cluster == 0) return;
    named = true;
    print_name(print_, name);
  });
  if (!named) {
    for (const char letter : refused_.name.view()) {
      const char16_t unit = static_cast<std::uint8_t>(letter);
      print_name(print_, {&unit, 1});
    }
  }
  if (mistake_->line != 0) print_((Text<16>() << ':' << mistake_->line).view());
  print_((Text<96>() << ": " << mistake_->cause.view() << "\r\n").view());
}

void Player::draw_list(Page& page) const {
  for (int index = top_; index < std::min(top_ + kListedLines, catalogue_.count()); ++index) {
    const int line = 1 + index - top_;
    const std::string_view name = catalogue_[index].name.view();
    if (name == playing_.name.view()) page.write(line, 0, {&kPlayMark, 1});
    page.write(line, 2, without_ending(name));
    if (index == cursor_) page.invert(line);
  }
  if (catalogue_.count() <= kListedLines) return;
  Text<8> place;
  place << static_cast<unsigned>(cursor_ + 1) << '/' << static_cast<unsigned>(catalogue_.count());
  page.write(7, Page::kColumns - static_cast<int>(place.view().size()), place.view());
}

}  // namespace hat
