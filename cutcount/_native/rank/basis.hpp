// Thins partitions to a representative set (Bodlaender, Cygan, Kratsch, Nederlof). Whether a
// partition suits a completion is linear, over GF(2), in its row. So if a row is a sum of cheaper
// rows, one of those suits every completion that it suits.
//
// A column is a set of open slots. Under a connectivity demand a row has the unions of parts that
// avoid the first slot (the paper's consistent cuts); under acyclicity, one root in each part. The
// first slot is always its part's root: the columns with another root there are sums of these.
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
    anchors_ = anchors(ports);
    int bits = 0;
    for_each_bit(ports.open & ~anchors_, [&](int slot) { column_of_[slot] = 1u << bits++; });
    const std::size_t columns = std::size_t{1} << bits;
    words_ = (columns + 63) / 64;
    meter.require_room(16.0 * static_cast<double>(words_ * std::min(entries, columns)));
    listed_.resize(words_);
    pivot_row_.resize(columns);
    pivots_.assign(words_, 0);
    rows_.clear();
  }

  // Adds the partition's row if it is independent of those so far. Counts its work.
  bool add(const Partition<kWords>& partition, double& work) {
    const std::size_t start = rows_.size();
    rows_.resize(start + words_);
    std::uint64_t* row = &rows_[start];
    list_words(partition);
    for (std::size_t i = 0; i < listed_count_; ++i) row[listed_[i].index] = listed_[i].bits;
    work += static_cast<double>(40 + 3 * listed_count_ + words_);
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

  // The first slot under each kind of demand.
  static SlotSet anchors(const Ports& ports) {
    const SlotSet connected = ports.open & ~ports.acyclic, acyclic = ports.open & ports.acyclic;
    return (connected & -connected) | (acyclic & -acyclic);
  }

  static int column_bits(const Ports& ports) { return std::popcount(ports.open & ~anchors(ports)); }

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

  // A row is a product over the parts, so its non-zero words are multiplied out part by part.
  void list_words(const Partition<kWords>& partition) {
    std::uint32_t parts[8 * kWords] = {};
    SlotSet leaders = 0;
    for_each_bit(ports_.open & ~anchors_, [&](int slot) {
      const int leader = partition.leader(slot);
      leaders |= slot_bit(leader);
      parts[leader] |= column_of_[slot];
    });
    listed_[0] = {0, 1};
    listed_count_ = 1;
    for_each_bit(leaders & ~anchors_, [&](int leader) {
      if (ports_.acyclic & slot_bit(leader)) {
        choose_root(parts[leader]);
      } else {
        choose_side(parts[leader]);
      }
    });
  }

  // Each column so far, without the part and with it.
  void choose_side(std::uint32_t part) {
    if (part >= 64) return append_copies(listed_count_, part);
    for (std::size_t i = 0; i < listed_count_; ++i) listed_[i].bits |= listed_[i].bits << part;
  }

  // Each column so far, with each one slot of the part.
  void choose_root(std::uint32_t part) {
    const std::size_t count = listed_count_;
    const std::uint32_t in_word = part % 64, in_place = in_word ? in_word : part & -part;
    for_each_bit(part ^ in_place, [&](int bit) { append_copies(count, 1u << bit); });
    for (std::size_t i = 0; i < count; ++i) {
      std::uint64_t bits = in_word ? 0 : listed_[i].bits;
      for_each_bit(in_word, [&](int bit) { bits |= listed_[i].bits << (1 << bit); });
      listed_[i] = {listed_[i].index | in_place / 64, bits};
    }
  }

  void append_copies(std::size_t count, std::uint32_t more) {
    Word* copies = &listed_[listed_count_];
    for (std::size_t i = 0; i < count; ++i) {
      copies[i] = {listed_[i].index | more / 64, listed_[i].bits << more % 64};
    }
    listed_count_ += count;
  }

  struct Word {
    std::uint32_t index;
    std::uint64_t bits;
  };

  Ports ports_;
  SlotSet anchors_ = 0;
  std::uint32_t column_of_[kSlots] = {};
  std::size_t words_ = 0;
  std::vector<Word> listed_;
  std::size_t listed_count_ = 0;
  std::vector<std::uint64_t> rows_;     // each starts at its pivot
  std::vector<std::uint64_t> pivots_;   // the columns that have a row
  std::vector<std::size_t> pivot_row_;  // and where it is
};

}  // namespace cutcount
