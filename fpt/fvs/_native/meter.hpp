#pragma once

#include <cstdint>

#include "cutcount/_native/common/stop.hpp"

namespace cutcount::fvs {

// Counts work, in units of about a nanosecond, and polls the stop flag whenever it does.
class Meter {
 public:
  explicit Meter(StopFlag stop) : stop_(stop) {}

  std::int64_t spent() const { return spent_; }
  void add(std::int64_t work) {
    spent_ += work;
    stop_.check();
  }

 private:
  StopFlag stop_;
  std::int64_t spent_ = 0;
};

}  // namespace cutcount::fvs
