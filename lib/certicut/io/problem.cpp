#include "certicut/io/problem.hpp"

#include "certicut/io/detect.hpp"
#include "certicut/io/formats.hpp"
#include "certicut/io/listing.hpp"

namespace certicut {

std::string_view to_string(Format format) {
  switch (format) {
    case Format::kRudy:
      return "rudy";
    case Format::kEdgeList:
      return "edgelist";
    case Format::kMetis:
      return "metis";
    case Format::kAuto:
      break;
  }
  return "auto";
}

Problem read_problem(const std::string& path, const ReadOptions& options) {
  LineReader reader(path);
  const Layout layout = detect_layout(reader, options.format);
  const auto read = layout.format == Format::kRudy    ? read_rudy
                    : layout.format == Format::kMetis ? read_metis
                                                      : read_edge_list;
  Problem problem = assemble(read(reader, layout, options), reader.name(), options);
  problem.format = layout.format;
  return problem;
}

}  // namespace certicut
