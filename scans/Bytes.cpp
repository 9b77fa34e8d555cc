#include "scans/Bytes.hpp"

#include <zlib.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <vector>

#include "scans/Refusals.hpp"

namespace latticegas::scans {
namespace {

constexpr std::size_t chunkBytes = std::size_t{1} << 16;

class FileBytes final : public Bytes {
 public:
  FileBytes(const std::string& file, std::uint64_t offset, std::uint64_t length = UINT64_MAX)
      : stream_(file, std::ios::binary), left_(lengthOf(file)) {
    skip(offset);
    left_ = std::min(left_, length);
  }

  std::size_t read(char* target, std::size_t count) override {
    stream_.read(target, static_cast<std::streamsize>(std::min<std::uint64_t>(count, left_)));
    left_ -= stream_.gcount();
    return stream_.gcount();
  }

  std::uint64_t skip(std::uint64_t count) override {
    count = std::min(count, left_);
    if (count > 0) {
      stream_.seekg(static_cast<std::streamoff>(count), std::ios::cur);
    }
    left_ -= count;
    return count;
  }

 private:
  std::ifstream stream_;
  std::uint64_t left_;
};

class MemoryBytes final : public Bytes {
 public:
  explicit MemoryBytes(std::string_view memory) : left_(memory) {}

  std::size_t read(char* target, std::size_t count) override {
    return skip(left_.copy(target, count));
  }

  std::uint64_t skip(std::uint64_t count) override {
    count = std::min<std::uint64_t>(count, left_.size());
    left_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view left_;
};

class InflatedBytes final : public Bytes {
 public:
  InflatedBytes(const std::string& file, std::uint64_t offset)
      : file_(file), source_(file, offset) {
    constexpr int eitherHeader = 32;
    if (inflateInit2(&stream_, MAX_WBITS + eitherHeader) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  InflatedBytes(const InflatedBytes&) = delete;
  void operator=(const InflatedBytes&) = delete;
  ~InflatedBytes() override { inflateEnd(&stream_); }

  std::size_t read(char* target, std::size_t count) override {
    std::size_t done = 0;
    while (done < count && !hasEnded_) {
      const auto asked = static_cast<uInt>(std::min<std::size_t>(count - done, 1U << 30));
      stream_.next_out = reinterpret_cast<Bytef*>(target + done);
      stream_.avail_out = asked;
      refill();
      const int status = inflate(&stream_, Z_NO_FLUSH);
      done += asked - stream_.avail_out;
      if (status == Z_STREAM_END) {
        // Files of gzip may be joined end to end.
        refill();
        hasEnded_ = stream_.avail_in == 0 || *stream_.next_in != 0x1f;
        inflateReset(&stream_);
      } else if (status != Z_OK) {
        refuseAsCutShort(file_, stream_.msg != nullptr ? joined("zlib finds ", stream_.msg)
                                                       : "its compressed data breaks off");
      }
    }
    return done;
  }

 private:
  void refill() {
    if (stream_.avail_in == 0) {
      stream_.next_in = reinterpret_cast<Bytef*>(input_.data());
      stream_.avail_in = source_.read(input_.data(), input_.size());
    }
  }

  std::string file_;
  FileBytes source_;
  std::vector<char> input_ = std::vector<char>(chunkBytes);
  z_stream stream_{};
  bool hasEnded_ = false;
};

}  // namespace

std::uint64_t Bytes::skip(std::uint64_t count) {
  std::vector<char> waste(std::min<std::uint64_t>(count, chunkBytes));
  std::uint64_t done = 0;
  for (std::size_t got = 1; done < count && got > 0; done += got) {
    got = read(waste.data(), std::min<std::uint64_t>(count - done, waste.size()));
  }
  return done;
}

std::string Bytes::readText(std::size_t count) {
  std::string text(count, '\0');
  text.resize(read(text.data(), count));
  return text;
}

std::unique_ptr<Bytes> bytesOf(const std::string& file, std::uint64_t offset,
                               std::uint64_t length) {
  return std::make_unique<FileBytes>(file, offset, length);
}

std::unique_ptr<Bytes> bytesIn(std::string_view memory) {
  return std::make_unique<MemoryBytes>(memory);
}

std::unique_ptr<Bytes> inflatedBytesOf(const std::string& file, std::uint64_t offset) {
  return std::make_unique<InflatedBytes>(file, offset);
}

std::uint64_t lengthOf(const std::string& file, std::uint64_t offset) {
  requireFile(file);
  return std::max<std::uint64_t>(std::filesystem::file_size(file), offset) - offset;
}

bool startsAsGzip(const std::string& file, std::uint64_t offset) {
  return bytesOf(file, offset)->readText(3) == "\x1f\x8b\x08";
}

std::uint32_t checksumOf(std::string_view bytes, std::uint32_t before) {
  return static_cast<std::uint32_t>(
      crc32_z(before, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

std::uint32_t numberAt(const std::string& bytes, std::size_t offset, int length, bool isBigEndian) {
  std::uint32_t number = 0;
  for (int part = 0; part < length; ++part) {
    const std::size_t index = offset + (isBigEndian ? part : length - 1 - part);
    number = number << 8 | (index < bytes.size() ? static_cast<unsigned char>(bytes[index]) : 0U);
  }
  return number;
}

}  // namespace latticegas::scans
