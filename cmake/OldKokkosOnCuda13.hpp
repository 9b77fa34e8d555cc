// Included before all else where Debian's Kokkos 3.4 is compiled by nvcc 13.
#pragma once

#if defined(__CUDACC__) && __CUDACC_VER_MAJOR__ >= 13
// Keeps out its half precision, which no longer compiles and which we do not use.
#define KOKKOS_CUDA_HALF_HPP_

/// The signature of CUDA 12.
inline cudaError_t cudaMemPrefetchAsync(const void* memory, size_t bytes, int device,
                                        cudaStream_t stream) {
  return cudaMemPrefetchAsync(memory, bytes, {cudaMemLocationTypeDevice, device}, 0, stream);
}
#endif
