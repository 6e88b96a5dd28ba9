#include "cutcount/_native/field/paths.hpp"

#ifdef CUTCOUNT_X86
#include "cutcount/_native/field/carryless.hpp"
#include "cutcount/_native/field/loops.hpp"

namespace cutcount {
namespace {

struct Registers128 {
  static constexpr int kWidth = 2;
  using Pack = __m128i;
  static Pack load(const Element* at) { return _mm_loadu_si128(reinterpret_cast<const Pack*>(at)); }
  static void store(Element* at, Pack a) { _mm_storeu_si128(reinterpret_cast<Pack*>(at), a); }
  static Pack broadcast(Element value) { return _mm_set1_epi64x(value); }
  static Pack add(Pack a, Pack b) { return _mm_xor_si128(a, b); }
  static Pack up(Pack a, int bits) { return _mm_slli_epi64(a, bits); }
  static Pack down(Pack a, int bits) { return _mm_srli_epi64(a, bits); }
  static Pack low_words(Pack a, Pack b) { return _mm_unpacklo_epi64(a, b); }
  static Pack high_words(Pack a, Pack b) { return _mm_unpackhi_epi64(a, b); }
  template <int kWords>
  static Pack multiply(Pack a, Pack b) {
    return _mm_clmulepi64_si128(a, b, kWords);
  }
};

}  // namespace

const Field kPclmulField = make_field<Carryless<Registers128>>("pclmul");

}  // namespace cutcount
#endif
