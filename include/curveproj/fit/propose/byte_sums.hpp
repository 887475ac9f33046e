#pragma once

// The sweep's inner loop: sums of runs of bytes, on the widest instructions that the processor has.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>
#define CURVEPROJ_DETAIL_AVX2
#endif

namespace curveproj::detail::fitting {

using ByteRun = std::array<std::uint8_t, 256>;

/// sums[i] is the sum of bytes[offset + i] over the offsets, and must fit a byte. highest[i] is raised to it.
inline void add_runs_portably(std::uint8_t const* bytes, std::span<int const> offsets, ByteRun& sums,
                              ByteRun& highest) {
  // Compilers turn a loop of a fixed length into vector code even at -O2.
  constexpr std::size_t part = 128;
  for (std::size_t start = 0; start < sums.size(); start += part) {
    std::array<std::uint8_t, part> sum{};
    for (int const offset : offsets) {
      std::uint8_t const* const run = bytes + offset + start;
#pragma GCC unroll 8
      for (std::size_t i = 0; i < part; ++i) sum[i] += run[i];
    }
    std::memcpy(&sums[start], sum.data(), part);
    for (std::size_t i = 0; i < part; ++i) highest[start + i] = std::max(highest[start + i], sum[i]);
  }
}

#ifdef CURVEPROJ_DETAIL_AVX2
[[gnu::target("avx2")]] inline void add_runs_by_avx2(std::uint8_t const* bytes, std::span<int const> offsets,
                                                     ByteRun& sums, ByteRun& highest) {
  __m256i sum[8] = {};
  for (int const offset : offsets) {
    auto const* const run = reinterpret_cast<__m256i const*>(bytes + offset);
#pragma GCC unroll 8
    for (int i = 0; i < 8; ++i) sum[i] = _mm256_add_epi8(sum[i], _mm256_loadu_si256(run + i));
  }
#pragma GCC unroll 8
  for (int i = 0; i < 8; ++i) {
    auto* const high = reinterpret_cast<__m256i*>(highest.data()) + i;
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(sums.data()) + i, sum[i]);
    _mm256_storeu_si256(high, _mm256_max_epu8(_mm256_loadu_si256(high), sum[i]));
  }
}
#endif

inline void add_runs(std::uint8_t const* bytes, std::span<int const> offsets, ByteRun& sums,
                     ByteRun& highest) {
#ifdef CURVEPROJ_DETAIL_AVX2
  if (__builtin_cpu_supports("avx2")) return add_runs_by_avx2(bytes, offsets, sums, highest);
#endif
  add_runs_portably(bytes, offsets, sums, highest);
}

}  // namespace curveproj::detail::fitting
