#include "certicut/linalg/supernodes.hpp"

#include <amd.h>
#include <cholmod.h>

#include <array>
#include <new>
#include <numeric>
#include <stdexcept>

namespace certicut {
namespace {

static_assert(std::is_same_v<SuiteSparse_long, std::int64_t>);

/// The entries above the diagonal, column by column.
struct UpperPattern {
  Buffer<std::int64_t> starts;
  Buffer<std::int64_t> rows;

  explicit UpperPattern(const Graph& graph)
      : starts(graph.vertices() + 1), rows(graph.edges() + 1) {
    std::size_t count = 0;
    starts[0] = 0;
    for (std::size_t v = 0; v < graph.vertices(); ++v) {
      for (const Vertex u : graph.neighbours(v)) {
        if (u < v) rows[count++] = u;
      }
      starts[v + 1] = static_cast<std::int64_t>(count);
    }
  }
};

/// A supernodal analysis in a given order.
class Analysis {
 public:
  Analysis(UpperPattern pattern, std::vector<std::int64_t> order) {
    cholmod_l_start(&common_);
    common_.print = 0;
    common_.nmethods = 1;
    common_.method[0].ordering = CHOLMOD_GIVEN;
    common_.supernodal = CHOLMOD_SUPERNODAL;
    cholmod_sparse matrix{};
    matrix.nrow = matrix.ncol = order.size();
    matrix.nzmax = pattern.rows.size();
    matrix.p = pattern.starts.data();
    matrix.i = pattern.rows.data();
    matrix.stype = 1;
    matrix.itype = CHOLMOD_LONG;
    matrix.xtype = CHOLMOD_PATTERN;
    matrix.dtype = CHOLMOD_DOUBLE;
    matrix.packed = 1;
    factor_ = cholmod_l_analyze_p(&matrix, order.data(), nullptr, 0, &common_);
  }
  Analysis(const Analysis&) = delete;
  Analysis& operator=(const Analysis&) = delete;
  ~Analysis() {
    cholmod_l_free_factor(&factor_, &common_);
    cholmod_l_finish(&common_);
  }

  const cholmod_factor& factor() const {
    if (common_.status == CHOLMOD_OUT_OF_MEMORY) throw std::bad_alloc();
    if (factor_ == nullptr || common_.status != CHOLMOD_OK || factor_->is_super == 0) {
      throw std::logic_error("CHOLMOD's symbolic analysis failed");
    }
    return *factor_;
  }

 private:
  cholmod_common common_{};
  cholmod_factor* factor_ = nullptr;
};

template <class Container>
Container copy_indices(const void* from, std::size_t count) {
  Container result(count);
  for (std::size_t i = 0; i < count; ++i) {
    result[i] =
        static_cast<typename Container::value_type>(static_cast<const std::int64_t*>(from)[i]);
  }
  return result;
}

}  // namespace

EliminationOrder minimum_degree_order(const Graph& graph) {
  EliminationOrder result;
  if (graph.vertices() == 0) return result;
  const UpperPattern pattern(graph);
  result.order.resize(graph.vertices());
  std::array<double, AMD_INFO> info{};
  const auto status =
      amd_l_order(static_cast<std::int64_t>(graph.vertices()), pattern.starts.data(),
                  pattern.rows.data(), result.order.data(), nullptr, info.data());
  if (status == AMD_OUT_OF_MEMORY) throw std::bad_alloc();
  if (status < AMD_OK) throw std::logic_error("AMD refused the graph");
  result.entries = info[AMD_LNZ] + static_cast<double>(graph.vertices());
  result.flops = 2 * info[AMD_NMULTSUBS_LDL] + result.entries;
  return result;
}

Supernodes find_supernodes(const Graph& graph, const EliminationOrder& elimination) {
  if (graph.vertices() == 0) return {{}, {0}, {0}, {}};
  const Analysis analysis(UpperPattern(graph), elimination.order);
  const cholmod_factor& factor = analysis.factor();
  Supernodes result;
  result.order = copy_indices<Buffer<Vertex>>(factor.Perm, factor.n);
  result.first_column = copy_indices<std::vector<std::size_t>>(factor.super, factor.nsuper + 1);
  result.first_row = copy_indices<std::vector<std::size_t>>(factor.pi, factor.nsuper + 1);
  result.rows = copy_indices<Buffer<Vertex>>(factor.s, result.first_row.back());
  return result;
}

}  // namespace certicut
