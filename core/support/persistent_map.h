// Persistent maps from numbers to numbers. A map is a node of a hash-consed trie, so a change
// makes only a logarithmic number of nodes, and two maps are equal exactly if their handles are.
#pragma once

#include "core/support/hash_index.h"

// The map in which every key has the value 0.
enum { EMPTY_MAP = 0, MAP_BRANCHES = 8 };

// The key 0 is at the root, and a key k above that is the key (k - 1) / MAP_BRANCHES of the child
// (k - 1) % MAP_BRANCHES.
typedef struct {
  int value, children[MAP_BRANCHES];
} MapNode;

// Holds any number of maps. A zeroed one is ready.
typedef struct {
  VECTOR(MapNode) nodes; // by handle, from 1 on
  HashIndex index;
} PersistentMaps;

void persistent_maps_free(PersistentMaps *maps);
PersistentMaps persistent_maps_copy(const PersistentMaps *maps);

// Keys are not negative.
int persistent_map_get(const PersistentMaps *maps, int map, int key);
// Returns the changed map.
int persistent_map_set(PersistentMaps *maps, int map, int key, int value);
// The keys whose values are not 0, in no particular order. The caller frees them.
IntVector persistent_map_keys(const PersistentMaps *maps, int map);
