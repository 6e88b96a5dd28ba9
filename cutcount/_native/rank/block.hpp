// The partial solutions under one key: partitions of its open vertices, with one cost each.
#pragma once

#include <memory>
#include <span>

#include "cutcount/_native/rank/partition.hpp"
#include "cutcount/_native/rank/trail.hpp"
#include "cutcount/_native/tables/routes.hpp"

namespace cutcount {

template <int kWords>
struct Entry {
  Partition<kWords> partition;
  Cost cost;
  Trail::Index trail;
  int pieces;  // that are complete, where their number is bounded
};

// Invariant, in a finished table: entries rise in cost and never change, so tables may share them.
template <int kWords>
struct RankBlock {
  Key key;
  Cost least = 0;
  std::shared_ptr<Entry<kWords>[]> storage;
  std::uint32_t size = 0;

  std::span<const Entry<kWords>> entries() const { return {storage.get(), size}; }

  void cut_above(Cost limit) {
    while (size > 0 && storage[size - 1].cost > limit) --size;
  }
};

// The slots of a key by what their states demand.
struct Ports {
  SlotSet open = 0, acyclic = 0, counted = 0;

  Ports() = default;
  Ports(const Job& job, const Key& key, SlotSet bag) {
    for_each_bit(bag, [&](int slot) {
      const StateTraits& state = job.traits(key.state(slot));
      open |= SlotSet{state.open} << slot;
      acyclic |= SlotSet{state.acyclic} << slot;
      counted |= SlotSet{state.counted} << slot;
    });
  }
};

}  // namespace cutcount
