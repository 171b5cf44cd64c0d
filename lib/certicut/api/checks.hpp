#pragma once

#include "certicut/certicut.hpp"

namespace certicut {

/// Throws `InputError` unless the options are valid and the graph is one that proofs can rest on:
/// sorted rows, no repeated pair, usable weights.
void check_arguments(const Graph& graph, const Options& options);

/// Throws `InputError` unless there is a side, 0 or 1, for each vertex.
void check_sides(const Graph& graph, const Sides& sides, std::string_view field);

/// The deadline of a call that starts now.
Deadline deadline_of(const Options& options);

}  // namespace certicut
