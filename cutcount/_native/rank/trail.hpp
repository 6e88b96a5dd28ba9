// The choices behind every table entry, as a shared tree that only grows.
#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "cutcount/_native/tables/job.hpp"
#include "cutcount/_native/tables/meter.hpp"

namespace cutcount {

class Trail {
 public:
  // 0 is the empty trail. With kStepBit, an index names a step whose vertex or edge is used once.
  using Index = std::uint32_t;
  static constexpr Index kStepBit = Index{1} << 31;

  struct Node {
    Index first, second;
  };

  // One for each thread.
  class Writer {
   public:
    explicit Writer(Trail& trail) : trail_(trail) {}

    Index both(Index first, Index second) {
      if (first == 0 || second == 0) return first | second;
      if (next_ % kChunk == 0) next_ = trail_.add_chunk(chunk_);
      chunk_[next_ % kChunk] = {first, second};
      return next_++;
    }

   private:
    Trail& trail_;
    Node* chunk_ = nullptr;
    Index next_ = 0;
  };

  explicit Trail(Meter& meter) : meter_(meter), chunks_(1) {}

  void read(const Job& job, Index last, Answer& answer) const {
    for (std::vector<Index> pending{last}; !pending.empty();) {
      const Index index = pending.back();
      pending.pop_back();
      if (index & kStepBit) {
        job.record(job.schedule.steps[index ^ kStepBit], 1, answer);
      } else if (index != 0) {
        const Node& node = chunks_[index / kChunk][index % kChunk];
        pending.insert(pending.end(), {node.first, node.second});
      }
    }
  }

 private:
  static constexpr Index kChunk = 1 << 12;

  Index add_chunk(Node*& chunk) {
    std::lock_guard guard(lock_);
    if (chunks_.size() * kChunk >= kStepBit) throw OutOfMemory{2.0 * kStepBit * sizeof(Node)};
    meter_.hold(kChunk * sizeof(Node));
    chunk = chunks_.emplace_back(new Node[kChunk]).get();
    return static_cast<Index>((chunks_.size() - 1) * kChunk);
  }

  Meter& meter_;
  std::mutex lock_;
  std::vector<std::unique_ptr<Node[]>> chunks_;
};

}  // namespace cutcount
