// Truncated polynomials in the two counters of the pass over the forest: a row for each cost, a
// column for each surplus. Every coefficient holds one value for each colouring in a batch.
#pragma once

#include <algorithm>
#include <vector>

#include "cutcount/_native/field/field.hpp"

namespace cutcount {

// A bit for each lane.
using LaneSet = unsigned;
inline constexpr LaneSet kAllLanes = (1u << kLanes) - 1;

inline bool is_zero(const Lanes& value) {
  Element bits = 0;
  for (Element lane : value.lane) bits |= lane;
  return bits == 0;
}

// The greatest powers that are kept.
struct Caps {
  int cost, surplus;
};

// Invariant: every coefficient outside the stored rectangle is zero, or beyond the caps.
class Polynomial {
 public:
  bool empty() const { return extent_.rows == 0; }
  void clear() { extent_ = {0, 0}; }
  int least_cost() const { return cost_; }

  const Lanes* coefficient(int cost, int surplus) const {
    const unsigned row = cost - cost_, column = surplus - surplus_;
    if (row >= unsigned(extent_.rows) || column >= unsigned(extent_.columns)) return nullptr;
    return &values_[row * extent_.columns + column];
  }

  // value * x^cost * y^surplus in some lanes, times (1 + marker * y^step) in the marked lanes.
  void set(Element value, LaneSet lanes, int cost, int surplus, Element marker, LaneSet marked,
           int step) {
    if (lanes == 0) return clear();
    reshape(cost, surplus, {1, (marked &= lanes) ? step + 1 : 1}, true);
    for (int i = 0; i < kLanes; ++i) {
      values_[0].lane[i] = lanes >> i & 1 ? value : 0;
      if (marked >> i & 1) values_[step].lane[i] = marker;
    }
  }

  struct Shifted {
    const Polynomial* polynomial;
    int surplus;
  };

  // The sum of polynomials, each times a power of y. Negative powers are dropped.
  void set_sum(const Shifted* terms, int count, Caps caps) {
    int first_cost = caps.cost + 1, last_cost = -1, first = caps.surplus + 1, last = -1;
    for (const Shifted* term = terms; term != terms + count; ++term) {
      const Polynomial& p = *term->polynomial;
      first_cost = std::min(first_cost, p.cost_);
      last_cost = std::max(last_cost, p.cost_ + p.extent_.rows - 1);
      first = std::min(first, p.surplus_ + term->surplus);
      last = std::max(last, p.surplus_ + term->surplus + p.extent_.columns - 1);
    }
    first = std::max(first, 0);
    last = std::min(last, caps.surplus);
    if (!reshape(first_cost, first,
                 {std::min(last_cost, caps.cost) - first_cost + 1, last - first + 1}, true))
      return;
    for (const Shifted* term = terms; term != terms + count; ++term)
      add(*term->polynomial, term->surplus);
  }

  // Returns the number of field multiplications. `terms` is scratch space.
  std::size_t set_product(const Polynomial& a, const Polynomial& b, Caps caps,
                          std::vector<LaneTerm>& terms) {
    if (a.empty() || b.empty()) return clear(), 0;
    const int cost = a.cost_ + b.cost_, surplus = a.surplus_ + b.surplus_;
    const Extent extent{
        std::min(a.extent_.rows + b.extent_.rows - 1, caps.cost - cost + 1),
        std::min(a.extent_.columns + b.extent_.columns - 1, caps.surplus - surplus + 1)};
    if (!reshape(cost, surplus, extent, false)) return 0;
    const Polynomial &small = a.size() < b.size() ? a : b, &large = &small == &a ? b : a;
    terms.clear();
    for (int row = 0; row < std::min(small.extent_.rows, extent.rows); ++row) {
      for (int column = 0; column < std::min(small.extent_.columns, extent.columns); ++column) {
        const Lanes& value = small.values_[row * small.extent_.columns + column];
        if (!is_zero(value)) terms.push_back({&value, row, column});
      }
    }
    const std::size_t products = field().multiply_lanes(
        values_.data(), extent, large.values_.data(), large.extent_, terms.data(), terms.size());
    drop_zero_rows();
    return products;
  }

 private:
  std::size_t size() const { return std::size_t(extent_.rows) * extent_.columns; }

  bool reshape(int cost, int surplus, Extent extent, bool zeroed) {
    if (extent.rows <= 0 || extent.columns <= 0) return clear(), false;
    cost_ = cost;
    surplus_ = surplus;
    extent_ = extent;
    if (values_.size() < size()) values_.resize(size());
    if (zeroed) std::fill_n(values_.begin(), size(), Lanes{});
    return true;
  }

  void add(const Polynomial& other, int shift) {
    const int offset = other.surplus_ + shift - surplus_;
    const int first = std::max(0, -offset),
              last = std::min(other.extent_.columns, extent_.columns - offset);
    const int rows = std::min(other.extent_.rows, cost_ + extent_.rows - other.cost_);
    for (int row = 0; row < rows; ++row) {
      for (int column = first; column < last; ++column) {
        const Lanes from = other.values_[row * other.extent_.columns + column];
        Lanes& to = values_[(row + other.cost_ - cost_) * extent_.columns + column + offset];
        for (int i = 0; i < kLanes; ++i) to.lane[i] ^= from.lane[i];
      }
    }
  }

  void drop_zero_rows() {
    const auto end = values_.begin() + size();
    const auto first = std::find_if_not(values_.begin(), end, is_zero);
    const int rows = static_cast<int>(first - values_.begin()) / extent_.columns;
    if (rows > 0) std::copy(values_.begin() + rows * extent_.columns, end, values_.begin());
    cost_ += rows;
    extent_.rows -= rows;
  }

  int cost_ = 0, surplus_ = 0;  // the powers of the first coefficient
  Extent extent_{0, 0};
  std::vector<Lanes> values_;
};

}  // namespace cutcount
