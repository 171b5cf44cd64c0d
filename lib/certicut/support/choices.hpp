// The alternatives that a user chooses between.
#pragma once

namespace certicut {

enum class Relaxation {
  kAuto,
  kBasic,  ///< The SDP of Goemans and Williamson.
};

enum class Method {
  kAuto,    ///< The fastest: the sweeps.
  kSweeps,  ///< Over-relaxed coordinate sweeps.
  kSpeedp,  ///< The paper's method alone, with its eigenvalue test.
};

enum class Eigensolver { kSpectra, kArpack };

enum class Proof {
  kAuto,           ///< Deterministic where that is cheap.
  kDeterministic,  ///< Sparse Cholesky.
  kProbabilistic,  ///< Lanczos from random starts, in O(n + m) memory.
};

}  // namespace certicut
