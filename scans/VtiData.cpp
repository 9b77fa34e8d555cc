#include "scans/VtiData.hpp"

#include <lz4.h>
#include <lzma.h>
#include <zlib.h>

#include <boost/beast/core/detail/base64.hpp>
#include <cstring>

#include "scans/Refusals.hpp"

namespace latticegas::scans {
namespace {

namespace base64 = boost::beast::detail::base64;

/// Bytes that come a piece at a time.
class PiecewiseBytes : public Bytes {
 public:
  std::size_t read(char* target, std::size_t count) final {
    std::size_t done = 0;
    while (done < count) {
      if (position_ == piece_.size()) {
        position_ = 0;
        if (piece_ = nextPiece(); piece_.empty()) {
          break;
        }
      }
      const std::size_t copied = piece_.copy(target + done, count - done, position_);
      position_ += copied;
      done += copied;
    }
    return done;
  }

 private:
  /// The next piece, which is empty at the end.
  virtual std::string nextPiece() = 0;

  std::string piece_;
  std::size_t position_ = 0;
};

/// VTK encodes the counts and the values one after the other, each with its own padding.
class Base64Bytes final : public PiecewiseBytes {
 public:
  explicit Base64Bytes(std::string_view letters) : left_(letters) {}

 private:
  std::string nextPiece() override {
    const std::size_t letters = std::min<std::size_t>(left_.size(), 1 << 16);
    std::string piece(base64::decoded_size(letters) + 3, '\0');
    const auto [written, taken] = base64::decode(piece.data(), left_.data(), letters);
    left_.remove_prefix(std::min(left_.size(), (taken + 3) / 4 * 4));
    piece.resize(written);
    return piece;
  }

  std::string_view left_;
};

std::uint64_t nextCount(const std::string& file, Bytes& bytes, const VtiEncoding& encoding) {
  std::string count = bytes.readText(encoding.headerBytes);
  if (count.size() != encoding.headerBytes) {
    refuseAsCutShort(file, "its data breaks off");
  }
  if (encoding.isBigEndian) {
    std::reverse(count.begin(), count.end());
  }
  return numberAt(count, 0, 4, false) | std::uint64_t{numberAt(count, 4, 4, false)} << 32;
}

/// Returns whether `packed` gave just as many bytes as `plain` has.
bool unpackBlock(const std::string& compressor, const std::string& packed, std::string& plain) {
  const auto* const from = reinterpret_cast<const std::uint8_t*>(packed.data());
  auto* const to = reinterpret_cast<std::uint8_t*>(plain.data());
  if (compressor == "vtkZLibDataCompressor") {
    uLongf length = plain.size();
    return uncompress(to, &length, from, packed.size()) == Z_OK && length == plain.size();
  }
  if (compressor == "vtkLZ4DataCompressor") {
    const auto length = static_cast<int>(plain.size());
    return LZ4_decompress_safe(packed.data(), plain.data(), static_cast<int>(packed.size()),
                               length) == length;
  }
  std::uint64_t memoryLimit = std::uint64_t{1} << 30;
  std::size_t taken = 0;
  std::size_t length = 0;
  return compressor == "vtkLZMADataCompressor" &&
         lzma_stream_buffer_decode(&memoryLimit, 0, nullptr, from, &taken, packed.size(), to,
                                   &length, plain.size()) == LZMA_OK &&
         length == plain.size();
}

/// Decompresses VTK's blocks. Their header gives the number of blocks, the bytes of a full block,
/// the bytes of a last partial block, and then the compressed bytes of each.
class BlockBytes final : public PiecewiseBytes {
 public:
  BlockBytes(const std::string& file, std::unique_ptr<Bytes> source, std::uint64_t mostBytes,
             const VtiEncoding& encoding)
      : file_(file), compressor_(encoding.compressor), source_(std::move(source)) {
    const std::uint64_t count = nextCount(file, *source_, encoding);
    whole_ = nextCount(file, *source_, encoding);
    const std::uint64_t last = nextCount(file, *source_, encoding);
    for (std::uint64_t block = 0; block < count; ++block) {
      packedLengths_.push_back(nextCount(file, *source_, encoding));
      // None of the codecs compresses by more than this ratio.
      constexpr std::uint64_t greatestRatio = 10'000;
      const std::uint64_t plain = block + 1 == count && last > 0 ? last : whole_;
      if (packedLengths_.back() > std::min<std::uint64_t>(mostBytes, LZ4_MAX_INPUT_SIZE) ||
          last > whole_ ||
          plain >
              std::min<std::uint64_t>(greatestRatio * packedLengths_.back(), LZ4_MAX_INPUT_SIZE)) {
        refuseAsCutShort(file, "a block of its data has a length that cannot be");
      }
      left_ += plain;
    }
  }

  [[nodiscard]] std::uint64_t left() const { return left_; }

 private:
  std::string nextPiece() override {
    std::string plain(std::min(whole_, left_), '\0');
    left_ -= plain.size();
    if (!plain.empty() &&
        !unpackBlock(compressor_, source_->readText(packedLengths_.at(next_++)), plain)) {
      refuseAsCutShort(file_, joined("its data cannot be unpacked by ", excerpt(compressor_)));
    }
    return plain;
  }

  std::string file_;
  std::string compressor_;
  std::unique_ptr<Bytes> source_;
  std::vector<std::uint64_t> packedLengths_;
  std::size_t next_ = 0;
  std::uint64_t whole_ = 0;
  std::uint64_t left_ = 0;
};

std::string inBase64(const void* bytes, std::size_t count) {
  std::string letters(base64::encoded_size(count), '\0');
  base64::encode(letters.data(), bytes, count);
  return letters;
}

}  // namespace

std::unique_ptr<Bytes> decodedVtiData(const std::string& file, std::string_view data, bool isBase64,
                                      const VtiEncoding& encoding, std::uint64_t& length) {
  std::unique_ptr<Bytes> bytes = isBase64 ? std::make_unique<Base64Bytes>(data) : bytesIn(data);
  if (encoding.compressor.empty()) {
    if (length = nextCount(file, *bytes, encoding); length > data.size()) {
      refuseAsCutShort(file, "its data breaks off");
    }
    return bytes;
  }
  auto blocks = std::make_unique<BlockBytes>(file, std::move(bytes), data.size(), encoding);
  length = blocks->left();
  return blocks;
}

std::string encodedVtiData(std::string_view values) {
  constexpr std::size_t blockBytes = std::size_t{1} << 20;
  std::vector<std::uint64_t> counts{(values.size() + blockBytes - 1) / blockBytes, blockBytes,
                                    values.size() % blockBytes};
  std::string blocks;
  std::string packed(LZ4_COMPRESSBOUND(blockBytes), '\0');
  for (std::size_t first = 0; first < values.size(); first += blockBytes) {
    const std::string_view plain = values.substr(first, blockBytes);
    counts.push_back(LZ4_compress_default(plain.data(), packed.data(),
                                          static_cast<int>(plain.size()),
                                          static_cast<int>(packed.size())));
    blocks.append(packed, 0, counts.back());
  }
  return inBase64(counts.data(), counts.size() * sizeof(counts[0])) +
         inBase64(blocks.data(), blocks.size());
}

}  // namespace latticegas::scans
