// A linear program that is only ever solved roughly, and from a good start: the proximal point
// method, with one sweep of dual coordinate descent for each of its steps.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace cutcount::fvs {

// Maximises the profit of variables in [0, 1], under rows "sum of some - sum of others <= limit".
// Invariant: duals are not negative, and up to rounding, aim = value + reach * reduced profit.
class ProximalLp {
 public:
  // A variable of reach 0 is a constant.
  int add_variable(double profit, float value, float reach) {
    profits_.push_back(profit);
    values_.push_back(value);
    points_.push_back({value + reach * static_cast<float>(profit), reach});
    return static_cast<int>(values_.size()) - 1;
  }

  int add_row(std::span<const int> plus, std::span<const int> minus, int limit, float dual) {
    Row row{};
    row.begin = size();
    entries_.insert(entries_.end(), plus.begin(), plus.end());
    row.middle = size();
    entries_.insert(entries_.end(), minus.begin(), minus.end());
    row.end = size();
    float reach = 0;
    for (int i = row.begin; i < row.end; ++i) reach += points_[entries_[i]].reach;
    row.limit = static_cast<float>(limit);
    row.step = reach > 0 ? 1.0 / reach : 0;
    shift(row, dual);
    rows_.push_back(row);
    return static_cast<int>(rows_.size()) - 1;
  }

  // Removes the rows from `first` on for which drop(row) holds; it is asked in order.
  template <class Drop>
  void remove_rows(int first, Drop drop) {
    if (first == static_cast<int>(rows_.size())) return;
    int rows = first, entries = rows_[first].begin;
    for (int r = first; r < static_cast<int>(rows_.size()); ++r) {
      Row row = rows_[r];
      if (drop(r)) {
        shift(row, -row.dual);
        continue;
      }
      const int gap = row.begin - entries;
      for (int i = row.begin; i < row.end; ++i) entries_[entries++] = entries_[i];
      row.begin -= gap, row.middle -= gap, row.end -= gap;
      rows_[rows++] = row;
    }
    rows_.resize(rows);
    entries_.resize(entries);
  }

  int size() const { return static_cast<int>(entries_.size()); }
  float value(int variable) const { return values_[variable]; }
  float dual(int row) const { return rows_[row].dual; }
  float excess(int row) const { return excess(rows_[row]); }

  void sweep() {
    for (Row& row : rows_) {
      const float change = std::max(-row.dual, excess(row) * row.step);
      if (change != 0) shift(row, change);
    }
    for (std::size_t j = 0; j < values_.size(); ++j) {
      const float value = clip(points_[j].aim);
      points_[j].aim += value - values_[j];
      values_[j] = value;
    }
  }

  struct Lagrangian {
    double constant = 0;
    std::vector<double> reduced;
    double magnitude = 0;  // The sum of the terms' sizes, which bounds their rounding errors.
  };

  // Any feasible point has a profit of at most constant + reduced . point.
  void evaluate(Lagrangian& result) {
    result.constant = result.magnitude = 0;
    result.reduced = profits_;
    for (const Row& row : rows_) {
      if (row.dual == 0) continue;
      result.constant += static_cast<double>(row.dual) * row.limit;
      result.magnitude += row.dual * (row.limit + static_cast<float>(row.end - row.begin));
      for (int i = row.begin; i < row.middle; ++i) result.reduced[entries_[i]] -= row.dual;
      for (int i = row.middle; i < row.end; ++i) result.reduced[entries_[i]] += row.dual;
    }
    for (std::size_t j = 0; j < values_.size(); ++j) {
      result.magnitude += profits_[j];
      points_[j].aim = values_[j] + points_[j].reach * static_cast<float>(result.reduced[j]);
    }
  }

 private:
  struct Point {
    float aim, reach;
  };
  struct Row {
    int begin, middle, end;
    float limit, step, dual;
  };

  static float clip(float x) { return std::min(1.0f, std::max(0.0f, x)); }

  float excess(const Row& row) const {
    float sum = -row.limit;
    for (int i = row.begin; i < row.middle; ++i) sum += clip(points_[entries_[i]].aim);
    for (int i = row.middle; i < row.end; ++i) sum -= clip(points_[entries_[i]].aim);
    return sum;
  }

  void shift(Row& row, float change) {
    row.dual += change;
    for (int i = row.begin; i < row.middle; ++i) {
      points_[entries_[i]].aim -= change * points_[entries_[i]].reach;
    }
    for (int i = row.middle; i < row.end; ++i) {
      points_[entries_[i]].aim += change * points_[entries_[i]].reach;
    }
  }

  std::vector<double> profits_;
  std::vector<float> values_;
  std::vector<Point> points_;
  std::vector<Row> rows_;
  std::vector<int> entries_;
};

}  // namespace cutcount::fvs
