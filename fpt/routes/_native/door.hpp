// Conversions that the kernels for routes and for spanning trees share.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "cutcount/_native/common/python.hpp"
#include "fpt/routes/_native/effort.hpp"

namespace cutcount::routes {

inline Effort to_effort(std::int64_t work, const StopArray& stop) {
  return Effort(std::clamp<std::int64_t>(work, 1, kInfinity), StopFlag(stop.data()));
}

// A vertex, or -1 for none.
inline int to_end(int vertex, int n) {
  require(vertex >= -1 && vertex < n, "unknown vertex");
  return vertex;
}

template <class T>
nb::ndarray<nb::numpy, T> to_array(std::vector<T> values) {
  auto* owned = new std::vector<T>(std::move(values));
  nb::gil_scoped_acquire acquire;
  nb::capsule owner(owned, [](void* p) noexcept { delete static_cast<std::vector<T>*>(p); });
  return {owned->data(), {owned->size()}, owner};
}

}  // namespace cutcount::routes
