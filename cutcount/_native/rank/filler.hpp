// What a rule or a join does to the partitions of a block.
#pragma once

#include "cutcount/_native/rank/collector.hpp"

namespace cutcount {

// Fills the block of one target.
template <int kWords>
class Filler {
 public:
  using Block = RankBlock<kWords>;

  Filler(const Job& job, const Target& target, SlotSet bag, Collector<kWords>& collector)
      : ports(job, target.key, bag), job_(job), limit_(target.limit), collector_(collector) {
    const int most = job.automaton.most_pieces;
    most_pieces_ = most == 0 ? 0 : most - (ports.counted != 0);
  }

  // Whether the rule leaves every entry as it is.
  static bool keeps_entries(const Job& job, const Rule& rule, Cost weight) {
    for (int end = 0; end < 2; ++end) {
      const StateTraits &before = job.traits(rule.from[end]), &after = job.traits(rule.to[end]);
      if (before.open && !after.open) return false;
    }
    return !rule.link && rule.uses == 0 && rule.cost(weight) == 0;
  }

  bool has_room_for(const Block& block) const {
    return std::all_of(block.entries().begin(), block.entries().end(),
                       [&](const Entry<kWords>& entry) { return entry.pieces <= most_pieces_; });
  }

  void add_rule(int step_index, const Rule& rule, const Block& block) {
    const Step& step = job_.schedule.steps[step_index];
    const auto slots = job_.slots(step);
    const Cost cost = rule.cost(job_.weight(step));
    const bool acyclic = job_.traits(rule.from[0]).acyclic;
    SlotSet closing = 0, counted = 0;
    for (int end = 0; end < 2 && slots[end] >= 0; ++end) {
      const StateTraits& before = job_.traits(rule.from[end]);
      if (before.open && !job_.traits(rule.to[end]).open) closing |= slot_bit(slots[end]);
      if (before.counted) counted |= slot_bit(slots[end]);
    }
    for (Entry<kWords> entry : block.entries()) {
      if ((entry.cost += cost) > limit_) break;
      if (rule.link && !entry.partition.link(slots[0], slots[1]) && acyclic) continue;
      if (close(entry, closing, counted))
        collector_.add({entry, Trail::kStepBit | step_index, rule.uses});
    }
  }

  void add_join(const Block& left, const Ports& left_ports, const Block& right,
                const Ports& right_ports) {
    const SlotSet closing = (left_ports.open | right_ports.open) & ~ports.open;
    const SlotSet counted = left_ports.counted | right_ports.counted;
    for (const Entry<kWords>& other : right.entries()) {
      if (left.least + other.cost > limit_) break;
      struct Link {
        int slot, leader;
        bool acyclic;
      } links[kSlots];
      int count = 0;
      for_each_bit(right_ports.open, [&](int slot) {
        const int leader = other.partition.leader(slot);
        if (leader != slot) links[count++] = {slot, leader, (right_ports.acyclic >> slot & 1) != 0};
      });
      int tried = 0;
      for (Entry<kWords> entry : left.entries()) {
        if ((entry.cost += other.cost) > limit_) break;
        ++tried;
        int made = 0;
        while (made < count && (entry.partition.link(links[made].slot, links[made].leader) ||
                                !links[made].acyclic)) {
          ++made;
        }
        entry.pieces += other.pieces;
        if (made == count && close(entry, closing, counted))
          collector_.add({entry, other.trail, 1});
      }
      collector_.spend(static_cast<double>(tried) * kWorkPerLink * (count + 1));
    }
  }

  const Ports ports;

 private:
  static constexpr double kWorkPerLink = 4;

  // False if the entry then has too many pieces, or costs too much.
  bool close(Entry<kWords>& entry, SlotSet closing, SlotSet counted) const {
    for_each_bit(closing, [&](int slot) {
      if (!entry.partition.close(slot) || !(counted >> slot & 1)) return;
      entry.pieces += job_.automaton.most_pieces != 0;
      entry.cost += job_.automaton.piece_cost;
    });
    return entry.pieces <= most_pieces_ && entry.cost <= limit_;
  }

  const Job& job_;
  const Cost limit_;
  int most_pieces_;  // an open vertex will make one more
  Collector<kWords>& collector_;
};

}  // namespace cutcount
