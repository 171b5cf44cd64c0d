#include "certicut/io/detect.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "certicut/io/fields.hpp"
#include "certicut/support/error.hpp"

namespace certicut {
namespace {

// A title, a subtitle and a header row.
constexpr std::size_t kMostTitleLines = 3;
// Rows that decide what the first ones are.
constexpr std::size_t kRowsExamined = 40;

struct Row {
  std::size_t line;
  std::size_t fields;
  /// Whether it starts with two whole numbers, or is one.
  bool numeric;
  bool has_word;
};

std::string extension_of(const std::string& name) {
  std::filesystem::path path(lower_case(name));
  return (path.extension() == ".gz" ? path.stem() : path).extension().string();
}

/// As `s 1 4`, where only the first vertex has a name.
bool looks_like_an_edge(const Fields& fields) {
  return (fields.size() == 2 || fields.size() == 3) && !fields[0].empty() &&
         parse_integer(fields[1]) && fields.real(fields.size() - 1);
}

std::vector<Row> first_rows(const LineReader::Sample& sample, char separator) {
  std::vector<Row> rows;
  Fields fields(separator);
  for (std::size_t k = 0; k < sample.lines.size() && rows.size() < kRowsExamined; ++k) {
    fields.split(sample.lines[k]);
    if (fields.empty() || is_comment(sample.lines[k])) continue;
    const std::size_t second = std::min<std::size_t>(1, fields.size() - 1);
    rows.push_back({k, fields.size(), parse_integer(fields[0]) && parse_integer(fields[second]),
                    !fields.real(0) && !looks_like_an_edge(fields)});
  }
  return rows;
}

/// The name of a format that is recognised only to be refused, or nothing.
std::string_view foreign_format(const LineReader::Sample& sample, const std::string& extension) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> kByExtension{{
      {".mtx", "Matrix Market"},
      {".dat-s", "SDPA"},
      {".lp", "CPLEX LP"},
      {".qplib", "QPLIB"},
      {".qubo", "qbsolv"},
      {".sparse", "Biq Mac QUBO"},
      {".coo", "dimod COO"},
  }};
  for (const auto& [ending, name] : kByExtension) {
    if (extension == ending) return name;
  }
  Fields fields;
  for (const std::string_view line : sample.lines) {
    const std::string text = lower_case(trimmed(line));
    if (text.starts_with("%%matrixmarket")) return "Matrix Market";
    if (text.starts_with("% bip")) return "bipartite KONECT";  // Both sides count from 1.
    if (text.starts_with("# vartype=")) return "dimod COO";
    fields.split(text);
    if (fields.empty() || is_comment(text) || fields[0] == "c") continue;
    if (fields[0] != "p" || fields.size() < 4 || fields.real(1) || !fields.real(3)) break;
    return fields[1] == "qubo" ? "qbsolv" : "DIMACS";
  }
  return {};
}

/// The first lines of a file, read as the adjacency lists of METIS.
class MetisTrial {
 public:
  MetisTrial(const LineReader::Sample& sample, const Row& header, char separator)
      : fields_(separator) {
    fields_.split(sample.lines[header.line]);
    if (!header.numeric || header.fields < 2 || header.fields > 4) return;
    const auto number = [&](std::size_t k, std::int64_t otherwise) {
      return k < fields_.size() ? parse_integer(fields_[k]).value_or(-1) : otherwise;
    };
    vertices_ = number(0, 0);
    edges_ = number(1, 0);
    const std::int64_t code = number(2, 0);
    const std::int64_t constraints = number(3, 1);
    if (code < 0 || code > 111 || code % 10 > 1 || code / 10 % 10 > 1 || constraints < 0) return;
    skipped_ = static_cast<std::size_t>(code / 100 + code / 10 % 10 * std::min(constraints, 99L));
    step_ = static_cast<std::size_t>(1 + code % 10);
    for (std::size_t k = header.line + 1; k < sample.lines.size(); ++k) {
      if (!is_comment(sample.lines[k]) && !add_list(sample.lines[k])) return;
    }
    fits_ = symmetric() && (sample.whole ? complete() : mirrored_ > 0 || !uniform_);
  }

  bool fits() const { return fits_; }
  /// Whether the same lines also make a size line and that many edges.
  bool also_an_edge_list() const {
    return uniform_ && (width_ == 2 || width_ == 3) && edges_ == vertices_;
  }

 private:
  bool add_list(std::string_view line) {
    fields_.split(line);
    if (lists_ >= vertices_) return fields_.empty();
    if (++lists_ == 1) width_ = fields_.size();
    uniform_ = uniform_ && fields_.size() == width_;
    for (std::size_t k = skipped_; k < fields_.size(); k += step_) {
      const std::int64_t other = parse_integer(fields_[k]).value_or(0);
      if (other < 1 || other > vertices_ || other == lists_) return false;
      entries_.emplace_back(lists_, other);
    }
    return true;
  }

  bool symmetric() {
    std::sort(entries_.begin(), entries_.end());
    return std::all_of(entries_.begin(), entries_.end(), [&](const auto& entry) {
      if (entry.second > lists_) return true;
      ++mirrored_;
      return std::binary_search(entries_.begin(), entries_.end(),
                                std::pair(entry.second, entry.first));
    });
  }

  bool complete() const {
    return mirrored_ > 0 && mirrored_ == entries_.size() &&
           static_cast<std::int64_t>(mirrored_ / 2) == edges_;
  }

  Fields fields_;
  std::int64_t vertices_ = 0;
  std::int64_t edges_ = 0;
  std::int64_t lists_ = 0;
  std::size_t skipped_ = 0;
  std::size_t step_ = 1;
  std::size_t width_ = 0;
  std::size_t mirrored_ = 0;
  bool uniform_ = true;
  bool fits_ = false;
  std::vector<std::pair<std::int64_t, std::int64_t>> entries_;
};

/// Rows that start with a word are titles if the rows below them are all numbers.
std::size_t count_titles(std::span<const Row> rows) {
  std::size_t titles = 0;
  while (titles < rows.size() && rows[titles].has_word) ++titles;
  const bool numbers_follow = titles < rows.size() && titles <= kMostTitleLines &&
                              std::ranges::all_of(rows.subspan(titles), &Row::numeric);
  return numbers_follow ? titles : 0;
}

Format format_of(const std::string& name, const LineReader::Sample& sample,
                 std::span<const Row> rows, char separator) {
  const std::string extension = extension_of(name);
  if (const std::string_view foreign = foreign_format(sample, extension); !foreign.empty()) {
    throw ParseError(name, 1,
                     fmt::format("this looks like a {} file, which certicut does not read; save it "
                                 "as rudy, edgelist or metis, or name its format with --format",
                                 foreign));
  }
  if (const Format named = format_of_extension(name); named != Format::kAuto) return named;
  if (const MetisTrial trial(sample, rows[0], separator); trial.fits()) {
    if (!trial.also_an_edge_list()) return Format::kMetis;
    throw ParseError(name, rows[0].line + 1,
                     "the lines can be read as adjacency lists or as edges; say which with "
                     "--format metis or --format rudy");
  }
  if (!rows[0].numeric || rows[0].fields != 2) return Format::kEdgeList;
  if (rows.size() > 1) return rows[1].fields == 3 ? Format::kRudy : Format::kEdgeList;
  Fields header(separator);
  header.split(sample.lines[rows[0].line]);
  return header[1] == "0" || header[0] != "0" ? Format::kRudy : Format::kEdgeList;
}

}  // namespace

Format format_of_extension(const std::string& name) {
  const std::string extension = extension_of(name);
  if (extension == ".graph" || extension == ".metis") return Format::kMetis;
  for (const std::string_view ending : {".csv", ".tsv", ".edges", ".edgelist", ".el", ".wel"}) {
    if (extension == ending) return Format::kEdgeList;
  }
  return Format::kAuto;
}

Layout detect_layout(LineReader& reader, Format wanted) {
  const LineReader::Sample sample = reader.peek();
  Layout layout{wanted, detect_separator(sample.lines), 0};
  const std::vector<Row> rows = first_rows(sample, layout.separator);
  if (rows.empty()) {
    if (wanted != Format::kAuto && !sample.whole) return layout;
    throw ParseError(reader.name(), 1,
                     sample.whole ? "the file holds no graph; check that it was written in full"
                                  : "the file starts with nothing but comments; name its format "
                                    "with --format");
  }
  layout.title_lines = count_titles(rows);
  if (wanted == Format::kAuto) {
    layout.format = format_of(reader.name(), sample, std::span(rows).subspan(layout.title_lines),
                              layout.separator);
  }
  return layout;
}

}  // namespace certicut
