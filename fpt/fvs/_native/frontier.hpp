// The search as a whole: open subproblems, worked on in rounds. What a round does depends on work
// counts alone, so threads change the time and nothing else.
#pragma once

#include <algorithm>
#include <vector>

#include "cutcount/_native/common/parallel.hpp"
#include "fpt/fvs/_native/branch.hpp"

namespace cutcount::fvs {

// Invariant: if a solution within every limit so far is better than all that were returned, then
// one as good extends a node of open_.
class Frontier {
 public:
  Frontier(const Residual& root, unsigned rules, std::uint64_t seed, std::size_t memory)
      : rules_(rules), random_(seed), memory_(memory), open_{{root}} {}

  const std::vector<Node>& open() const { return open_; }
  std::int64_t nodes() const { return nodes_; }

  // The least bound of an open node.
  Cost bound() const {
    Cost least = kInfinity;
    for (const Node& node : open_) least = std::min(least, node.least_cost());
    return least;
  }

  // Searches for about `work`, or until a solution costs `enough` or less. Returns the best one
  // that it found within the limit.
  Solution advance(Cost limit, Cost enough, std::int64_t work, int threads, StopFlag stop) {
    Solution best = Solution::none();
    while (work > 0 && !open_.empty() && best.cost > enough) {
      std::vector<Lane> lanes = deal(limit, stop);
      parallel_for(lanes.size(), threads, [&](std::size_t i, int) {
        explore(lanes[i].stack, kLaneWork, lanes[i].context);
      });
      for (Lane& lane : lanes) {
        work -= lane.context.meter.spent() + 1;
        nodes_ += lane.context.nodes;
        if (lane.context.best.cost < best.cost) best = std::move(lane.context.best);
        std::ranges::move(lane.stack, std::back_inserter(open_));
      }
      limit = std::min(limit, best.cost - 1);
      std::erase_if(open_, [&](const Node& node) { return node.least_cost() > limit; });
    }
    return best;
  }

 private:
  static constexpr std::size_t kLanes = 8;
  static constexpr std::int64_t kLaneWork = 8'000'000;

  struct Lane {
    std::vector<Node> stack;
    Context context;
  };

  // The nodes of least bound go first, which raises the bound of the whole, while there is memory
  // for the nodes that this leaves open; after that, the deepest.
  std::vector<Lane> deal(Cost limit, StopFlag stop) {
    std::size_t bytes = 0;
    for (const Node& node : open_) bytes += node.bytes();
    const bool crowded = bytes > memory_;
    const auto later = [&](const Node& node) { return crowded ? node.depth : -node.bound; };
    std::vector<Lane> lanes;
    while (lanes.size() < kLanes && !open_.empty()) {
      std::swap(*std::ranges::max_element(open_, {}, later), open_.back());
      lanes.push_back({{}, {rules_, limit, Random(random_.next()), Meter(stop)}});
      lanes.back().stack.push_back(std::move(open_.back()));
      open_.pop_back();
    }
    return lanes;
  }

  unsigned rules_;
  Random random_;
  std::size_t memory_;
  std::vector<Node> open_;
  std::int64_t nodes_ = 0;
};

}  // namespace cutcount::fvs
