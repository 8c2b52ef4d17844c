#pragma once

namespace ledcade::test {

enum class Scenario {
  Sleep,
  Spin,
  EmptyLoop,
  NestInterrupts,
  MissingHandler,
  BadAddress,
  CopyByDma
};

}  // namespace ledcade::test
