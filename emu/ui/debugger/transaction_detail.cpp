#include <fmt/core.h>

#include <algorithm>

#include "emu/core/text.hpp"
#include "emu/ui/debugger/panels.hpp"

namespace ledcade::ui {
namespace {

constexpr std::size_t kMostFieldsShown = 40;
constexpr std::uint32_t kMostBitsShown = 64;

// A box for each: its name above its bits.
void draw_fields(const Transaction& transaction, const Meaning& meaning) {
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  for (std::size_t n = 0; n < std::min(meaning.fields.size(), kMostFieldsShown); ++n) {
    const BitField& field = meaning.fields[n];
    const std::string name = fmt::format("{}={}", field.name, field.text());
    const std::string bits = bits_of(transaction, field.first, field.width);
    const ImVec2 size{std::max(width_of(name), width_of(bits)) + em(0.8F), em(2.4F)};
    if (n > 0) same_line_if_room(size.x);
    const Area box{ImGui::GetCursorScreenPos(), size};
    ImGui::Dummy(size);
    canvas.AddRectFilled(box.corner, box.at(1, 1), faded(field_colour(n), 34), em(0.25F));
    draw_text({box.at(0.5F, 0).x - width_of(name) / 2, box.corner.y + em(0.15F)}, kText, name);
    draw_text({box.at(0.5F, 0).x - width_of(bits) / 2, box.corner.y + em(1.25F)}, field_colour(n),
              bits);
  }
}

void draw_link(Context& context, History::Id id, std::string_view relation) {
  const Entry& entry = context.history()[id];
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  ImGui::PushID(static_cast<int>(id));
  if (ImGui::Selectable("##link")) context.select(id);
  ImGui::PopID();
  draw_text(corner, kQuiet, relation);
  draw_text({corner.x + em(5), corner.y}, colour_of(*entry.bus), entry.meaning().text);
}

void draw_consequences(Context& context, History::Id id) {
  const Entry& entry = context.history()[id];
  const Transaction& transaction = entry.transaction;
  if (const auto cause = context.history().cause_of(id)) draw_link(context, *cause, "caused by");
  for (const History::Id effect : context.history().effects_of(id))
    draw_link(context, effect, "caused");
  if (!entry.bus->identity().done.wired()) return;
  const std::string wait = format_duration(entry.moment() - transaction.end);
  if (transaction.settled == kNever) {
    text(kQuiet, "DONE has not risen yet");
  } else if (transaction.done_missed) {
    text(kTrouble, fmt::format("DONE was still low {} after CE fell", wait));
  } else {
    text(fmt::format("DONE rose {} after CE fell", wait));
  }
}

void draw_origin(const Context& context, const Transaction& transaction) {
  if (transaction.origin[0] == 0) return;
  const std::vector<std::string>& places = context.machine().mcu()->lines().of(transaction.origin);
  if (!places.empty()) wrapped_text(kQuiet, "sent by " + join(places, " < "));
}

void draw_under_way(const BusDecoder& bus, const Transaction& transaction) {
  text(colour_of(bus), bus.name());
  ImGui::SameLine();
  text(fmt::format("is under way, with {} bits so far:", transaction.bits));
  const std::uint32_t shown = std::min(transaction.bits, kMostBitsShown);
  wrapped_text(kAccent, bits_of(transaction, transaction.bits - shown, shown));
}

}  // namespace

void draw_transaction_detail(Context& context) {
  const UsingFont fixed(Font::Fixed);
  const Entry* entry = context.selected();
  const BusDecoder* stepped = context.debugger.stepped_bus();
  if (entry == nullptr) {
    if (stepped != nullptr && stepped->under_way() != nullptr) {
      draw_under_way(*stepped, *stepped->under_way());
    } else {
      wrapped_text(
          kQuiet,
          "Click a transaction or an LED to see what it did, or press F10 for the next one.\n"
          "Double-click a transaction to take the machine there.");
    }
    return;
  }
  const History::Id id = context.selected_id;
  const Transaction transaction = entry->transaction;
  const Meaning meaning = entry->meaning();
  ImGui::BeginDisabled(context.now() == entry->moment());
  const bool jump = labelled("Jump here", ImGui::SmallButton("Jump here"));
  ImGui::EndDisabled();
  ImGui::SameLine();
  text(colour_of(*entry->bus), entry->summary());
  ImGui::SameLine();
  text(kQuiet, fmt::format("{} bits in {}", transaction.bits,
                           format_duration(transaction.end - transaction.start)));

  if (!entry->is_on(BusDecoder::Role::Other) && !entry->is_on(BusDecoder::Role::Events) &&
      ImGui::BeginTable("detail", 2)) {
    ImGui::TableNextColumn();
    draw_fields(transaction, meaning);
    ImGui::TableNextColumn();
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {em(0.4F), 1});
    draw_consequences(context, id);
    ImGui::PopStyleVar();
    ImGui::EndTable();
  } else {
    draw_fields(transaction, meaning);
  }
  if (!transaction.reply.empty())
    text(kQuiet, "MISO " + transaction.reply_hex().substr(0, kMostBitsShown));
  draw_origin(context, transaction);
  if (jump) context.jump_to(id);
}

}  // namespace ledcade::ui
