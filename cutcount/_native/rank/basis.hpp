// Thins partitions to a representative set (Bodlaender, Cygan, Kratsch, Nederlof). Whether a
// partition suits a completion is linear, over GF(2), in its row. So if a row is a sum of cheaper
// rows, one of those suits every completion that it suits.
//
// A column is a set of open slots. Under a connectivity demand a row has the unions of parts that
// avoid the first slot (the paper's consistent cuts); under acyclicity, one root in each part.
#pragma once

#include <algorithm>
#include <vector>

#include "cutcount/_native/rank/block.hpp"
#include "cutcount/_native/rank/rank.hpp"

namespace cutcount {

template <int kWords>
class Basis {
 public:
  static bool possible(const Ports& ports) { return column_bits(ports) <= kMostBits; }

  // Whether elimination is likely to save more than it costs.
  static bool pays(const Ports& ports, std::size_t entries) {
    const int bits = column_bits(ports);
    if (entries < 4 || !possible(ports)) return false;
    const double columns = static_cast<double>(std::size_t{1} << bits);
    const double per_entry = std::min<double>(entries, columns) * (columns / 64 + 4) / 8;
    return entries > columns || (per_entry < kWorkPerEntry && entries * kSparsest > columns);
  }

  void reset(const Ports& ports, std::size_t entries, Meter& meter) {
    ports_ = ports;
    const SlotSet connected = ports.open & ~ports.acyclic;
    anchor_ = connected & -connected;
    int bits = 0;
    for_each_bit(ports.open & ~anchor_, [&](int slot) { column_of_[slot] = 1u << bits++; });
    const std::size_t columns = std::size_t{1} << bits;
    words_ = (columns + 63) / 64;
    meter.require_room(16.0 * static_cast<double>(words_ * std::min(entries, columns)));
    pivot_row_.resize(columns);
    pivots_.assign(words_, 0);
    rows_.clear();
  }

  // Adds the partition's row if it is independent of those so far. Counts its work.
  bool add(const Partition<kWords>& partition, double& work) {
    const std::size_t start = rows_.size();
    rows_.resize(start + words_);
    std::uint64_t* row = &rows_[start];
    list_columns(partition);
    for (std::uint32_t column : columns_) row[column / 64] |= std::uint64_t{1} << column % 64;
    work += static_cast<double>(40 + 2 * columns_.size() + words_);
    for (std::size_t w = 0; w < words_; ++w) {
      while (row[w] != 0) {
        const int bit = std::countr_zero(row[w]);
        if (!(pivots_[w] >> bit & 1)) {
          pivots_[w] |= std::uint64_t{1} << bit;
          pivot_row_[64 * w + bit] = start;
          return true;
        }
        add_row(row + w, &rows_[pivot_row_[64 * w + bit] + w], words_ - w);
        work += static_cast<double>(4 + (words_ - w) / 3);
      }
    }
    rows_.resize(start);
    return false;
  }

 private:
  static constexpr int kMostBits = 16;
  static constexpr double kWorkPerEntry = 20000, kSparsest = 32;

  static int column_bits(const Ports& ports) {
    return std::popcount(ports.open) - ((ports.open & ~ports.acyclic) != 0);
  }

  // Four words at a time, in a form that compilers vectorise.
  static void add_row(std::uint64_t* to, const std::uint64_t* from, std::size_t words) {
    std::size_t w = 0;
    for (; w + 4 <= words; w += 4) {
      const std::uint64_t a = to[w] ^ from[w], b = to[w + 1] ^ from[w + 1];
      const std::uint64_t c = to[w + 2] ^ from[w + 2], d = to[w + 3] ^ from[w + 3];
      to[w] = a, to[w + 1] = b, to[w + 2] = c, to[w + 3] = d;
    }
    for (; w < words; ++w) to[w] ^= from[w];
  }

  void list_columns(const Partition<kWords>& partition) {
    std::uint32_t parts[kSlots];
    SlotSet leaders = 0;
    for_each_bit(ports_.open & ~anchor_, [&](int slot) {
      const int leader = partition.leader(slot);
      if (leader == slot) leaders |= slot_bit(slot), parts[slot] = 0;
      if (slot_bit(leader) != anchor_) parts[leader] |= column_of_[slot];
    });
    columns_.assign(1, 0);
    for_each_bit(leaders, [&](int leader) {
      const std::size_t count = columns_.size();
      const auto add_copies = [&](std::uint32_t more) {
        columns_.resize(columns_.size() + count);
        std::uint32_t* copies = &columns_[columns_.size() - count];
        for (std::size_t i = 0; i < count; ++i) copies[i] = columns_[i] | more;
      };
      if (!(ports_.acyclic & slot_bit(leader))) return add_copies(parts[leader]);
      for_each_bit(parts[leader] ^ column_of_[leader], [&](int bit) { add_copies(1u << bit); });
      for (std::size_t i = 0; i < count; ++i) columns_[i] |= column_of_[leader];
    });
  }

  Ports ports_;
  SlotSet anchor_ = 0;
  std::uint32_t column_of_[kSlots] = {};
  std::size_t words_ = 0;
  std::vector<std::uint32_t> columns_;
  std::vector<std::uint64_t> rows_;     // each starts at its pivot
  std::vector<std::uint64_t> pivots_;   // the columns that have a row
  std::vector<std::size_t> pivot_row_;  // and where it is
};

}  // namespace cutcount
