// The alternatives that a user chooses between.
#pragma once

namespace certicut {

enum class Relaxation {
  kAuto,    ///< Odd cycles where they pay.
  kBasic,   ///< The SDP of Goemans and Williamson.
  kCycles,  ///< That SDP with odd-cycle inequalities.
};

enum class Method {
  kAuto,    ///< The fastest: the sweeps.
  kSweeps,  ///< Over-relaxed coordinate sweeps.
  kSpeedp,  ///< The paper's method alone, with its eigenvalue test.
  // Only for `bound`: the root of the tree with that `Bounder`.
  kLowRank,
  kAdmm,
  kBundle,
  kCutAndPrice,
  kCqb,
  kCqbEigenvalue,
};

enum class Eigensolver { kSpectra, kArpack };

enum class Proof {
  kAuto,           ///< Deterministic where that is cheap.
  kDeterministic,  ///< Sparse Cholesky.
  kProbabilistic,  ///< Lanczos from random starts, in O(n + m) memory.
};

/// The stages of the search for a cut, each of which builds on those before it.
enum class Stage {
  kRounding,      ///< SpeeDP-MC.
  kKernighanLin,  ///< Chains of single moves.
  kAnnealing,     ///< The best of many annealed cuts.
  kMerging,       ///< The best parts of them.
  kClusters,      ///< A search over the clusters that they share.
};

/// What bounds a node of the exact search.
enum class Bounder {
  kAuto,           ///< The fastest.
  kLowRank,        ///< An augmented Lagrangian on the factor.
  kAdmm,           ///< MADAM's method.
  kCycles,         ///< Odd cycles, for sparse graphs.
  kBundle,         ///< BiqBin's method.
  kCutAndPrice,    ///< Krishnan and Mitchell's. Not with sizes.
  kCqb,            ///< Hager, Phan and Zhang's, with the shift from an SDP. Only with sizes.
  kCqbEigenvalue,  ///< The same, with the shift from an eigenvalue.
};

/// Which two vertices the exact search puts on the same side and on opposite ones.
enum class Branching {
  kPairs,            ///< Two with large duals and an undecided Xᵢⱼ.
  kMostFractional,   ///< The last vertex, and the one whose Xᵢⱼ with it is nearest to 0.
  kLeastFractional,  ///< The last vertex, and the one whose Xᵢⱼ with it is farthest from 0.
};

}  // namespace certicut
