#pragma once

#include <array>
#include <cstdint>

#include "cutcount/_native/tables/key.hpp"

namespace cutcount {

// A partition of 8 * kWords slots, one byte each.
// Invariant: a slot's byte is the least slot of its part; a slot that is not open is alone.
template <int kWords>
class Partition {
 public:
  Partition() {
    for (int w = 0; w < kWords; ++w) words_[w] = 0x0706050403020100ULL + 8 * w * kOnes;
  }

  int leader(int slot) const {
    return static_cast<int>(words_[slot >> 3] >> 8 * (slot & 7) & 0xff);
  }

  // False if the two were in one part already.
  bool link(int a, int b) {
    a = leader(a);
    b = leader(b);
    relabel(a > b ? a : b, a > b ? b : a);
    return a != b;
  }

  // Takes a slot out of its part. True if that was the last of the part.
  bool close(int slot) {
    const int old = leader(slot);
    set(slot, kNobody);
    bool last = old == slot;
    for (int w = 0; last && w < kWords; ++w) {
      if (const std::uint64_t found = matches(words_[w], slot)) {
        relabel(slot, 8 * w + std::countr_zero(found) / 8);
        last = false;
      }
    }
    set(slot, slot);
    return last;
  }

  std::uint64_t hash() const {
    std::uint64_t sum = 0;
    for (std::uint64_t word : words_) sum = std::rotl(sum, 5) * 0x9e3779b97f4a7c15ULL + word;
    return mix(sum);
  }

  bool operator==(const Partition& other) const {
    std::uint64_t difference = 0;
    for (int w = 0; w < kWords; ++w) difference |= words_[w] ^ other.words_[w];
    return difference == 0;
  }

 private:
  static constexpr std::uint64_t kOnes = 0x0101010101010101ULL;
  static constexpr int kNobody = 0x7f;

  // A 1 in each byte that equals the label.
  static std::uint64_t matches(std::uint64_t word, int label) {
    return ~((word ^ label * kOnes) + 0x7f * kOnes) >> 7 & kOnes;
  }

  void relabel(int from, int to) {
    for (std::uint64_t& word : words_) word ^= matches(word, from) * (from ^ to);
  }

  void set(int slot, int label) {
    words_[slot >> 3] ^= std::uint64_t(leader(slot) ^ label) << 8 * (slot & 7);
  }

  std::array<std::uint64_t, kWords> words_;
};

}  // namespace cutcount
