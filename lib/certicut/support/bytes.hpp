// Values as bytes, little-endian, for messages and checkpoints.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace certicut {

static_assert(std::endian::native == std::endian::little);

/// Bytes that are not what their reader expects.
class MalformedBytes : public std::runtime_error {
 public:
  MalformedBytes() : std::runtime_error("malformed data") {}
};

inline void expect_well_formed(bool holds) {
  if (!holds) throw MalformedBytes();
}

/// Structs must have no padding.
class ByteWriter {
 public:
  template <class T>
  ByteWriter& put(const T& value) {
    static_assert(std::is_trivially_copyable_v<T>);
    bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
    return *this;
  }

  /// A count, then the elements.
  template <class Container>
  ByteWriter& put_all(const Container& values) {
    put(std::uint64_t{values.size()});
    bytes_.append(reinterpret_cast<const char*>(values.data()), values.size() * sizeof values[0]);
    return *this;
  }

  std::string take() { return std::move(bytes_); }

 private:
  std::string bytes_;
};

/// Throws `MalformedBytes` rather than read past the end.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  template <class T>
  T get() {
    T value{};
    copy(&value, sizeof value);
    return value;
  }

  /// A count of things that take at least `bytes_each` of what is left.
  std::size_t get_count(std::size_t bytes_each) {
    const auto count = get<std::uint64_t>();
    expect_well_formed(count <= rest_.size() / bytes_each);
    return count;
  }

  template <class Container>
  Container get_all() {
    using Element = typename Container::value_type;
    Container values;
    values.resize(get_count(sizeof(Element)));
    copy(values.data(), values.size() * sizeof(Element));
    return values;
  }

  bool at_end() const { return rest_.empty(); }

 private:
  void copy(void* to, std::size_t size) {
    expect_well_formed(size <= rest_.size());
    if (size > 0) std::memcpy(to, rest_.data(), size);
    rest_.remove_prefix(size);
  }

  std::string_view rest_;
};

}  // namespace certicut
