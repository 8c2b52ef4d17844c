// What the core tells the rest of the chip of its sleep. The core stands still while HCLK is 0.
#pragma once

namespace ledcade::stm32 {

class SleepControl {
 public:
  // By WFI, WFE or SLEEPONEXIT, unless it would wake at once. `deep` is SLEEPDEEP.
  virtual void core_sleeps(bool deep) = 0;
  // An interrupt or an event has come, and it goes on as soon as HCLK runs. A reset ends the sleep
  // without this.
  virtual void core_wakes() = 0;

 protected:
  ~SleepControl() = default;
};

}  // namespace ledcade::stm32
