#include "emu/stm32/fiber.hpp"

#include <boost/context/protected_fixedsize_stack.hpp>
#include <utility>

#include "emu/stm32/sanitizer_notes.hpp"

namespace ledcade::stm32 {
namespace {

using boost::context::detail::jump_fcontext;
using boost::context::detail::make_fcontext;

// Far more than the chip's 64 KB, as peripherals, parts and the FPGA also run on this stack.
constexpr std::size_t kStackSize = std::size_t{1} << 20;

}  // namespace

Fiber::Fiber(std::function<void()> body)
    : body_(std::move(body)),
      stack_(boost::context::protected_fixedsize_stack(kStackSize).allocate()),
      suspended_(make_fcontext(stack_.sp, stack_.size, enter)) {}

Fiber::~Fiber() {
  sanitizer::drop_guards(stack());
  boost::context::protected_fixedsize_stack(kStackSize).deallocate(stack_);
}

void Fiber::resume() {
  sanitizer::note_leaving_for(stack());
  suspended_ = jump_fcontext(suspended_, this).fctx;
  sanitizer::note_arrival();
}

void Fiber::yield() {
  sanitizer::note_leaving_for(caller_stack_);
  caller_ = jump_fcontext(caller_, nullptr).fctx;
  caller_stack_ = sanitizer::note_arrival();
}

void Fiber::rewind() {
  sanitizer::drop_guards(stack());
  suspended_ = make_fcontext(stack_.sp, stack_.size, enter);
}

void Fiber::enter(boost::context::detail::transfer_t from) {
  Fiber& fiber = *static_cast<Fiber*>(from.data);
  fiber.caller_ = from.fctx;
  fiber.caller_stack_ = sanitizer::note_arrival();
  fiber.body_();
}

std::span<std::byte> Fiber::stack() const {
  return {static_cast<std::byte*>(stack_.sp) - kStackSize, kStackSize};
}

void Fiber::copy_state(StateCopier& copier) {
  sanitizer::drop_guards(stack());
  copier.copy(suspended_);
  copier.copy_bytes({static_cast<std::byte*>(suspended_), static_cast<std::byte*>(stack_.sp)});
}

}  // namespace ledcade::stm32
