// The x86 paths: the same operations on registers of either width.
#pragma once

#include <immintrin.h>

#include "cutcount/_native/field/field.hpp"

namespace cutcount {
namespace {

template <class Registers>
struct Carryless : Registers {
  using Pack = typename Registers::Pack;
  using Registers::add;
  // The products of the even and of the odd elements.
  struct Wide {
    Pack even, odd;
  };

  static Wide zero() { return {Registers::broadcast(0), Registers::broadcast(0)}; }

  static Wide multiply_add(Wide sum, Pack a, Pack b) {
    return {add(sum.even, Registers::template multiply<0x00>(a, b)),
            add(sum.odd, Registers::template multiply<0x11>(a, b))};
  }

  // By shifts, which leaves the multiplier free for the next products.
  static Pack reduce(Wide sum) {
    Pack high = Registers::high_words(sum.even, sum.odd);
    high = add(high, add(Registers::down(high, 61), Registers::down(high, 60)));
    high =
        add(high, add(Registers::up(high, 1), add(Registers::up(high, 3), Registers::up(high, 4))));
    return add(Registers::low_words(sum.even, sum.odd), high);
  }

  struct Sum {
    __m128i bits;
  };

  static Sum zero_sum() { return {_mm_setzero_si128()}; }

  static Sum multiply_add(Sum sum, Element a, Element b) {
    const __m128i product = _mm_clmulepi64_si128(_mm_cvtsi64_si128(a), _mm_cvtsi64_si128(b), 0);
    return {_mm_xor_si128(sum.bits, product)};
  }

  static Element reduce(Sum sum) {
    const __m128i modulus = _mm_cvtsi64_si128(0x1b);
    const __m128i once = _mm_clmulepi64_si128(sum.bits, modulus, 0x01);
    const __m128i twice = _mm_clmulepi64_si128(once, modulus, 0x01);
    return _mm_cvtsi128_si64(_mm_xor_si128(_mm_xor_si128(sum.bits, once), twice));
  }
};

}  // namespace
}  // namespace cutcount
