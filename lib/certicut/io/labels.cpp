#include "certicut/io/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "certicut/io/fields.hpp"
#include "certicut/support/error.hpp"
#include "certicut/support/random.hpp"

namespace certicut {
namespace {

template <class Key>
std::vector<Vertex> sorted_indices(const std::vector<Key>& keys) {
  std::vector<Vertex> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](Vertex a, Vertex b) { return keys[a] < keys[b]; });
  return order;
}

}  // namespace

std::optional<std::int64_t> numeric_label(std::string_view text) {
  if (text.size() > 1 && text[0] == '0' && text[1] != '.') return std::nullopt;
  return parse_integer(text);
}

Labels::Labels(std::vector<std::int64_t> numbers)
    : count_(numbers.size()), numbers_(std::move(numbers)) {}

Labels::Labels(std::vector<std::string> names)
    : count_(names.size()), names_(std::move(names)), by_name_(sorted_indices(names_)) {}

std::string Labels::text(std::size_t v) const {
  if (!names_.empty()) return names_[v];
  return fmt::to_string(numbers_.empty() ? first_ + static_cast<std::int64_t>(v) : numbers_[v]);
}

void Labels::append_field(std::size_t v, std::string& line) const {
  line += names_.empty() ? text(v) : quoted_if_needed(names_[v]);
}

std::optional<Vertex> Labels::find(std::string_view text) const {
  const std::optional<std::int64_t> number = numeric_label(text);
  if (!names_.empty()) {
    const std::string name = number ? fmt::to_string(*number) : std::string(text);
    const auto found = std::partition_point(by_name_.begin(), by_name_.end(),
                                            [&](Vertex v) { return names_[v] < name; });
    if (found == by_name_.end() || names_[*found] != name) return std::nullopt;
    return *found;
  }
  if (!number) return std::nullopt;
  if (numbers_.empty()) {
    if (*number < first_ || *number >= first_ + static_cast<std::int64_t>(count_)) {
      return std::nullopt;
    }
    return static_cast<Vertex>(*number - first_);
  }
  const auto found = std::lower_bound(numbers_.begin(), numbers_.end(), *number);
  if (found == numbers_.end() || *found != *number) return std::nullopt;
  return static_cast<Vertex>(found - numbers_.begin());
}

std::size_t LabelCollector::slot_of(std::int64_t number) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = mix64(static_cast<std::uint64_t>(number)) & mask;
  while (slots_[slot].entry != 0 && slots_[slot].number != number) slot = (slot + 1) & mask;
  return slot;
}

Vertex LabelCollector::add(std::int64_t number) {
  if (size() == kMaxVertices) {
    throw InputError(fmt::format("the graph has more than {} vertices", kMaxVertices));
  }
  numbers_.push_back(number);
  return static_cast<Vertex>(size() - 1);
}

Vertex LabelCollector::vertex(std::int64_t number) {
  if (2 * size() >= slots_.size()) {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(4 * slots_.size()))) {
      if (slot.entry != 0) slots_[slot_of(slot.number)] = slot;
    }
  }
  Slot& slot = slots_[slot_of(number)];
  if (slot.entry == 0) slot = {number, add(number) + 1};
  return slot.entry - 1;
}

Vertex LabelCollector::vertex(std::string_view text) {
  if (const std::optional<std::int64_t> number = numeric_label(text)) return vertex(*number);
  const auto [entry, is_new] = by_name_.try_emplace(std::string(text), 0);
  if (is_new) entry->second = add(0);
  return entry->second;
}

Labels LabelCollector::finish(std::span<Edge> edges) && {
  if (!all_numeric()) {
    std::vector<std::string> names(size());
    for (std::size_t v = 0; v < size(); ++v) names[v] = fmt::to_string(numbers_[v]);
    for (const auto& [name, v] : by_name_) names[v] = name;
    return Labels(std::move(names));
  }
  const Buffer<Vertex> position = inverse(sorted_indices(numbers_));
  for (Edge& edge : edges) edge = {position[edge.u], position[edge.v], edge.weight};
  std::sort(numbers_.begin(), numbers_.end());
  return Labels(std::move(numbers_));
}

}  // namespace certicut
