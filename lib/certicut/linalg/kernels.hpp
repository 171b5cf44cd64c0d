// The vector kernels, compiled once for each instruction set and chosen at run time. A kernel
// works on a range of rows on the calling thread; its callers spread the ranges over a `Team`.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "certicut/support/team.hpp"

namespace certicut {

/// Rows of floats are padded with zeros to a multiple of this: one cache line.
inline constexpr std::size_t kRowAlignment = 16;
inline constexpr std::size_t kMaxRank = 256;
/// The most rows that a sweep updates at once.
inline constexpr std::size_t kBatchRows = 16;
/// Independent Lanczos runs that advance together, in the lanes of one cache line.
inline constexpr std::size_t kLanczosLanes = 8;
/// A Cholesky panel is stored in tiles of this many rows; each tile column by column.
inline constexpr std::size_t kTileRows = 8;
inline constexpr std::size_t kMaxPanelWidth = 128;
/// Hyperplanes that are tried at once: the bits of a word.
inline constexpr std::size_t kHyperplanes = 32;
/// Constants of SpeeDP's merit function: the paper's δ and ε.
inline constexpr float kMeritDelta = 0.25F;
inline constexpr float kMeritEpsilon = 1000.0F / kMeritDelta;

template <class Value>
struct SparseView {
  const std::size_t* offsets;
  const std::uint32_t* columns;
  const Value* values;
  std::size_t rows;
  /// Whether the columns jump about so much that the processor cannot foresee them.
  bool scattered = false;
};

/// The operator V ↦ G with gᵢ = Σⱼ matrixᵢⱼ·vⱼ + pull[i]·centre, on rows of `stride` floats.
struct FieldView {
  SparseView<float> matrix;
  /// The weight of row i in every sum over rows.
  const float* mass;
  /// Both null without a rank-one term.
  const float* pull;
  const float* centre;
  std::size_t stride;
};

/// A point of the merit function: vᵢ = length[i]·unitᵢ, and the gradient there divided by mass[i].
struct MeritView {
  float* unit;
  float* length;
  float* gradient;
};

/// Sums over rows, each weighted by mass, that a Barzilai-Borwein step needs. The gradient is p at
/// the point before and q at this one.
struct MeritSums {
  double value = 0;
  double qq = 0;
  double p_change = 0;       ///< p·(p − q)
  double change_change = 0;  ///< |p − q|²

  MeritSums& operator+=(const MeritSums& other) {
    value += other.value;
    qq += other.qq;
    p_change += other.p_change;
    change_change += other.change_change;
    return *this;
  }
};

struct LaneValues : std::array<double, kLanczosLanes> {
  LaneValues& operator+=(const LaneValues& other) {
    for (std::size_t lane = 0; lane < size(); ++lane) (*this)[lane] += other[lane];
    return *this;
  }
};

/// The contribution of a finished Cholesky panel to a later one: for source rows r ≥ c with c in
/// `columns`, target[place[r] + kTileRows·column[c]] −= (row r)·(row c).
struct PanelUpdate {
  const double* source;
  std::size_t width;
  std::size_t rows;
  Range columns;
  const std::size_t* place;
  const std::uint32_t* column;
  double* target;
};

struct Kernels {
  std::string_view name;

  /// vᵢ ← unit((1 − ω)vᵢ − ω·unit(gᵢ)), batch by batch. Batch b has the rows starts[b] ..
  /// starts[b + 1] − 1, no two of them adjacent. Returns Σ massᵢ·|change of vᵢ|².
  double (*sweep)(const FieldView& field, float* v, const std::uint32_t* starts, Range batches,
                  float omega);

  /// scale[i] = 1/|vᵢ|, in double precision.
  void (*inverse_lengths)(const float* v, std::size_t stride, Range rows, double* scale);

  /// z[i] = −Σⱼ matrixᵢⱼ·scale[i]·scale[j]·vᵢ·vⱼ, in double precision.
  void (*multipliers)(const SparseView<double>& matrix, const float* v, std::size_t stride,
                      const double* scale, Range rows, double* z);

  /// Adds Σ factor[i]·vᵢ to `sum`.
  void (*combine_rows)(const float* v, std::size_t stride, const float* factor, Range rows,
                       double* sum);

  /// Bit h of signs[i] tells on which side of plane h the row vᵢ lies. `normals` has `rank` rows
  /// of kHyperplanes.
  void (*hyperplane_signs)(const float* v, std::size_t stride, std::size_t rank,
                           const float* normals, Range rows, std::uint32_t* signs);

  /// Sets the unit rows and lengths of `to` from v − step·gradient at `from`.
  void (*merit_step)(const MeritView& from, float step, std::size_t stride, Range rows,
                     const MeritView& to);

  /// Sets the gradient at `point`. The value is infinite outside the barrier.
  MeritSums (*merit_gradient)(const FieldView& field, const MeritView& point,
                              const float* gradient_before, Range rows);

  /// In each lane, y ← a·(matrix + Diag(diagonal))x − b·y. Returns x·y.
  LaneValues (*lanczos_multiply)(const SparseView<double>& matrix, const double* diagonal,
                                 const double* x, const LaneValues& a, const LaneValues& b,
                                 Range rows, double* y);

  /// In each lane, y ← y − a·x. Returns y·y.
  LaneValues (*lanczos_subtract)(const double* x, const LaneValues& a, Range rows, double* y);

  /// Applies the update to the source rows in these tiles.
  void (*panel_update)(const PanelUpdate& update, Range tiles);

  /// Factors the tiles that hold a panel's diagonal, and stores the diagonal's reciprocals.
  /// False unless every pivot is positive.
  bool (*panel_factor)(double* panel, std::size_t width, double* reciprocal);

  /// Finishes tiles below those of `panel_factor`.
  void (*panel_solve)(double* panel, std::size_t width, const double* reciprocal, Range tiles);
};

/// The kernels of every instruction set that this processor has, the widest first.
std::span<const Kernels> supported_kernels();

/// The widest kernels, or those that the environment variable CERTICUT_SIMD names.
const Kernels& kernels();

}  // namespace certicut
