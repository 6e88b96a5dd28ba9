// One subproblem of the search: reductions and bounds until neither decides another vertex.
#pragma once

#include <memory>
#include <vector>

#include "fpt/fvs/_native/greedy.hpp"
#include "fpt/fvs/_native/reduce.hpp"
#include "fpt/fvs/_native/relaxation.hpp"

namespace cutcount::fvs {

// What the subproblems of one thread share.
struct Context {
  unsigned rules;
  Cost limit;  // Only solutions that cost no more are wanted.
  Random random;
  Meter meter;
  Solution best = Solution::none();
  std::int64_t nodes = 0;

  void offer(Solution solution) {
    if (solution.cost > limit) return;
    limit = solution.cost - 1;
    best = std::move(solution);
  }
};

// Invariant: `bound` is at most the cost of any solution that extends graph.taken(), and the arcs'
// tags belong to `warm`.
struct Node {
  Residual graph;
  std::shared_ptr<const WarmStart> warm = std::make_shared<WarmStart>();
  double bound = 0;
  int depth = 0;
  int largest_piece = 256;  // Larger components are not tried on their own.

  Cost least_cost() const { return std::max(graph.taken().cost, Prices::round_up(bound)); }
  std::size_t bytes() const {
    return sizeof(Node) + graph.bytes() + sizeof(int) * graph.taken().names.size() + warm->bytes();
  }
};

enum class Verdict { kHopeless, kChanged, kStable };

// Decides each vertex whose other choice would lift the bound over the limit.
inline Verdict apply_prices(Node& node, const Prices& prices, Cost limit) {
  Residual& graph = node.graph;
  const Cost room = limit - graph.taken().cost;
  const double sum = static_cast<double>(graph.taken().cost) + prices.value;
  node.bound = std::max(node.bound, sum * (1 - Prices::kSlack));
  if (Prices::round_up(prices.value) > room) return Verdict::kHopeless;
  Verdict verdict = Verdict::kStable;
  for (int v = 0; v < graph.n(); ++v) {
    if (!graph.open(v) || Prices::round_up(prices.value + std::abs(prices.gain[v])) <= room)
      continue;
    prices.gain[v] > 0 ? graph.take(v) : graph.keep(v);
    verdict = Verdict::kChanged;
  }
  return verdict;
}

// Offers the forest that grows in the order of the relaxation's values.
inline void round_off(const Residual& graph, const Relaxation& relaxation, Context& context) {
  std::vector<int> order(graph.n());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int v) { return -relaxation.y(v); });
  context.meter.add(60 * std::int64_t{graph.n()});
  context.offer(complement(graph, grow_forest(graph, order, context.meter)));
}

// Improves the relaxation while it has a prospect of passing the limit, for `rounds` at most.
inline Verdict relax(Node& node, int rounds, Context& context) {
  const int kSweeps = 10;
  Relaxation relaxation(node.graph, *node.warm, context.meter);
  const double room = static_cast<double>(context.limit - node.graph.taken().cost);
  Prices best;
  for (int round = 0; round < rounds; ++round) {
    if (round % int(2) == 1) relaxation.separate(context.random);
    relaxation.iterate(kSweeps);
    Prices prices = relaxation.prices();
    if (round == 0 || prices.value > best.value) best = std::move(prices);
    if (best.value > room) break;
    if (node.depth > 0 && round >= 2 && relaxation.estimate() < room + 0.0) break;
  }
  if (context.rules & kRounding && best.value <= room) round_off(node.graph, relaxation, context);
  node.warm = std::make_shared<WarmStart>(relaxation.save());
  return apply_prices(node, best, context.limit);
}

// Reduces, and applies the degree bound, until nothing changes. False if no solution is within the
// limit.
inline bool simplify(Node& node, Context& context) {
  for (Verdict verdict = Verdict::kChanged; verdict != Verdict::kStable;) {
    if (verdict == Verdict::kHopeless || !reduce(node.graph, context.rules, context.meter))
      return false;
    if (node.least_cost() > context.limit) return false;
    if (node.graph.n() == 0 || !(context.rules & kDegreeBound)) break;
    verdict = apply_prices(node, degree_bound(node.graph, context.meter), context.limit);
  }
  return true;
}

// How much deciding an open vertex promises to lift the bounds of both branches.
inline double urgency(const Node& node, int v) {
  const Residual& graph = node.graph;
  const double relief = graph.degree(v) + 0.0 * (graph.degree(v) - graph.fan(v)) - 1;
  const auto& names = node.warm->names;
  const auto found = std::ranges::lower_bound(names, graph.name(v));
  if (found == names.end()) return relief;
  const auto [y, price] = node.warm->vertices[found - names.begin()];
  return std::pow(relief, 1) * (0.02 + std::pow(y, 1) * (1.0 - y)) * (1 + 0 * price);
}

}  // namespace cutcount::fvs
