#pragma once

#include <algorithm>
#include <vector>

#include "fpt/steiner/_native/network.hpp"

namespace cutcount::steiner {

// The blocks that lie between terminals. A Steiner tree is one tree in each of them.
struct Blocks {
  std::vector<int> of_edge;  // -1 where no path between two terminals uses the edge.
  std::vector<int> gates;    // For each block, its vertex on the way to the first terminal.
};

// Hopcroft and Tarjan's search, from a terminal: a block counts if a terminal hangs below it.
inline Blocks find_blocks(const Network& network, Meter& meter) {
  Blocks blocks{std::vector<int>(network.m(), -1), {}};
  if (network.terminals.empty()) return blocks;
  struct Visit {
    int vertex, next, first_edge;
  };
  std::vector<int> depth(network.n(), -1), low(network.n(), 0), open_edges;
  std::vector<char> holds_terminal = network.is_terminal;
  std::vector<Visit> path{{network.terminals[0], 0, 0}};
  depth[network.terminals[0]] = 0;
  while (true) {
    const Visit visit = path.back();
    const int v = visit.vertex;
    if (visit.next < network.degree(v)) {
      const auto [w, e] = network.around(v)[path.back().next++];
      if (depth[w] >= depth[v]) continue;
      if (depth[w] < 0) {
        low[w] = depth[w] = depth[v] + 1;
        path.push_back({w, 0, static_cast<int>(open_edges.size())});
      } else {
        low[v] = std::min(low[v], depth[w]);
        if (open_edges[visit.first_edge] == e) continue;
      }
      open_edges.push_back(e);
      continue;
    }
    meter.settle(network.degree(v));
    path.pop_back();
    if (path.empty()) break;
    const int parent = path.back().vertex;
    low[parent] = std::min(low[parent], low[v]);
    holds_terminal[parent] |= holds_terminal[v];
    if (low[v] < depth[parent]) continue;
    if (holds_terminal[v]) {
      for (int e : std::span(open_edges).subspan(visit.first_edge)) {
        blocks.of_edge[e] = static_cast<int>(blocks.gates.size());
      }
      blocks.gates.push_back(parent);
    }
    open_edges.resize(visit.first_edge);
  }
  return blocks;
}

}  // namespace cutcount::steiner
