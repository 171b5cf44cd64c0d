#include "certicut/graph/graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "certicut/graph/operations.hpp"
#include "certicut/support/error.hpp"
#include "certicut/support/memory.hpp"

namespace certicut {

Graph::Graph(std::size_t vertices, std::span<const Edge> edges, const Team& team) {
  require_memory(8.0 * static_cast<double>(vertices) + 24.0 * static_cast<double>(edges.size()),
                 "the graph", "use a machine with more memory");
  // Row v is counted two places up and filled through offsets_[v + 1], which ends at its end.
  offsets_.assign(vertices + 2, 0);
  for (const Edge& edge : edges) {
    if (edge.u >= vertices || edge.v >= vertices || edge.u == edge.v) {
      throw InputError(fmt::format("edge ({}, {}) must join two different vertices below {}",
                                   edge.u, edge.v, vertices));
    }
    ++offsets_[edge.u + 2];
    ++offsets_[edge.v + 2];
  }
  std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
  neighbours_.resize(2 * edges.size());
  weights_.resize(2 * edges.size());
  const Team workers = team.for_work(edges.size());
  workers.run([&](std::size_t part) {
    const Range rows = workers.share(vertices, part);
    const auto place = [&](Vertex row, Vertex column, double weight) {
      if (row < rows.begin || row >= rows.end) return;
      const std::size_t e = offsets_[row + 1]++;
      neighbours_[e] = column;
      weights_[e] = weight;
    };
    for (const Edge& edge : edges) {
      place(edge.u, edge.v, edge.weight);
      place(edge.v, edge.u, edge.weight);
    }
  });
  offsets_.pop_back();
  workers.for_each(offsets(), [&](Range rows) { sort_rows(rows); });
}

Graph::Graph(std::size_t vertices, std::span<const Edge> edges) : Graph(vertices, edges, Team()) {}

void Graph::sort_rows(Range rows) {
  constexpr std::size_t kShortRow = 64;  // Up to here, insertion beats a general sort.
  std::vector<std::pair<Vertex, double>> row;
  for (std::size_t v = rows.begin; v < rows.end; ++v) {
    Vertex* ends = neighbours_.data() + offsets_[v];
    double* weights = weights_.data() + offsets_[v];
    const std::size_t count = degree(v);
    if (count <= kShortRow) {
      for (std::size_t i = 1; i < count; ++i) {
        const std::pair entry(ends[i], weights[i]);
        std::size_t j = i;
        for (; j > 0 && ends[j - 1] > entry.first; --j) {
          ends[j] = ends[j - 1];
          weights[j] = weights[j - 1];
        }
        std::tie(ends[j], weights[j]) = entry;
      }
    } else if (!std::is_sorted(ends, ends + count)) {
      row.resize(count);
      for (std::size_t i = 0; i < count; ++i) row[i] = {ends[i], weights[i]};
      std::sort(row.begin(), row.end());
      for (std::size_t i = 0; i < count; ++i) std::tie(ends[i], weights[i]) = row[i];
    }
  }
}

bool Graph::is_simple() const {
  for (std::size_t v = 0; v < vertices(); ++v) {
    const auto row = neighbours(v);
    if (std::adjacent_find(row.begin(), row.end(), std::greater_equal()) != row.end()) return false;
  }
  return true;
}

Graph Graph::permuted(std::span<const Vertex> order) const { return permuted(order, Team()); }

Graph Graph::permuted(std::span<const Vertex> order, const Team& team) const {
  const Buffer<Vertex> position = inverse(order);
  const Team workers = team.for_work(size());
  Graph result;
  result.offsets_.resize(offsets_.size());
  workers.for_each(vertices(), [&](Range rows) {
    for (std::size_t i = rows.begin; i < rows.end; ++i) result.offsets_[i + 1] = degree(order[i]);
  });
  std::partial_sum(result.offsets_.begin(), result.offsets_.end(), result.offsets_.begin());
  result.neighbours_.resize(neighbours_.size());
  result.weights_.resize(weights_.size());
  workers.for_each(result.offsets(), [&](Range rows) {
    std::size_t e = result.offsets_[rows.begin];
    for (std::size_t i = rows.begin; i < rows.end; ++i) {
      for_each_neighbour(order[i], [&](Vertex v, double weight) {
        result.neighbours_[e] = position[v];
        result.weights_[e++] = weight;
      });
    }
  });
  return result;
}

void check_graph(const Graph& graph) {
  if (!graph.is_simple()) {
    throw InputError("the graph lists a pair of vertices twice; merge the two edges");
  }
  if (!std::ranges::all_of(graph.weights(), is_usable_weight)) {
    throw InputError(
        fmt::format("a weight is not finite or out of range; make it 0 or from {} to "
                    "{} in magnitude",
                    kMinWeight, kMaxWeight));
  }
}

}  // namespace certicut
