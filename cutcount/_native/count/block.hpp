// The Cut&Count sums under one key: a window of costs, and for each a dense array over the hidden
// values of the bag, lowest slot innermost.
#pragma once

#include <algorithm>
#include <memory>

#include "cutcount/_native/field/field.hpp"
#include "cutcount/_native/tables/routes.hpp"

namespace cutcount {

// Invariant, in a finished table: the first and last slices are not zero, and the values never
// change, so tables may share them.
struct CountBlock {
  Key key;
  Cost least = 0;
  std::size_t length = 0, dimension = 1;
  std::shared_ptr<Element[]> storage;
  Element* values = nullptr;

  Cost most() const { return least + static_cast<Cost>(length) - 1; }
  Window window() const { return {length, dimension}; }
  Element* slice(Cost cost) const { return values + (cost - least) * dimension; }
  bool covers(Cost cost) const { return cost >= least && cost <= most(); }

  void allocate() {
    storage = std::make_shared<Element[]>(length * dimension);
    values = storage.get();
  }

  void cut_above(Cost limit) {
    if (most() > limit) length = limit < least ? 0 : limit - least + 1;
  }

  // Drops zero slices from both ends. With nothing hidden, the cheapest term is a real partial
  // solution that can stand in for all the others.
  void trim() {
    const auto is_zero = [&](Cost cost) {
      return std::all_of(slice(cost), slice(cost) + dimension, [](Element x) { return x == 0; });
    };
    for (; length > 0 && is_zero(least); ++least, --length) values += dimension;
    if (dimension == 1) cut_above(least);
    while (length > 1 && is_zero(most())) --length;
  }
};

using CountTable = Table<CountBlock>;

// The product of the hidden dimensions in some slots. A double, since it may be out of all reach.
inline double hidden_size(const Job& job, const Key& key, SlotSet slots) {
  double size = 1;
  for_each_bit(slots, [&](int slot) { size *= job.traits(key.state(slot)).dimension; });
  return size;
}

// The stride of a slot's hidden value.
inline std::size_t stride_of(const Job& job, const Key& key, SlotSet slots, int slot) {
  std::size_t stride = 1;
  for_each_bit(slots & (slot_bit(slot) - 1),
               [&](int below) { stride *= job.traits(key.state(below)).dimension; });
  return stride;
}

}  // namespace cutcount
