#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace certicut::test {

/// A folder of its own, removed afterwards.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string path(std::string_view name) const { return (folder_ / name).string(); }
  /// Returns the path.
  std::string write(std::string_view name, std::string_view text) const;
  std::vector<std::string> names() const;

 private:
  std::filesystem::path folder_;
};

std::string contents(const std::string& path);

/// The text with the first `from` replaced. Throws if there is none.
std::string replaced(std::string text, std::string_view from, std::string_view to);

/// A file of the source tree.
std::string in_tree(std::string_view path);

/// The message of what `action` throws, or "nothing was thrown".
template <class Action>
std::string error_of(const Action& action) {
  try {
    action();
  } catch (const std::exception& error) {
    return error.what();
  }
  return "nothing was thrown";
}

}  // namespace certicut::test
