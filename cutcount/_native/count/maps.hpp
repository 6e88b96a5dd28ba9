// What a rule or a join does to hidden values. Counting applies these maps, and self-reduction
// their transposes.
#pragma once

#include <utility>
#include <vector>

#include "cutcount/_native/count/block.hpp"

namespace cutcount {

// Adds factor * rule(before) to `after`, or the transpose of `after` to `before`, on `slices`
// consecutive slices. `key` and `bag` describe the table before the rule.
inline void apply_rule(const Job& job, const Rule& rule, std::array<int, 2> slots, const Key& key,
                       SlotSet bag, Element factor, Element* before, Element* after,
                       std::size_t slices, bool transposed) {
  const int low = slots[1] >= 0 && slots[1] < slots[0], high = 1 - low;
  const int high_slot = slots[high] < 0 ? kSlots : slots[high];
  std::size_t inner = 1, middle = 1, outer = 1;
  for_each_bit(bag, [&](int slot) {
    if (slot == slots[0] || slot == slots[1]) return;
    (slot < slots[low]  ? inner
     : slot < high_slot ? middle
                        : outer) *= job.traits(key.state(slot)).dimension;
  });
  outer *= slices;

  struct Layout {
    std::size_t middle, high, outer;
  };
  const auto layout = [&](const int* states) {
    const std::size_t middle_stride = inner * job.traits(states[low]).dimension;
    const std::size_t high_stride = middle_stride * middle;
    return Layout{middle_stride, high_stride, high_stride * job.traits(states[high]).dimension};
  };
  const Layout from = layout(rule.from), to = layout(rule.to);
  Box box{{outer, middle, inner}, {to.outer, to.middle, 1}, {from.outer, from.middle, 1}};
  if (inner < 4) {
    // A short innermost loop costs more than strided access does.
    const int longest = middle >= 8 || middle >= outer ? 1 : 0;
    for (std::size_t* row : {box.count, box.to_stride, box.from_stride}) {
      std::swap(row[longest], row[2]);
    }
  }
  if (transposed) std::swap(box.to_stride, box.from_stride);
  for (const HiddenTerm& term : rule.terms) {
    Element* source = before + term.from[low] * inner + term.from[high] * from.high;
    Element* target = after + term.to[low] * inner + term.to[high] * to.high;
    if (transposed) std::swap(source, target);
    field().add_scaled(target, source, factor, box);
  }
}

// The direct product of two blocks: every pair of hidden values that joins.
class alignas(64) DirectProduct {
 public:
  // The operand that is computed from the other two.
  enum Output { kJoined, kLeft, kRight };

  DirectProduct(const Job& job, Meter& meter) : job_(job), meter_(meter) {}

  // The number of such pairs.
  static double size(const Job& job, const Key& left, const Key& right, SlotSet bag) {
    double pairs = 1;
    for_each_bit(bag, [&](int slot) {
      const int a = left.state(slot), b = right.state(slot);
      pairs *= a && b ? static_cast<int>(job.automaton.joins[a][b].terms.size())
                      : job.traits(a | b).dimension;
    });
    return pairs;
  }

  void prepare(const Key& left, const Key& right, SlotSet bag, Output output = kJoined) {
    inner_.assign(1, {0, 0, 0});
    outer_.assign(1, {0, 0, 0});
    Triple stride = chunk_ = {1, 1, 1};
    for_each_bit(bag, [&](int slot) {
      const int a = left.state(slot), b = right.state(slot);
      const JoinRule& join = job_.automaton.joins[a][b];
      const std::size_t dimension = job_.traits(a && b ? join.result : a | b).dimension;
      axis_.clear();
      for (const Triple& term : join.terms) add_to_axis(term, stride, output);
      for (std::size_t h = 0; h < dimension && !(a && b); ++h) {
        add_to_axis({h, a ? h : 0, b ? h : 0}, stride, output);
      }
      const bool is_inner = inner_.size() < kInnerTriples;
      extend(is_inner ? inner_ : outer_);
      stride = {stride.to * dimension, stride.left * job_.traits(a).dimension,
                stride.right * job_.traits(b).dimension};
      if (is_inner) chunk_ = stride;
    });
    if (output != kJoined) std::swap(chunk_.to, output == kLeft ? chunk_.left : chunk_.right);
  }

  // For kLeft the factors are (joined, right), and for kRight (left, joined). Pairs with a zero
  // factor are skipped: where few links have been made, that is nearly all of them.
  void add(Element* to, Window to_window, const Element* left, Window left_window,
           const Element* right, Window right_window) {
    left_support_.find(left, left_window, chunk_.left);
    right_support_.find(right, right_window, chunk_.right);
    live_.resize(inner_.size());
    for (const Triple& at : outer_) {
      if (!left_support_.in_chunk[at.left] || !right_support_.in_chunk[at.right]) continue;
      meter_.check();
      const std::uint8_t *a = &left_support_.at[at.left], *b = &right_support_.at[at.right];
      Triple* end = live_.data();
      for (const Triple& pair : inner_) {
        *end = pair;
        end += a[pair.left] & b[pair.right];
      }
      field().add_convolutions(to + at.to, to_window, left + at.left, left_window, right + at.right,
                               right_window, live_.data(), end - live_.data());
    }
  }

 private:
  static constexpr std::size_t kInnerTriples = 64;

  // Which hidden values have a non-zero sum at some cost.
  struct Support {
    std::vector<std::uint8_t> at, in_chunk;  // the latter at the first index of each chunk

    void find(const Element* values, Window window, std::size_t chunk) {
      at.assign(window.stride, 0);
      in_chunk.resize(window.stride);
      std::uint8_t* flags = at.data();
      for (std::size_t cost = 0; cost < window.length; ++cost, values += window.stride) {
        for (std::size_t i = 0; i < window.stride; ++i) flags[i] |= values[i] != 0;
      }
      for (std::size_t i = 0; i < window.stride; i += chunk) {
        in_chunk[i] = std::find(flags + i, flags + i + chunk, 1) != flags + i + chunk;
      }
    }
  };

  void add_to_axis(Triple term, const Triple& stride, Output output) {
    term = {term.to * stride.to, term.left * stride.left, term.right * stride.right};
    if (output != kJoined) std::swap(term.to, output == kLeft ? term.left : term.right);
    axis_.push_back(term);
  }

  void extend(std::vector<Triple>& triples) const {
    const std::size_t count = triples.size();
    if (axis_.size() > 1) {
      if (count > kInnerTriples) meter_.require_room(2.0 * sizeof(Triple) * count * axis_.size());
      triples.resize(count * axis_.size());
    }
    for (std::size_t a = axis_.size(); a-- > 0;) {
      for (std::size_t i = 0; i < count; ++i) {
        triples[a * count + i] = {triples[i].to + axis_[a].to, triples[i].left + axis_[a].left,
                                  triples[i].right + axis_[a].right};
      }
    }
  }

  const Job& job_;
  Meter& meter_;
  Triple chunk_{};  // the sizes of the inner slots' hidden values
  Support left_support_, right_support_;
  std::vector<Triple> live_;
  std::vector<Triple> axis_, inner_, outer_;  // the pairs are the sums of an inner and an outer one
};

}  // namespace cutcount
