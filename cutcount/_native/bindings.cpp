#include <nanobind/stl/unique_ptr.h>

#include "cutcount/_native/common/pruner.hpp"
#include "cutcount/_native/common/python.hpp"

using namespace cutcount;

NB_MODULE(_kernels, module) {
  translate_stopped();
  nb::class_<Pruner>(module, "Pruner")
      .def("clone", &Pruner::clone)
      .def("alive", &Pruner::alive)
      .def("decision",
           [](const Pruner& pruner, int vertex) {
             require(vertex >= 0 && vertex < pruner.vertices(), "unknown vertex");
             return static_cast<int>(pruner.decision(vertex));
           })
      .def("decide", [](Pruner& pruner, int vertex, bool inside) {
        require(vertex >= 0 && vertex < pruner.vertices(), "unknown vertex");
        require(pruner.alive() && pruner.decision(vertex) == Decision::kOpen, "not open");
        pruner.decide(vertex, inside ? Decision::kIn : Decision::kOut);
      });
}
