#include "emu/trace/vcd_tokens.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstring>

#include "emu/core/text_file.hpp"

namespace ledcade {
namespace {

constexpr std::size_t kBlockSize = 65536;
constexpr std::size_t kLargestFile = kMebibyte << 20;
constexpr std::size_t kLongestWord = kMebibyte;
constexpr std::size_t kMostWordsInSection = 64;
constexpr int kEnd = -1;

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

std::string_view VcdTokens::next() {
  word_.clear();
  while (true) {
    const int character = next_character();
    if (character > ' ') {
      if (word_.empty()) word_line_ = line_;
      if (word_.size() == kLongestWord) refuse("this is not a VCD file: a word is over 1 MiB long");
      word_ += static_cast<char>(character);
      continue;
    }
    if (character == '\n') ++line_;
    hit_end_ = character == kEnd;
    if (hit_end_ || !word_.empty()) return word_;
  }
}

std::vector<std::string> VcdTokens::section() {
  std::vector<std::string> words;
  for (std::string_view word = next(); word != "$end"; word = next()) {
    if (word.empty() || words.size() == kMostWordsInSection) refuse("$end is missing");
    words.emplace_back(word);
  }
  return words;
}

void VcdTokens::skip_section() {
  while (!next().empty() && word_ != "$end") {
  }
}

void VcdTokens::go_to(Place place) {
  line_ = place.line;
  if (place.offset >= buffer_start_ && place.offset - buffer_start_ <= buffer_.size()) {
    next_ = place.offset - buffer_start_;
    return;
  }
  if (fseeko(file_.get(), static_cast<off_t>(place.offset), SEEK_SET) != 0) {
    throw InputError(path_, "the debugger cannot go back in a pipe; save the capture as a file");
  }
  buffer_.clear();
  buffer_start_ = place.offset;
  next_ = 0;
}

void VcdTokens::refuse(const std::string& cause) const {
  throw InputError(path_, word_line_, cause);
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
  buffer_start_ += buffer_.size();
  next_ = 0;
  buffer_.resize(kBlockSize);
  buffer_.resize(std::fread(buffer_.data(), 1, buffer_.size(), file_.get()));
  if (std::ferror(file_.get()) != 0) {
    throw InputError(path_, fmt::format("cannot read it: {}", std::strerror(errno)));
  }
  return buffer_.size() >= bytes_per_character_;
}

}  // namespace ledcade
