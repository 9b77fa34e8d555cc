#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace latticegas::scans {

/// A stream of bytes, which is read once from first to last.
class Bytes {
 public:
  virtual ~Bytes() = default;

  /// Both return the number of bytes, which is less than `count` only at the end of the stream.
  virtual std::size_t read(char* target, std::size_t count) = 0;
  virtual std::uint64_t skip(std::uint64_t count);

  std::uint64_t skipRest() { return skip(UINT64_MAX); }
  std::string readText(std::size_t count);
};

std::unique_ptr<Bytes> bytesOf(const std::string& file, std::uint64_t offset = 0,
                               std::uint64_t length = UINT64_MAX);

/// The memory must outlive the stream.
std::unique_ptr<Bytes> bytesIn(std::string_view memory);

/// Decompresses gzip or zlib. Throws if the stream breaks off, or fails its checksum.
std::unique_ptr<Bytes> inflatedBytesOf(const std::string& file, std::uint64_t offset = 0);

/// The number of bytes of a file from an offset on.
std::uint64_t lengthOf(const std::string& file, std::uint64_t offset = 0);

bool startsAsGzip(const std::string& file, std::uint64_t offset = 0);

/// The CRC-32 of some bytes, continued from `before`, the CRC-32 of those that precede them.
std::uint32_t checksumOf(std::string_view bytes, std::uint32_t before);

/// The unsigned integer of `length` bytes at an offset. Bytes beyond the end count as 0.
std::uint32_t numberAt(const std::string& bytes, std::size_t offset, int length, bool isBigEndian);

/// Reads a stream byte by byte, through a buffer.
class ByteCursor {
 public:
  explicit ByteCursor(std::unique_ptr<Bytes> source) : source_(std::move(source)) {}

  /// The next byte, or -1 at the end.
  int next() {
    if (position_ == buffer_.size()) {
      buffer_ = source_->readText(std::size_t{1} << 16);
      position_ = 0;
    }
    return buffer_.empty() ? -1 : static_cast<unsigned char>(buffer_[position_++]);
  }

 private:
  std::unique_ptr<Bytes> source_;
  std::string buffer_;
  std::size_t position_ = 0;
};

}  // namespace latticegas::scans
