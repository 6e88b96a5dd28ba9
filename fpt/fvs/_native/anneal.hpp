// Simulated annealing on induced forests.
#pragma once

#include <vector>

#include "fpt/fvs/_native/forest.hpp"
#include "fpt/fvs/_native/greedy.hpp"

namespace cutcount::fvs {

// Cools for about `work`, from the forest that `start` leaves in a reduced graph. Returns the best
// solution that it met, as soon as that costs `enough` or less.
inline Solution anneal(const Residual& graph, const std::vector<int>& start, Cost enough,
                       std::int64_t work, double heat, Random random, Meter& meter) {
  // A vertex whose entry would lose this many typical weights is then passed over for a while.
  constexpr float kHopeless = 1.5f;
  constexpr int kRestPerWeight = 4;
  Forest forest(graph, grow_forest(graph, named_last(graph, start), meter), meter);
  std::vector<char> best = forest.inside();
  Cost best_cost = forest.cost();
  bool at_best = false;
  const float typical = static_cast<float>(best_cost) / std::max<float>(1, forest.outside().size());
  std::vector<unsigned char> rest(graph.n(), 0);
  const std::int64_t begin = meter.spent();
  while (best_cost > 0 && graph.taken().cost + best_cost > enough && meter.spent() - begin < work) {
    meter.add(10);
    const int place = random.below(forest.outside().size()), v = forest.outside()[place];
    if (rest[v] > 0) {
      --rest[v];
      continue;
    }
    const float weight = static_cast<float>(graph.weight(v));
    const float loss = (forest.plan(v, random) - weight * (1 + Forest::kNoise)) / typical;
    if (loss > 0) {
      if (loss > kHopeless) rest[v] = static_cast<int>(std::min(loss * kRestPerWeight, 255.0f));
      // (1 + x / 8)^-8 stands in for exp(-x), whose last bits differ between platforms.
      const double left = 1 - static_cast<double>(meter.spent() - begin) / work;
      double odds = 1 + loss / (8 * heat * (0.4 + (1 - 0.4) * left));
      for (int i = 0; i < 3; ++i) odds *= odds;
      if (loss > 2 * kHopeless || random.unit() * odds >= 1) continue;
    }
    // The best forest is copied only when it may be lost, not at every step of a long descent.
    if (at_best && loss > -Forest::kNoise) {
      best = forest.inside();
      meter.add(graph.n() / 8);
      at_best = false;
    }
    forest.enter(place);
    if (forest.cost() < best_cost) {
      best_cost = forest.cost();
      at_best = true;
    }
  }
  return complement(graph, at_best ? forest.inside() : best);
}

}  // namespace cutcount::fvs
