#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "certicut/graph/graph.hpp"

namespace certicut {

/// A label that is a number: 7, +7 and 7.0 are one label. 007 is a name, so it keeps its zeros.
std::optional<std::int64_t> numeric_label(std::string_view text);

/// The input's own name for each vertex.
class Labels {
 public:
  /// The numbers first, first + 1, ...
  explicit Labels(std::size_t count = 0, std::int64_t first = 1) : count_(count), first_(first) {}
  /// Different numbers in ascending order.
  explicit Labels(std::vector<std::int64_t> numbers);
  /// Different names.
  explicit Labels(std::vector<std::string> names);

  std::size_t size() const { return count_; }
  std::string text(std::size_t v) const;
  /// Appends the label as a field that `Fields` reads back.
  void append_field(std::size_t v, std::string& line) const;
  std::optional<Vertex> find(std::string_view text) const;

 private:
  std::size_t count_;
  std::int64_t first_ = 1;
  std::vector<std::int64_t> numbers_;
  std::vector<std::string> names_;
  /// The vertices in the order of their names.
  std::vector<Vertex> by_name_;
};

}  // namespace certicut
