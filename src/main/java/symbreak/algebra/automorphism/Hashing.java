package symbreak.algebra.automorphism;

/** Hashes that may be summed to hash a multiset. */
final class Hashing {
  private Hashing() {}

  static long of(int first, int second) {
    long hash = ((first + 1L) << 32 | second) * 0x9E3779B97F4A7C15L;
    hash = (hash ^ hash >>> 32) * 0xD6E8FEB86659FD93L;
    return hash ^ hash >>> 29;
  }
}
