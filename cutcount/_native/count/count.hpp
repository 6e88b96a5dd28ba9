// Cut&Count on a tree decomposition.
#pragma once

#include "cutcount/_native/tables/job.hpp"
#include "cutcount/_native/tables/meter.hpp"

namespace cutcount {

enum class JoinMethod { kCheaper, kDirect, kTransform };

struct CountOptions {
  std::uint64_t seed;
  JoinMethod joins;
  bool reconstruct;
};

// The least cost with a non-zero sum, and a solution of that cost. `sum` receives that sum.
Answer cut_and_count(const Job& job, const CountOptions& options, Meter& meter, Element& sum);

}  // namespace cutcount
