#include "certicut/io/formats.hpp"

#include <fmt/format.h>

namespace certicut {

void read_past_titles(LineReader& reader, std::size_t titles, Fields& fields, Listing& listing) {
  for (std::size_t k = 0; fields.next(reader); ++k) {
    if (k == titles) return;
    listing.warnings.push_back(fmt::format("line {} was skipped as a title", reader.number()));
  }
  reader.fail("the file holds no graph; check that it was written in full");
}

Vertex vertex_from_one(const Fields& fields, std::size_t k, std::size_t vertices,
                       const LineReader& reader) {
  const std::int64_t id = parse_integer(fields[k]).value_or(0);
  if (id < 1 || static_cast<std::size_t>(id) > vertices) {
    reader.fail(
        fmt::format("vertex {} is not a number from 1 to {}; correct it, or use --format "
                    "edgelist for a list of edges with other labels",
                    excerpt(fields[k]), vertices));
  }
  return static_cast<Vertex>(id - 1);
}

}  // namespace certicut
