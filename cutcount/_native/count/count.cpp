#include "cutcount/_native/count/count.hpp"

#include "cutcount/_native/count/self_reduction.hpp"

namespace cutcount {

Answer cut_and_count(const Job& job, const CountOptions& options, Meter& meter, Element& sum) {
  Counter counter(job, options, meter);
  TableStore store(counter);
  const CountTable root = store.count(options.reconstruct);
  const CountBlock* best = nullptr;
  for (const CountBlock& block : root.blocks) {
    if (!at_most(job.automaton.least_tally, block.key.tally) || block.least > job.limit) continue;
    if (!best ||
        std::pair(block.least, block.key.tally) < std::pair(best->least, best->key.tally)) {
      best = &block;
    }
  }
  Answer answer;
  if (!best) return answer;
  answer.cost = best->least;
  sum = best->values[0];
  if (options.reconstruct) SelfReduction(counter, store).run(root, *best, answer);
  return answer;
}

}  // namespace cutcount
