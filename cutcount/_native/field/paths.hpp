#pragma once

#include "cutcount/_native/field/field.hpp"

#if defined(__x86_64__) || defined(_M_X64)
#define CUTCOUNT_X86 1
#endif

namespace cutcount {

extern const Field kPortableField;
#ifdef CUTCOUNT_X86
extern const Field kPclmulField;
extern const Field kVpclmulField;
#endif

}  // namespace cutcount
