#include "certicut/heuristic/rounding.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "certicut/linalg/kernels.hpp"

namespace certicut {
namespace {

struct CutValues : std::array<double, kHyperplanes> {
  CutValues& operator+=(const CutValues& other) {
    for (std::size_t h = 0; h < size(); ++h) (*this)[h] += other[h];
    return *this;
  }
};

/// Twice the value of every cut at these rows. An edge adds its weight to one bin for each byte of
/// the word that says which planes cut it, and the bins are added up afterwards.
CutValues cut_values(const Graph& graph, const Buffer<std::uint32_t>& signs, Range rows) {
  std::array<std::array<double, 256>, kHyperplanes / 8> bins{};
  for (std::size_t u = rows.begin; u < rows.end; ++u) {
    graph.for_each_neighbour(u, [&](Vertex v, double weight) {
      const std::uint32_t cut = signs[u] ^ signs[v];
      for (std::size_t k = 0; k < bins.size(); ++k) bins[k][cut >> (8 * k) & 0xFFU] += weight;
    });
  }
  CutValues values{};
  for (std::size_t h = 0; h < kHyperplanes; ++h) {
    for (std::size_t byte = 0; byte < 256; ++byte) {
      if ((byte >> (h % 8) & 1U) != 0) values[h] += bins[h / 8][byte];
    }
  }
  return values;
}

}  // namespace

std::vector<Sides> round_by_hyperplanes(const Graph& graph, const Factor& factor, std::size_t count,
                                        Random& random, const Team& team) {
  std::vector<float> normals(factor.rank() * kHyperplanes);
  for (float& entry : normals) entry = static_cast<float>(random.normal_pair().first);
  Buffer<std::uint32_t> signs(factor.rows());
  team.for_each(factor.rows(), [&](Range rows) {
    kernels().hyperplane_signs(factor.data(), factor.stride(), factor.rank(), normals.data(), rows,
                               signs.data());
  });
  const CutValues values =
      team.sum(graph.offsets(), [&](Range rows) { return cut_values(graph, signs, rows); });
  std::array<std::size_t, kHyperplanes> planes{};
  std::iota(planes.begin(), planes.end(), 0);
  std::stable_sort(planes.begin(), planes.end(),
                   [&](std::size_t a, std::size_t b) { return values[a] > values[b]; });
  std::vector<Sides> cuts(std::min(count, kHyperplanes), Sides(factor.rows()));
  for (std::size_t k = 0; k < cuts.size(); ++k) {
    std::transform(signs.begin(), signs.end(), cuts[k].begin(),
                   [plane = planes[k]](std::uint32_t word) { return word >> plane & 1U; });
  }
  return cuts;
}

}  // namespace certicut
