#pragma once

#include <string>
#include <string_view>

namespace certicut {

/// A file that is written whole or not at all: the text goes to a temporary file beside it, which
/// `commit` renames. Standard output ("-"), pipes and devices are written directly.
class OutputFile {
 public:
  /// Throws `InputError` if the path cannot be written.
  explicit OutputFile(const std::string& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  /// These two throw `ResourceError` if a write fails.
  void write(std::string_view text);
  void commit();

  /// Throws as the constructor would, and leaves nothing behind.
  static void check_writable(const std::string& path);

 private:
  void flush();
  [[noreturn]] void fail() const;

  std::string path_;
  /// Empty when writing directly.
  std::string temporary_;
  int descriptor_ = -1;
  std::string pending_;
};

}  // namespace certicut
