// Drops entries from a filled table: by a problem's screen, or to fit a beam.
#pragma once

#include <algorithm>
#include <vector>

#include "cutcount/_native/rank/block.hpp"
#include "cutcount/_native/rank/screen.hpp"

namespace cutcount {

template <int kWords>
std::size_t count_entries(const Table<RankBlock<kWords>>& table) {
  std::size_t entries = 0;
  for (const auto& block : table.blocks) entries += block.size;
  return entries;
}

// keep(i) speaks of the i-th entry of the whole table, and is asked in order.
template <int kWords, class Keep>
void keep_entries(Table<RankBlock<kWords>>& table, Keep&& keep) {
  std::size_t index = 0;
  std::vector<Entry<kWords>> kept;
  for (auto& block : table.blocks) {
    kept.clear();
    for (const Entry<kWords>& entry : block.entries()) {
      if (keep(index++)) kept.push_back(entry);
    }
    if (kept.size() == block.size) continue;
    block.size = static_cast<std::uint32_t>(kept.size());
    if (kept.empty()) continue;
    block.storage = std::make_shared<Entry<kWords>[]>(kept.size());
    std::copy(kept.begin(), kept.end(), block.storage.get());
    block.least = kept[0].cost;
  }
}

template <int kWords>
void sift(const Job& job, Screen& screen, Table<RankBlock<kWords>>& table, Meter& meter) {
  const std::size_t count = count_entries(table);
  if (!screen.sifts(count)) return;
  meter.require_room(static_cast<double>(count * sizeof(ScreenedEntry)));
  std::vector<ScreenedEntry> entries(count);
  std::vector<ScreenedBlock> blocks;
  ScreenedEntry* next = entries.data();
  for (const auto& block : table.blocks) {
    blocks.push_back(
        {block.key, Ports(job, block.key, table.scope.slots).open, {next, block.size}});
    for (const Entry<kWords>& entry : block.entries()) {
      *next = {entry.cost, {}, entry.pieces, true};
      for (int slot = 0; slot < 8 * kWords; ++slot) {
        next->leader[slot] = static_cast<std::uint8_t>(entry.partition.leader(slot));
      }
      ++next;
    }
  }
  meter.spend(30.0 * static_cast<double>(count) + screen.sift(blocks));
  keep_entries(table, [&](std::size_t i) { return entries[i].keep; });
}

// Keeps the entries that look best, counting `part_cost` for each part that is still to be
// connected. False if that dropped any.
template <int kWords>
bool cut_to_beam(const Job& job, const Sieve& sieve, std::size_t beam, Cost part_cost,
                 Table<RankBlock<kWords>>& table) {
  if (count_entries(table) <= beam) return true;
  std::vector<std::pair<Cost, std::size_t>> scores;
  for (const auto& block : table.blocks) {
    const Ports ports(job, block.key, table.scope.slots);
    const Cost owed = sieve.owed(block.key);
    for (const Entry<kWords>& entry : block.entries()) {
      int parts = 0;
      for_each_bit(ports.counted, [&](int slot) { parts += entry.partition.leader(slot) == slot; });
      // Complete pieces are nearly always dead ends.
      const Cost score = entry.pieces > 0 ? kInfinity : entry.cost + owed + parts * part_cost;
      scores.push_back({score, scores.size()});
    }
  }
  auto ranked = scores;
  std::nth_element(ranked.begin(), ranked.begin() + beam, ranked.end());
  keep_entries(table, [&](std::size_t i) { return scores[i] < ranked[beam]; });
  return false;
}

}  // namespace cutcount
