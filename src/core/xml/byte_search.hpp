#pragma once

#include <simde/wasm/simd128.h>

#include <bit>
#include <cstddef>
#include <cstdint>

/// This header examines sixteen bytes at once. SIMDe turns each operation into one of SSE2, NEON or
/// WebAssembly, or into a plain loop where the processor has none of them.
namespace oddsmith::xml {

/// Holds sixteen bytes. A comparison gives a block in which each byte that passes has all bits set.
class Block {
 public:
  static constexpr std::size_t size = 16;

  explicit Block(const char* bytes) : bytes_(simde_wasm_v128_load(bytes)) {}

  Block equal_to(std::uint8_t byte) const {
    return Block(simde_wasm_i8x16_eq(bytes_, simde_wasm_i8x16_splat(std::int8_t(byte))));
  }
  Block at_least(std::uint8_t byte) const {
    const simde_v128_t bound = simde_wasm_i8x16_splat(std::int8_t(byte));
    return Block(simde_wasm_i8x16_eq(simde_wasm_u8x16_max(bytes_, bound), bytes_));
  }
  Block at_most(std::uint8_t byte) const {
    const simde_v128_t bound = simde_wasm_i8x16_splat(std::int8_t(byte));
    return Block(simde_wasm_i8x16_eq(simde_wasm_u8x16_min(bytes_, bound), bytes_));
  }

  Block operator|(Block other) const { return Block(simde_wasm_v128_or(bytes_, other.bytes_)); }
  Block operator&(Block other) const { return Block(simde_wasm_v128_and(bytes_, other.bytes_)); }
  Block operator^(Block other) const { return Block(simde_wasm_v128_xor(bytes_, other.bytes_)); }

  /// Returns the highest bit of each byte. That of the first byte is the lowest of the result.
  std::uint32_t mask() const {
    return static_cast<std::uint32_t>(simde_wasm_i8x16_bitmask(bytes_));
  }

 private:
  explicit Block(simde_v128_t bytes) : bytes_(bytes) {}

  simde_v128_t bytes_;
};

/// Returns the first byte that passes a test. There must be one, with a whole block after it.
template <class Test>
char* find_byte(char* at, const Test& test) {
  for (;; at += Block::size) {
    if (const std::uint32_t found = test(Block(at)).mask(); found != 0)
      return at + std::countr_zero(found);
  }
}

}  // namespace oddsmith::xml
