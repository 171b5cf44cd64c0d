// Highway compiles this file once for each instruction set. The choice between them is made here
// and not by libhwy, whose start-up calibrates a timer for longer than a small graph takes.
#include "certicut/linalg/kernels.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <string>
#include <type_traits>
#include <vector>

#include "certicut/support/error.hpp"

// The kernels keep vectors in arrays, which the scalable types of SVE do not allow.
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "certicut/linalg/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace certicut::HWY_NAMESPACE {

// clang-format off
#include "certicut/linalg/simd/rows.inl"
#include "certicut/linalg/simd/sweep.inl"
#include "certicut/linalg/simd/coupled.inl"
#include "certicut/linalg/simd/factor.inl"
#include "certicut/linalg/simd/merit.inl"
#include "certicut/linalg/simd/lanczos.inl"
#include "certicut/linalg/simd/panel.inl"
#include "certicut/linalg/simd/anneal.inl"
#include "certicut/linalg/simd/dense.inl"
#include "certicut/linalg/simd/hypermetric.inl"
// clang-format on

constexpr Kernels kTable = {
    .name = {},
    .sweep = sweep,
    .coupled_sweep = coupled_sweep,
    .edge_products = edge_products,
    .inverse_lengths = inverse_lengths,
    .multipliers = multipliers,
    .combine_rows = combine_rows,
    .hyperplane_signs = hyperplane_signs,
    .merit_step = merit_step,
    .merit_gradient = merit_gradient,
    .lanczos_multiply = lanczos_multiply,
    .lanczos_subtract = lanczos_subtract,
    .panel_update = panel_update,
    .panel_factor = panel_factor,
    .panel_solve = panel_solve,
    .anneal_sweep = anneal_sweep,
    .dense_multiply = dense_multiply,
    .dense_sweep = dense_sweep,
    .hypermetric_terms = hypermetric_terms,
    .retract = retract,
    .tangent = tangent,
    .update_and_dot = update_and_dot,
    .scale_rows = scale_rows,
    .best_literals = best_literals,
};

}  // namespace certicut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace certicut {
namespace {

std::vector<Kernels> detect_kernels() {
  std::vector<Kernels> found;
  const auto add = [&](std::string_view name, const Kernels& table) {
    found.emplace_back(table).name = name;
  };
#if HWY_ARCH_X86_64
#if HWY_TARGETS & HWY_AVX3
  if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512bw")) {
    add("avx512", N_AVX3::kTable);
  }
#endif
#if HWY_TARGETS & HWY_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
      __builtin_cpu_supports("bmi2")) {
    add("avx2", N_AVX2::kTable);
  }
#endif
#if HWY_TARGETS & HWY_SSE4
  if (__builtin_cpu_supports("sse4.2")) add("sse4", N_SSE4::kTable);
#endif
#endif
  add(HWY_STATIC_TARGET == HWY_NEON ? "neon" : "baseline", HWY_STATIC_DISPATCH(kTable));
  return found;
}

const Kernels& choose_kernels() {
  const char* wanted = std::getenv("CERTICUT_SIMD");
  if (wanted == nullptr || *wanted == '\0') return supported_kernels().front();
  std::string names;
  for (const Kernels& table : supported_kernels()) {
    if (table.name == wanted) return table;
    names.append(" ").append(table.name);
  }
  throw InputError("CERTICUT_SIMD is '" + std::string(wanted) +
                   "', but must be one that this processor has:" + names);
}

}  // namespace

std::span<const Kernels> supported_kernels() {
  static const std::vector<Kernels> tables = detect_kernels();
  return tables;
}

const Kernels& kernels() {
  static const Kernels& chosen = choose_kernels();
  return chosen;
}

}  // namespace certicut
#endif
