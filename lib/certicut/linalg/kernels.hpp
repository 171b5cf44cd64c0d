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

/// An edge's term weight·X + penalty·X²/2.
struct Spring {
  float weight;
  float penalty;
};

/// The sum of all edges' `Spring`s, as a function of rows of `stride` floats.
struct CoupledView {
  /// The values are the numbers of the edges.
  SparseView<std::uint32_t> edges;
  const Spring* springs;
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

using LaneValues = Summable<double, kLanczosLanes>;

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

/// A dense matrix of floats, row by row. `stride` is a multiple of kRowAlignment.
template <class Float>
struct DenseView {
  Float* values;
  std::size_t rows;
  std::size_t stride;
};

/// 2i stands for the row vᵢ, and 2i + 1 for −vᵢ.
using Literal = std::uint32_t;
/// The most literals of a hypermetric inequality.
inline constexpr std::size_t kMaxLiterals = 11;
/// What `best_literals` wants on the diagonal of X, to tell the rows that it has taken.
inline constexpr float kTakenMark = 64.0F;

/// Inequalities |Σ literals|² ≥ 1 of one size, in an augmented Lagrangian. The three arrays of
/// floats have room for a multiple of kRowAlignment entries.
struct HypermetricView {
  std::size_t size;
  std::size_t count;
  const Literal* literals;
  const float* multiplier;
  float penalty;
  /// Set to 1 − |Σ literals|², and to max(0, multiplier + penalty·violation).
  float* violation;
  float* next_multiplier;
};

/// Cuts that are annealed together: the bits of a word.
inline constexpr std::size_t kReplicas = 32;
inline constexpr unsigned kNoiseBits = 12;

/// A graph in 16-bit integers, each stored in both halves of a word. Each row has a scale of its
/// own.
struct AnnealView {
  /// Twice the scaled weights.
  SparseView<std::int32_t> matrix;
  /// The sum of each row's scaled weights.
  const std::int32_t* total;
  /// Sixteen times the scaled temperature, for a `temperature` of 1.
  const float* scale;
  /// 2^kNoiseBits + kReplicas exponential values, in units of 2^-12.
  const std::uint16_t* noise;
};

struct Kernels {
  std::string_view name;

  /// vᵢ ← unit((1 − ω)vᵢ − ω·unit(gᵢ)), batch by batch. Batch b has the rows starts[b] ..
  /// starts[b + 1] − 1, no two of them adjacent. Returns Σ massᵢ·|change of vᵢ|².
  double (*sweep)(const FieldView& field, float* v, const std::uint32_t* starts, Range batches,
                  float omega);

  /// `sweep` for a `CoupledView`: a step against the row's gradient g, of ω/(|g| + Σ penalty·(1 −
  /// X²)).
  void (*coupled_sweep)(const CoupledView& view, float* v, const std::uint32_t* starts,
                        Range batches, float omega);

  /// x[e] is the product of the two rows ends[e].
  void (*edge_products)(const float* v, std::size_t stride,
                        const std::array<std::uint32_t, 2>* ends, Range edges, float* x);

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

  /// Offers each vertex in turn a Metropolis move, in every replica.
  void (*anneal_sweep)(const AnnealView& view, float temperature, std::uint64_t seed,
                       std::uint32_t* words);

  /// c = a·b, with the stride of b. Only the first b.rows columns of a are read.
  void (*dense_multiply)(DenseView<const float> a, DenseView<const float> b, float* c);

  /// `sweep` for a dense matrix with a zero diagonal. z[i] is −vᵢ·gᵢ before row i moves.
  void (*dense_sweep)(DenseView<const float> a, DenseView<float> v, float omega, float* z);

  /// `signed_rows` and `force` have a row for each literal. Adds next_multiplier·Σ literals to the
  /// force of each of an inequality's literals. Returns Σ(next_multiplier² −
  /// multiplier²)/(2·penalty).
  double (*hypermetric_terms)(const HypermetricView& terms, const float* signed_rows,
                              std::size_t stride, float* force);

  /// to = the unit rows of from + step·direction, also as `signed_rows`.
  void (*retract)(DenseView<const float> from, const float* direction, float step, float* to,
                  float* signed_rows);

  /// Takes the forces from `gradient` and clears them, then takes away each row's part along vᵢ,
  /// which is stored in `along`.
  void (*tangent)(DenseView<const float> v, float* force, float* gradient, float* along);

  /// y = scale·y + a·x, for `count` floats. Returns y·other. Any two of the arrays may be the same.
  float (*update_and_dot)(std::size_t count, float scale, float* y, float a, const float* x,
                          const float* other);

  /// Multiplies row i by factor[i].
  void (*scale_rows)(DenseView<float> v, const float* factor);

  /// A local search for literals with the least |Σ literals|² under the Gram matrix x, which it
  /// returns. The first `given` are the start, on different rows; the others are added greedily.
  /// `work` has x.stride floats.
  float (*best_literals)(DenseView<const float> x, std::span<Literal> literals, std::size_t given,
                         float* work);
};

/// The kernels of every instruction set that this processor has, the widest first.
std::span<const Kernels> supported_kernels();

/// The widest kernels, or those that the environment variable CERTICUT_SIMD names.
const Kernels& kernels();

}  // namespace certicut
