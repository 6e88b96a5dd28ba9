// One problem on one graph, as both table engines see it.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "cutcount/_native/tables/automaton.hpp"
#include "cutcount/_native/tables/schedule.hpp"

namespace cutcount {

// What a table covers.
struct Scope {
  SlotSet slots = 0;
  std::array<int, kSlots> vertex{};
  std::array<int, kSlots> edges_left{};  // at the slot's vertex, outside the table
  int forgotten = 0;
  Cost floor = 0;  // the sum of the least costs of its edges and of its vertices, bag included
  // The cost of a real partial solution, which repairs can make stand in for any other.
  Cost witness = 0;
};

struct Answer {
  Cost cost = kInfinity;
  std::vector<int> vertices, edges;
};

struct Job {
  const Automaton& automaton;
  const Graph& graph;
  const Schedule& schedule;
  std::vector<int> roles;
  std::vector<Cost> vertex_weights, edge_weights;
  Cost limit;  // solutions that cost more are of no use

  const Role& role(int vertex) const { return automaton.roles[roles[vertex]]; }
  const StateTraits& traits(int state) const { return automaton.states[state]; }

  // The next four are for the steps that introduce or forget.
  const std::vector<Rule>& rules(const Step& step) const {
    if (step.kind == Step::kEdge) return automaton.moves;
    return step.kind == Step::kForget ? role(step.item).exits : role(step.item).starts;
  }

  Cost weight(const Step& step) const {
    return step.kind == Step::kEdge ? edge_weights[step.item] : vertex_weights[step.item];
  }

  // The second is -1 unless the step is an edge.
  std::array<int, 2> slots(const Step& step) const {
    if (step.kind != Step::kEdge) return {schedule.slot[step.item], -1};
    const Edge& edge = graph.edges()[step.item];
    return {schedule.slot[edge.tail], schedule.slot[edge.head]};
  }

  void record(const Step& step, int uses, Answer& answer) const {
    std::vector<int>& items = step.kind == Step::kEdge ? answer.edges : answer.vertices;
    items.insert(items.end(), uses, step.item);
  }

  Cost least_cost(const Step& step) const {
    const std::vector<Rule>& options = rules(step);
    Cost least = options.empty() ? 0 : kInfinity;
    for (const Rule& rule : options) least = std::min(least, rule.cost(weight(step)));
    return least;
  }

  Cost least_exit_cost(int vertex) const { return least_cost({Step::kForget, vertex, -1, -1}); }

  Scope scope_after(const Step& step, const Scope& left, const Scope& right) const {
    Scope scope = left;
    if (step.kind == Step::kJoin) {
      scope.slots |= right.slots;
      scope.forgotten += right.forgotten;
      scope.floor += right.floor;
      scope.witness += right.witness;
      for_each_bit(right.slots, [&](int slot) {
        const int vertex = scope.vertex[slot] = right.vertex[slot];
        scope.edges_left[slot] = right.edges_left[slot];
        if (left.slots & slot_bit(slot)) {
          scope.edges_left[slot] += left.edges_left[slot] - graph.degree(vertex);
          scope.floor -= least_exit_cost(vertex);
        }
      });
      return scope;
    }
    const auto [slot, other_slot] = slots(step);
    if (step.kind == Step::kIntroduce) {
      scope.slots |= slot_bit(slot);
      scope.vertex[slot] = step.item;
      scope.edges_left[slot] = graph.degree(step.item);
      scope.floor += least_exit_cost(step.item);
    } else if (step.kind == Step::kEdge) {
      --scope.edges_left[slot];
      --scope.edges_left[other_slot];
      scope.floor += least_cost(step);
    } else {
      scope.slots &= ~slot_bit(slot);
      ++scope.forgotten;
    }
    return scope;
  }
};

}  // namespace cutcount
