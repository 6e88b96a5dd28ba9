#include "cutcount/_native/field/loops.hpp"
#include "cutcount/_native/field/paths.hpp"

namespace cutcount {
namespace {

struct Portable {
  static constexpr int kWidth = 1;
  using Pack = Element;
  struct Wide {
    Element low, high;
  };

  static Pack load(const Element* from) { return *from; }
  static void store(Element* to, Pack value) { *to = value; }
  static Pack broadcast(Element value) { return value; }
  static Pack add(Pack a, Pack b) { return a ^ b; }
  static Wide zero() { return {0, 0}; }
  static Wide zero_sum() { return zero(); }

  // Spaces the bits four apart, so that the carries of an integer product fall into the gaps.
  static Element multiply_halves(std::uint32_t a, std::uint32_t b) {
    constexpr Element kEveryFourth = 0x1111111111111111ULL;
    Element result = 0;
#pragma GCC unroll 4
    for (int phase = 0; phase < 4; ++phase) {
      Element sum = 0;
#pragma GCC unroll 4
      for (int i = 0; i < 4; ++i) {
        sum ^= (a & kEveryFourth << i) * (b & kEveryFourth << ((phase - i) & 3));
      }
      result |= sum & kEveryFourth << phase;
    }
    return result;
  }

  // Karatsuba's three products.
  static Wide multiply_add(Wide sum, Element a, Element b) {
    if (a == 0 || b == 0) return sum;
    const Element low = multiply_halves(a, b), high = multiply_halves(a >> 32, b >> 32);
    const Element middle = multiply_halves(a ^ a >> 32, b ^ b >> 32) ^ low ^ high;
    return {sum.low ^ low ^ middle << 32, sum.high ^ high ^ middle >> 32};
  }

  static Element reduce(Wide sum) {
    const Element high = sum.high ^ sum.high >> 61 ^ sum.high >> 60;
    return sum.low ^ high ^ high << 1 ^ high << 3 ^ high << 4;
  }
};

}  // namespace

const Field kPortableField = make_field<Portable>("portable");

}  // namespace cutcount
