// Inequalities that hold for every induced forest, and the search for violated ones. Here y(v) is 1
// if v stays in the forest, and z(e) is 1 if both ends of e do.
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "cutcount/_native/common/random.hpp"
#include "fpt/fvs/_native/meter.hpp"
#include "fpt/fvs/_native/residual.hpp"

namespace cutcount::fvs {

struct Cut {
  enum Kind {
    kCount,   // y(members) <= limit: a clique has two vertices in the forest, a cycle misses one.
    kClique,  // y(members) - z(edges among them) <= 1: what stays of a clique is connected.
  };
  Kind kind;
  int limit;
  std::vector<int> members;  // Open vertices, rising.
};

// A fractional forest: y for each vertex, and z for each arc.
struct Point {
  std::vector<float> y, z;
};

inline constexpr float kLeastViolation = 0.02f;

// Grows a clique from each vertex, greedily with some noise.
inline void separate_cliques(const Residual& graph, const Point& point, Cut::Kind kind,
                             Random& random, Meter& meter, std::vector<Cut>& found) {
  constexpr int kLongestScan = 512;
  const float kNoise = 0.3;
  struct Candidate {
    int vertex;
    float gain;
  };
  const int limit = kind == Cut::kCount ? 2 : 1;
  const float edge_price = kind == Cut::kCount ? 0.0f : 1.0f;
  const auto useful = [&](int v) {
    return graph.open(v) && point.y[v] > kLeastViolation && graph.fan(v) <= kLongestScan;
  };
  std::vector<Candidate> candidates;
  std::vector<int> arc_to(graph.n(), -1), members;
  for (int v = 0; v < graph.n(); ++v) {
    if (!useful(v)) continue;
    meter.add(30 + 8 * graph.fan(v));
    candidates.clear();
    for (const Arc& arc : graph.around(v)) {
      if (!useful(arc.head)) continue;
      candidates.push_back({arc.head, point.y[arc.head] - edge_price * point.z[graph.index(arc)]});
    }
    members.assign(1, v);
    float sum = point.y[v];
    while (!candidates.empty()) {
      Candidate next{};
      float best = -1e9f;
      for (const Candidate& candidate : candidates) {
        const float noise = members.size() == 1 ? 1.0f : kNoise;
        const float merit = candidate.gain + noise * static_cast<float>(random.unit());
        if (candidate.gain > -kLeastViolation && merit > best) best = merit, next = candidate;
      }
      if (best == -1e9f) break;
      members.push_back(next.vertex);
      sum += next.gain;
      meter.add(30 + 4 * graph.fan(next.vertex) + 10 * std::ssize(candidates));
      for (const Arc& arc : graph.around(next.vertex)) arc_to[arc.head] = graph.index(arc);
      std::erase_if(candidates, [&](const Candidate& other) { return arc_to[other.vertex] < 0; });
      for (Candidate& other : candidates) other.gain -= edge_price * point.z[arc_to[other.vertex]];
      for (const Arc& arc : graph.around(next.vertex)) arc_to[arc.head] = -1;
    }
    if (members.size() < 3 || sum < limit + kLeastViolation) continue;
    std::ranges::sort(members);
    found.push_back({kind, limit, members});
  }
}

// Looks for cycles on which 1 - y sums to less than 1, by Dijkstra's algorithm from one random
// vertex after another, for about `work`.
inline void separate_cycles(const Residual& graph, const Point& point, std::int64_t work,
                            Random& random, Meter& meter, std::vector<Cut>& found) {
  constexpr float kFar = 2, kHop = 0.004f;  // A small price for each vertex prefers short cycles.
  const auto length = [&](int v) { return 1 - point.y[v] + kHop; };
  std::vector<int> sources, parent(graph.n()), branch(graph.n()), reached;
  std::vector<float> distance(graph.n(), kFar);
  std::vector<char> spent(graph.n()), covered(graph.n());
  std::vector<std::pair<float, int>> heap;
  for (int v = 0; v < graph.n(); ++v) {
    if (length(v) < 0.5f) sources.push_back(v);
  }
  random.shuffle(sources);
  const std::int64_t end = meter.spent() + work;
  for (int source : sources) {
    if (meter.spent() > end) break;
    if (covered[source]) continue;
    float shortest = 1 - kLeastViolation - length(source);
    Edge closing{-1, -1};
    heap.assign(1, {0.0f, source});
    reached.assign(1, source);
    distance[source] = 0;
    spent[source] = true;
    while (!heap.empty()) {
      std::ranges::pop_heap(heap, std::greater{});
      const int v = heap.back().second;
      heap.pop_back();
      if (2 * distance[v] - length(v) >= shortest && v != source) continue;
      meter.add(50 + 6 * graph.fan(v));
      for (const Arc& arc : graph.around(v)) {
        const int u = arc.head;
        if (spent[u] || arc.multiplicity == 2) continue;
        // Lengths lie on the vertices, so the first way to one is the shortest.
        if (distance[u] == kFar && distance[v] + length(u) < shortest) {
          distance[u] = distance[v] + length(u);
          parent[u] = v;
          branch[u] = v == source ? u : branch[v];
          reached.push_back(u);
          heap.emplace_back(distance[u], u);
          std::ranges::push_heap(heap, std::greater{});
        } else if (distance[u] + distance[v] < shortest && branch[u] != branch[v]) {
          shortest = distance[u] + distance[v];
          closing = {u, v};
        }
      }
    }
    for (int v : reached) distance[v] = kFar;
    if (closing.tail < 0) continue;
    std::vector<int> members{source};
    for (int v : {closing.tail, closing.head}) {
      for (; v != source; v = parent[v]) members.push_back(v);
    }
    std::erase_if(members, [&](int v) { return graph.kept(v); });
    for (int v : members) covered[v] = true;
    std::ranges::sort(members);
    found.push_back({Cut::kCount, static_cast<int>(members.size()) - 1, std::move(members)});
  }
}

}  // namespace cutcount::fvs
