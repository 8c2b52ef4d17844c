#include "emu/host/fiber.hpp"

#include <boost/context/detail/fcontext.hpp>
#include <boost/context/protected_fixedsize_stack.hpp>
#include <utility>

namespace ledcade {
namespace {

using boost::context::protected_fixedsize_stack;
using boost::context::detail::jump_fcontext;
using boost::context::detail::make_fcontext;

}  // namespace

Fiber::Fiber(std::function<void()> body, std::byte* place) : body_(std::move(body)) {
  if (place == nullptr) {
    const auto whole = protected_fixedsize_stack(kStackSize).allocate();
    memory_.reset(whole.sp,
                  [copy = whole](void*) mutable { protected_fixedsize_stack().deallocate(copy); });
    place = static_cast<std::byte*>(whole.sp) - kStackSize;
  } else if (const std::error_code error = placed_memory_.add(place, kStackSize)) {
    throw std::system_error(error, "cannot map the firmware's stack");
  }
  stack_ = {place, kStackSize};
  rewind();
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
  sanitizer::drop_guards(stack_);
  suspended_ = make_fcontext(std::to_address(stack_.end()), kStackSize,
                             [](boost::context::detail::transfer_t from) {
                               Fiber& fiber = *static_cast<Fiber*>(from.data);
                               fiber.caller_ = from.fctx;
                               fiber.caller_stack_ = sanitizer::note_arrival();
                               fiber.body_();
                             });
}

}  // namespace ledcade
