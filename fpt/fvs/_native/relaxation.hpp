// The linear relaxation: keep the most weight y, while every edge between staying vertices is
// picked by one end and no vertex picks more than one (the orientation program of Chekuri and
// Madan), with the cuts of cuts.hpp added as they are violated.
#pragma once

#include <array>
#include <unordered_set>
#include <vector>

#include "fpt/fvs/_native/cuts.hpp"
#include "fpt/fvs/_native/proximal_lp.hpp"
#include "fpt/fvs/_native/quick_bounds.hpp"

namespace cutcount::fvs {

// Where one relaxation stopped, for those of the graphs that derive from its graph.
struct WarmStart {
  struct Pair {
    float value, dual;
  };
  struct Row {
    Cut::Kind kind;
    int limit, end;  // Its members end here in `members`.
    float dual;
  };
  double unit = 0;
  std::size_t taken = 0;  // How many vertices had been taken.
  std::vector<int> names, members;
  std::vector<Pair> vertices, arcs;  // The arcs by tag.
  std::vector<Row> cuts;

  std::size_t bytes() const {
    return sizeof(int) * (names.size() + members.size()) + sizeof(Row) * cuts.size() +
           sizeof(Pair) * (vertices.size() + arcs.size());
  }
};

// Invariant: variable v is y(v), and variable n + tag says that the arc's tail picks it; tags 2e
// and 2e + 1 are twins. The rows are those of the edges e, of the vertices, and of cuts_.
class Relaxation {
 public:
  // Tags the arcs of a reduced graph anew.
  Relaxation(Residual& graph, const WarmStart& warm, Meter& meter)
      : graph_(graph), meter_(meter), unit_(warm.unit), member_(graph.n()) {
    if (unit_ == 0) unit_ = mean_weight();
    std::vector<int> place(warm.names.size());
    std::vector<WarmStart::Pair> start(graph.n(), {0.5f, 0.0f});
    for (int i = 0, v = 0; i < std::ssize(place); ++i) {
      const bool present = v < graph.n() && graph.name(v) == warm.names[i];
      place[i] = present && graph.open(v) ? v : kStays;
      if (present) start[v++] = warm.vertices[i];
    }
    for (int v = 0; v < graph.n(); ++v) {
      if (graph.open(v)) {
        lp_.add_variable(static_cast<double>(graph.weight(v)) / unit_, start[v].value, 1.0);
      } else {
        lp_.add_variable(0, 1, 0);
        if (root_ < 0 || graph.fan(v) > graph.fan(root_)) root_ = v;
      }
    }
    add_edges(graph, warm);
    for (int v = 0; v < graph.n(); ++v) {
      picks_.clear();
      for (const Arc& arc : graph.around(v)) {
        if (can_pick(v, arc)) picks_.push_back(graph.n() + arc.tag);
      }
      lp_.add_row(picks_, std::array{v}, 0, picks_.empty() ? 0 : start[v].dual);
    }
    inherit_cuts(warm, place);
    meter_.add(20 * std::int64_t{lp_.size()});
  }

  float y(int v) const { return lp_.value(v); }
  double unit() const { return unit_; }
  float pick_price(int v) const { return lp_.dual(edges_ + v); }

  // The weight that the present point takes. It estimates the best bound that is within reach.
  double estimate() const {
    double taken = 0;
    for (int v = 0; v < graph_.n(); ++v) taken += (1.0 - y(v)) * graph_.weight(v);
    return taken;
  }

  void iterate(int sweeps) {
    for (int i = 0; i < sweeps; ++i) {
      meter_.add(3 * std::int64_t{lp_.size()});
      lp_.sweep();
    }
  }

  // True for any duals, however far from the optimum.
  Prices prices() {
    meter_.add(4 * std::int64_t{lp_.size()});
    lp_.evaluate(lagrangian_);
    Prices prices{-lagrangian_.constant * unit_, std::vector<double>(graph_.n(), 0)};
    for (int v = 0; v < graph_.n(); ++v) {
      // A vertex that stays picks its best arc, or none.
      double pick = -pick_price(v);
      for (const Arc& arc : graph_.around(v)) {
        if (can_pick(v, arc)) pick = std::max(pick, lagrangian_.reduced[graph_.n() + arc.tag]);
      }
      const double profit = (lagrangian_.reduced[v] + pick) * unit_;
      if (graph_.open(v)) {
        prices.gain[v] = -profit;
        prices.value += static_cast<double>(graph_.weight(v)) - std::max(0.0, profit);
      } else {
        prices.value -= profit;
      }
    }
    prices.value -= lagrangian_.magnitude * unit_ * (lp_.size() + 8.0) * Prices::kSlack;
    return prices;
  }

  // Drops the cuts that are slack, and adds violated ones.
  void separate(Random& random) {
    const int first = edges_ + graph_.n();
    std::size_t left = 0;
    lp_.remove_rows(first, [&](int row) {
      const bool slack = lp_.dual(row) == 0 && lp_.excess(row) < -0.05;
      if (slack) {
        known_.erase(fingerprint(cuts_[row - first]));
      } else {
        std::swap(cuts_[left++], cuts_[row - first]);
      }
      return slack;
    });
    cuts_.resize(left);
    Point point{std::vector<float>(graph_.n()), std::vector<float>(graph_.arc_count())};
    for (int v = 0; v < graph_.n(); ++v) {
      point.y[v] = y(v);
      for (const Arc& arc : graph_.around(v)) {
        point.z[graph_.index(arc)] = picked(arc.tag) + picked(arc.tag ^ 1);
      }
    }
    meter_.add(3 * std::int64_t{lp_.size()});
    std::vector<Cut> found;
    separate_cliques(graph_, point, Cut::kCount, random, meter_, found);
    separate_cliques(graph_, point, Cut::kClique, random, meter_, found);
    separate_cycles(graph_, point, 10 * std::int64_t{lp_.size()}, random, meter_, found);
    for (Cut& cut : found) add_cut(std::move(cut), 0);
  }

  WarmStart save() const {
    WarmStart warm;
    warm.unit = unit_;
    warm.taken = graph_.taken().names.size();
    for (int v = 0; v < graph_.n(); ++v) {
      warm.names.push_back(graph_.name(v));
      warm.vertices.push_back({y(v), pick_price(v)});
    }
    warm.arcs.reserve(2 * edges_);
    for (int tag = 0; tag < 2 * edges_; ++tag)
      warm.arcs.push_back({picked(tag), lp_.dual(tag / 2)});
    int row = edges_ + graph_.n();
    for (const Cut& cut : cuts_) {
      const float dual = lp_.dual(row++);
      if (dual == 0) continue;
      warm.members.insert(warm.members.end(), cut.members.begin(), cut.members.end());
      warm.cuts.push_back({cut.kind, cut.limit, static_cast<int>(warm.members.size()), dual});
    }
    return warm;
  }

 private:
  // What became of a vertex of the warm start that is not open any more.
  static constexpr int kStays = -1, kTaken = -2;

  float picked(int tag) const { return lp_.value(graph_.n() + tag); }
  // Any tree may be rooted at a chosen kept vertex. A double edge is in no forest.
  bool can_pick(int v, const Arc& arc) const { return v != root_ && arc.multiplicity == 1; }

  double mean_weight() const {
    double sum = 0, count = 0;
    for (int v = 0; v < graph_.n(); ++v) {
      if (graph_.open(v)) sum += static_cast<double>(graph_.weight(v)), ++count;
    }
    return sum / count;
  }

  void add_edges(Residual& graph, const WarmStart& warm) {
    for (int v = 0; v < graph.n(); ++v) {
      for (const Arc& arc : graph.around(v)) {
        if (v > arc.head) continue;
        float dual = 0;
        picks_.clear();
        for (const int half : {graph.index(arc), arc.twin}) {
          const Arc& way = graph.arc(half);
          const WarmStart::Pair old = way.tag < 0 ? WarmStart::Pair{0, 0} : warm.arcs[way.tag];
          const bool usable = can_pick(v ^ arc.head ^ way.head, way);
          const int variable = lp_.add_variable(0, usable ? old.value : 0, usable ? 1.0 : 0);
          if (usable) picks_.push_back(variable);
          graph.set_tag(half, variable - graph.n());
          dual = old.dual;
        }
        edges_ = lp_.add_row(std::array{v, arc.head}, picks_, 1, dual) + 1;
      }
    }
  }

  void inherit_cuts(const WarmStart& warm, std::vector<int>& place) {
    if (warm.cuts.empty()) return;
    for (int name : std::span(graph_.taken().names).subspan(warm.taken)) {
      place[std::ranges::lower_bound(warm.names, name) - warm.names.begin()] = kTaken;
    }
    int next = 0;
    for (const WarmStart::Row& row : warm.cuts) {
      Cut cut{row.kind, row.limit, {}};
      cut.members.reserve(row.end - next);
      for (; next < row.end; ++next) {
        const int v = place[warm.members[next]];
        if (v >= 0) cut.members.push_back(v);
        if (v == kStays && cut.kind == Cut::kCount) --cut.limit;
      }
      const int least = cut.kind == Cut::kCount ? cut.limit + 1 : 3;
      if (cut.limit >= 0 && std::ssize(cut.members) >= least) add_cut(std::move(cut), row.dual);
    }
  }

  static std::uint64_t fingerprint(const Cut& cut) {
    std::uint64_t hash = mix(2 * cut.limit + cut.kind + 1);
    for (int v : cut.members) hash = mix(hash + v);
    return hash;
  }

  void add_cut(Cut cut, float dual) {
    meter_.add(150);
    if (!known_.insert(fingerprint(cut)).second && dual == 0) return;
    picks_.clear();
    if (cut.kind == Cut::kClique) {
      for (int v : cut.members) member_[v] = true;
      for (int v : cut.members) {
        meter_.add(2 * graph_.fan(v));
        for (const Arc& arc : graph_.around(v)) {
          if (member_[arc.head] && can_pick(v, arc)) picks_.push_back(graph_.n() + arc.tag);
        }
      }
      for (int v : cut.members) member_[v] = false;
    }
    lp_.add_row(cut.members, picks_, cut.limit, dual);
    cuts_.push_back(std::move(cut));
  }

  const Residual& graph_;
  Meter& meter_;
  double unit_;  // The weight that counts as 1 in the program.
  int root_ = -1, edges_ = 0;
  ProximalLp lp_;
  ProximalLp::Lagrangian lagrangian_;
  std::vector<Cut> cuts_;
  std::unordered_set<std::uint64_t> known_;
  std::vector<int> picks_;
  std::vector<char> member_;
};

}  // namespace cutcount::fvs
