#pragma once

namespace ledcade::test {

enum class Scenario {
  Sleep,
  Spin,
  EmptyLoop,
  NestInterrupts,
  MissingHandler,
  BadAddress,
  CopyByDma,
  ResetItself,
  RaiseNmi,
  MaskByPriority,
  WaitForEvents,
  SleepOnExit,
  TrapDivision,
  MoveVectors,
  DropPrivilege,
  GuardMemory,
  HandleFault,
  Poll,
  AwaitDeadFlag,
  AwaitInput
};

}  // namespace ledcade::test
