// Cut&Count on the forest outside the core, for a batch of core colourings at once.
//
// The paper's counters collapse to two. One is the cost. The other is the surplus, edges + markers
// - vertices under the acyclicity demand, which is 0 for a solution. A piece that has no marker
// and no edge into the core cancels against its mirror image; every other piece adds at least 0.
// So the pass may drop negative powers, and powers beyond what the core leaves room for.
#pragma once

#include <array>
#include <numeric>
#include <vector>

#include "cutcount/_native/core/polynomial.hpp"
#include "cutcount/_native/core/step.hpp"

namespace cutcount {

// A vertex outside the coloured core. Arrays are indexed by whether it is in the solution.
struct ForestVertex {
  int vertex, parent;  // the parent's position in the forest, or -1
  int parent_edges;
  bool allowed[2];
  int core_edges[2];        // that link it to the core
  std::uint64_t pieces[2];  // of the core that they reach
};

// The part of the core that has sides: piece i is on the right where bit i of the colouring is set.
struct ColouredCore {
  static constexpr int kAnchor = 63;  // the piece that stays on the left

  int free_pieces = 0;
  std::vector<std::array<int, 2>> markers;  // an acyclic piece, and the vertex that may mark it
  int room = 0;                             // the surplus that the rest must add
  // Where no core vertex anchors the solution, one marker does. It adds 1 to the surplus and all
  // else counts twice, so a total of 1 means one marker and no cycle.
  bool marks_solution = false;
  Cost cost = 0;
};

class ForestPass {
 public:
  explicit ForestPass(const CompressionStep& step) : step_(step) {}

  // Adds to `sums`, by cost, the counts of the colourings from `first` on, as many as `lanes`.
  void add_batch(const ColouredCore& core, const std::vector<ForestVertex>& forest,
                 std::uint64_t first, LaneSet lanes, std::vector<Element>& sums) {
    first_ = first;
    unit_ = core.marks_solution ? 2 : 1;
    marks_solution_ = core.marks_solution;
    const int target = core.room * unit_ + core.marks_solution;
    caps_ = {static_cast<int>(sums.size()) - 1, target + unit_};
    table_of_.assign(forest.size(), -1);
    spare_.resize(tables_.size());
    std::iota(spare_.begin(), spare_.end(), 0);

    total_.set(1, lanes, 0, 0, 0, 0, 0);
    for (std::size_t at = 0; at < forest.size() && !total_.empty(); ++at) {
      const ForestVertex& vertex = forest[at];
      start(forest, at);
      if (vertex.parent < 0) {
        multiply(total_, message(at, vertex, -1), {caps_.cost, target});
      } else {
        start(forest, vertex.parent);
        for (int colour = 0; colour < kColours; ++colour) {
          Polynomial& above = table(vertex.parent, colour);
          if (!above.empty()) multiply(above, message(at, vertex, colour), subtree_caps());
        }
      }
      spare_.push_back(table_of_[at]);
    }
    if (!total_.empty()) add_with_markers(core, target, sums);
  }

  std::uint64_t multiplications = 0, operations = 0;

 private:
  // A colour is 2 * (in the solution) + (on the right).
  static constexpr int kColours = 4;
  enum Purpose { kChosen, kMarker, kChosenMarker, kPurposes };

  Element random(int vertex, Purpose purpose) const {
    return step_.random.at(std::uint64_t(vertex) * kPurposes + purpose);
  }

  Polynomial& table(std::size_t at, int colour) { return tables_[table_of_[at]][colour]; }

  // What the finished trees cost is no longer there to spend.
  Caps subtree_caps() const { return {caps_.cost - total_.least_cost(), caps_.surplus}; }

  // The lanes in which all these pieces lie on that side.
  LaneSet on_side(std::uint64_t pieces, int right) const {
    static constexpr LaneSet kRightLanes[] = {0xaa, 0xcc, 0xf0};
    static_assert(kLanes == 8);
    if ((pieces & (right ? ~first_ : first_)) >= kLanes) return 0;
    LaneSet lanes = kAllLanes;
    for (int piece = 0; piece < 3; ++piece) {
      if (pieces >> piece & 1) lanes &= right ? kRightLanes[piece] : ~kRightLanes[piece];
    }
    return lanes;
  }

  // A vertex's own factor for each colour. One that touches the core needs no marker of its own.
  void start(const std::vector<ForestVertex>& forest, std::size_t at) {
    if (table_of_[at] >= 0) return;
    if (spare_.empty()) {
      spare_.push_back(static_cast<int>(tables_.size()));
      tables_.emplace_back();
    }
    table_of_[at] = spare_.back();
    spare_.pop_back();
    const ForestVertex& vertex = forest[at];
    for (int colour = 0; colour < kColours; ++colour) {
      const int inside = colour / 2, right = colour % 2;
      const Demand demand = step_.rules.demand[inside];
      const Cost cost = inside ? step_.weights[vertex.vertex] : 0;
      Polynomial& own = table(at, colour);
      if (!vertex.allowed[inside] || cost > caps_.cost || (right && demand == Demand::kNothing)) {
        own.clear();
        continue;
      }
      const bool acyclic = demand == Demand::kAcyclic;
      const bool marked = !right && (acyclic ? vertex.pieces[inside] == 0
                                             : demand == Demand::kConnected && marks_solution_);
      own.set(inside ? random(vertex.vertex, kChosen) : 1, on_side(vertex.pieces[inside], right),
              static_cast<int>(cost), acyclic ? unit_ * vertex.core_edges[inside] : 0,
              random(vertex.vertex, inside ? kChosenMarker : kMarker), marked ? kAllLanes : 0,
              acyclic ? unit_ : 1);
    }
  }

  // The sum over a finished vertex's colours that suit its parent's, or over all for a root.
  const Polynomial& message(std::size_t at, const ForestVertex& vertex, int parent_colour) {
    Polynomial::Shifted terms[kColours];
    int count = 0;
    for (int colour = 0; colour < kColours; ++colour) {
      if (table(at, colour).empty()) continue;
      const int inside = colour / 2;
      const bool alike = parent_colour >= 0 && parent_colour / 2 == inside;
      if (alike && (!step_.rules.adjacent[inside] || parent_colour != colour)) continue;
      const bool acyclic = step_.rules.demand[inside] == Demand::kAcyclic;
      terms[count++] = {&table(at, colour),
                        acyclic ? unit_ * ((alike ? vertex.parent_edges : 0) - 1) : 0};
    }
    message_.set_sum(terms, count, subtree_caps());
    return message_;
  }

  // The core's markers supply whatever surplus the forest has left unused.
  void add_with_markers(const ColouredCore& core, int target, std::vector<Element>& sums) {
    markers_.set(1, kAllLanes, 0, 0, 0, 0, 0);
    for (const auto [piece, vertex] : core.markers) {
      const LaneSet left = on_side(std::uint64_t{1} << piece, 0);
      if (left == 0) continue;
      message_.set(1, kAllLanes, 0, 0, random(vertex, kMarker), left, unit_);
      multiply(markers_, message_, {0, target});
    }
    for (int cost = total_.least_cost(); cost <= caps_.cost; ++cost) {
      Lanes sum{};
      for (int surplus = 0; const Lanes* marked = markers_.coefficient(0, surplus); ++surplus) {
        if (const Lanes* rest = total_.coefficient(cost, target - surplus)) {
          field().add_products(sum.lane, marked->lane, rest->lane, kLanes);
          multiplications += kLanes;
        }
      }
      for (Element lane : sum.lane) sums[cost] ^= lane;
    }
  }

  void multiply(Polynomial& product, const Polynomial& factor, Caps caps) {
    multiplications += scratch_.set_product(product, factor, caps, terms_);
    ++operations;
    std::swap(product, scratch_);
  }

  const CompressionStep& step_;
  std::uint64_t first_ = 0;
  int unit_ = 1;
  bool marks_solution_ = false;
  Caps caps_{};
  std::vector<std::array<Polynomial, kColours>> tables_;
  std::vector<int> table_of_, spare_;  // only the vertices under way hold a table
  Polynomial total_, markers_, message_, scratch_;
  std::vector<LaneTerm> terms_;
};

}  // namespace cutcount
