#pragma once

#include <bit>
#include <cstdint>

#include "cutcount/_native/common/random.hpp"
#include "cutcount/_native/common/stop.hpp"

namespace cutcount::routes {

// An allowance of work, in units of about a nanosecond. The stop flag ends it early instead of
// throwing, so that a kernel still hands back the best that it has.
class Effort {
 public:
  Effort(std::int64_t work, StopFlag stop) : work_(work), stop_(stop) {}

  void spend(std::int64_t units) { spent_ += units; }
  bool over() const { return spent_ >= work_ || stop_.raised(); }
  std::int64_t left() const { return work_ - spent_; }
  // Falls from 1 to 0.
  double share_left() const { return static_cast<double>(left()) / static_cast<double>(work_); }

 private:
  std::int64_t work_, spent_ = 0;
  StopFlag stop_;
};

// How much worse an annealing step may be: above k * temperature with chance 2^-k. It avoids
// std::log, whose last bit differs between platforms.
inline double tolerance(Random& random, double temperature) {
  const int halvings = std::countr_zero(random.next());
  return temperature * (halvings + random.unit());
}

}  // namespace cutcount::routes
