// The reader of each graph format, and what they share. docs/formats.md has the rules.
#pragma once

#include <span>

#include "certicut/io/detect.hpp"
#include "certicut/io/fields.hpp"
#include "certicut/io/line_reader.hpp"
#include "certicut/io/listing.hpp"
#include "certicut/io/output_file.hpp"

namespace certicut {

Listing read_rudy(LineReader& reader, const Layout& layout, const ReadOptions& options);
Listing read_edge_list(LineReader& reader, const Layout& layout, const ReadOptions& options);
Listing read_metis(LineReader& reader, const Layout& layout, const ReadOptions& options);

void write_rudy(std::size_t vertices, std::span<const Edge> edges, OutputFile& file);

/// Skips the titles with a warning, and splits the first line after them.
void read_past_titles(LineReader& reader, std::size_t titles, Fields& fields, Listing& listing);

/// Field k as a vertex of a format that numbers them 1 .. `vertices`.
Vertex vertex_from_one(const Fields& fields, std::size_t k, std::size_t vertices,
                       const LineReader& reader);

}  // namespace certicut
