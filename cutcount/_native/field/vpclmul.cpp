#include "cutcount/_native/field/paths.hpp"

#ifdef CUTCOUNT_X86
#include "cutcount/_native/field/carryless.hpp"
#include "cutcount/_native/field/loops.hpp"

namespace cutcount {
namespace {

struct Registers256 {
  static constexpr int kWidth = 4;
  using Pack = __m256i;
  static Pack load(const Element* at) {
    return _mm256_loadu_si256(reinterpret_cast<const Pack*>(at));
  }
  static void store(Element* at, Pack a) { _mm256_storeu_si256(reinterpret_cast<Pack*>(at), a); }
  static Pack broadcast(Element value) { return _mm256_set1_epi64x(value); }
  static Pack add(Pack a, Pack b) { return _mm256_xor_si256(a, b); }
  static Pack up(Pack a, int bits) { return _mm256_slli_epi64(a, bits); }
  static Pack down(Pack a, int bits) { return _mm256_srli_epi64(a, bits); }
  static Pack low_words(Pack a, Pack b) { return _mm256_unpacklo_epi64(a, b); }
  static Pack high_words(Pack a, Pack b) { return _mm256_unpackhi_epi64(a, b); }
  template <int kWords>
  static Pack multiply(Pack a, Pack b) {
#ifdef CUTCOUNT_EMULATE_VPCLMUL
    // Lets a processor without the instruction test everything around it.
    return _mm256_set_m128i(
        _mm_clmulepi64_si128(_mm256_extracti128_si256(a, 1), _mm256_extracti128_si256(b, 1),
                             kWords),
        _mm_clmulepi64_si128(_mm256_castsi256_si128(a), _mm256_castsi256_si128(b), kWords));
#else
    return _mm256_clmulepi64_epi128(a, b, kWords);
#endif
  }
};

}  // namespace

const Field kVpclmulField = make_field<Carryless<Registers256>>("vpclmul");

}  // namespace cutcount
#endif
