#include "emu/vcd/vcd_tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <utility>

#include "emu/core/text_file.hpp"
#include "emu/host/file_calls.hpp"

namespace ledcade {
namespace {

constexpr std::size_t kBlockSize = 65536;
constexpr std::size_t kLargestFile = kMebibyte << 20;
constexpr std::size_t kLongestWord = kMebibyte;
constexpr std::size_t kMostWordsInSection = 64;
constexpr int kEnd = -1;
constexpr std::string_view kEndWord = "$end";

bool opens_section(std::string_view word) {
  constexpr std::array<std::string_view, 7> kKeywords{
      "$var", "$scope", "$upscope", "$timescale", "$enddefinitions", "$comment", "$dumpvars"};
  return std::ranges::find(kKeywords, word) != kKeywords.end();
}

}  // namespace

VcdTokens::VcdTokens(std::filesystem::path path)
    : path_(std::move(path)), file_(std::fopen(path_.c_str(), "rbe")) {
  if (!file_) throw InputError(path_, fmt::format("cannot read it: {}", std::strerror(errno)));
  require_size_within(path_, kLargestFile);
  if (!refill()) return;
  const std::string_view opening(buffer_.data(), buffer_.size());
  if (const std::string_view encoding = utf16_encoding(opening); !encoding.empty()) {
    bytes_per_character_ = 2;
    low_byte_ = encoding.ends_with("BE") ? 1 : 0;
  }
  for (const std::string_view mark : {"\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"}) {
    if (opening.starts_with(mark)) next_ = mark.size();
  }
}

std::string_view VcdTokens::next_apart() {
  touches_end_ = read_word(true).ends_with(kEndWord) && word_ != kEndWord;
  if (touches_end_) put_back_from(word_.size() - kEndWord.size());
  return word_;
}

std::vector<std::string> VcdTokens::section() {
  std::vector<std::string> words;
  for (std::string_view word = next_apart(); word != kEndWord; word = next_apart()) {
    if (word.empty() || words.size() == kMostWordsInSection || opens_section(word))
      refuse("$end is missing");
    words.emplace_back(word);
    if (!touches_end_) continue;
    // In "wire 1 ! frame$end $end", the first is part of the name.
    static_cast<void>(next_apart());
    if (next_apart() == kEndWord) {
      words.back() += kEndWord;
    } else {
      put_back();
    }
    break;
  }
  return words;
}

void VcdTokens::skip_section(std::string_view keyword) {
  const bool is_comment = keyword == "$comment";
  while (!next_apart().empty() && word_ != kEndWord) {
    if (!is_comment && opens_section(word_)) return put_back();
  }
}

void VcdTokens::go_to(Place place) {
  line_ = place.line;
  if (place.offset >= buffer_start_ && place.offset - buffer_start_ <= buffer_.size()) {
    word_start_ = next_ = place.offset - buffer_start_;
    return;
  }
  if (!seek_to(file_.get(), place.offset)) {
    throw InputError(path_, "the debugger cannot go back in a pipe; save the capture as a file");
  }
  buffer_.clear();
  buffer_start_ = place.offset;
  word_start_ = next_ = 0;
}

void VcdTokens::refuse(const std::string& cause) const {
  throw InputError(path_, word_line_, cause);
}

std::string_view VcdTokens::read_word(bool stop_after_end) {
  word_.clear();
  int character = 0;
  do {
    word_start_ = next_;
    character = next_character();
    if (character == '\n') ++line_;
  } while (character <= ' ' && character != kEnd);
  if (character != kEnd) word_line_ = line_;

  for (; character > ' '; character = next_character()) {
    if (stop_after_end && (character == '$' || character == '#') && word_.ends_with(kEndWord)) {
      put_back_from(word_.size());
      break;
    }
    if (word_.size() == kLongestWord) refuse("this is not a VCD file: a word is over 1 MiB long");
    word_ += static_cast<char>(character);
  }
  if (character == '\n') ++line_;
  hit_end_ = character == kEnd;
  return word_;
}

void VcdTokens::put_back_from(std::size_t character) {
  next_ = word_start_ + character * bytes_per_character_;
  line_ = word_line_;
  word_.resize(character);
}

int VcdTokens::next_character() {
  if (next_ + bytes_per_character_ > buffer_.size() && !refill()) return kEnd;
  const auto character = static_cast<unsigned char>(buffer_[next_ + low_byte_]);
  const bool wide = bytes_per_character_ == 2 && buffer_[next_ + 1 - low_byte_] != 0;
  next_ += bytes_per_character_;
  if (wide) return '?';
  if (character == 0) {
    throw InputError(path_, line_, "this is not a text file; export the capture as a VCD");
  }
  return character;
}

bool VcdTokens::refill() {
  buffer_.erase(buffer_.begin(), buffer_.begin() + static_cast<std::ptrdiff_t>(word_start_));
  buffer_start_ += word_start_;
  next_ -= std::exchange(word_start_, 0);
  const std::size_t kept = buffer_.size();
  buffer_.resize(kept + kBlockSize);
  buffer_.resize(kept + std::fread(&buffer_[kept], 1, kBlockSize, file_.get()));
  if (std::ferror(file_.get()) != 0) {
    throw InputError(path_, fmt::format("cannot read it: {}", std::strerror(errno)));
  }
  return next_ + bytes_per_character_ <= buffer_.size();
}

}  // namespace ledcade
