// The hash tables that a C++ user would pick, as sets: oneTBB's concurrent_hash_map, with its own
// allocator, and libcuckoo's cuckoohash_map. Each starts with room for the whole key range.
// Arguments: structure, and then those of driver.h.

#include <oneapi/tbb/concurrent_hash_map.h>

#include <libcuckoo/cuckoohash_map.hh>
#include <string>

#include "driver.h"

struct Nothing {};

struct TbbSet {
  tbb::concurrent_hash_map<uint32_t, Nothing> map;

  explicit TbbSet(size_t room) : map(room) {}
  // With no accessor, these lock the bucket and never the item.
  bool insert(uint32_t key) { return map.insert({key, Nothing{}}); }
  bool erase(uint32_t key) { return map.erase(key); }
  bool contains(uint32_t key) const { return map.count(key) != 0; }
};

struct CuckooSet {
  libcuckoo::cuckoohash_map<uint32_t, Nothing> map;

  explicit CuckooSet(size_t room) : map(room) {}
  bool insert(uint32_t key) { return map.insert(key, Nothing{}); }
  bool erase(uint32_t key) { return map.erase(key); }
  bool contains(uint32_t key) const { return map.contains(key); }
};

template <class Set>
int measureNew(const Settings& settings) {
  Set set(settings.keyRange);
  return measure<Nothing>(set, settings);
}

int main(int count, char** args) {
  if (count != 7) return 2;
  const std::string structure = args[1];
  const Settings settings(args + 2);
  if (structure == "concurrent_hash_map") return measureNew<TbbSet>(settings);
  if (structure == "cuckoohash_map") return measureNew<CuckooSet>(settings);
  return 2;
}
