#include "core/support/persistent_map.h"

void persistent_maps_free(PersistentMaps *maps) {
  VECTOR_FREE(&maps->nodes);
  hash_index_free(&maps->index);
}

static MapNode node_at(const PersistentMaps *maps, int map) {
  return map == EMPTY_MAP ? (MapNode){0} : maps->nodes.items[map - 1];
}

static int intern(PersistentMaps *maps, MapNode node) {
  if (memcmp(&node, &(MapNode){0}, sizeof node) == 0)
    return EMPTY_MAP;
  uint32_t hash = (uint32_t)node.value;
  for (int i = 0; i < MAP_BRANCHES; i++)
    hash = hash_combine(hash, (uint64_t)node.children[i]);
  HASH_INDEX_FOR_MATCHES (slot, &maps->index, hash)
    if (memcmp(&maps->nodes.items[slot->id - 1], &node, sizeof node) == 0)
      return slot->id;
  VECTOR_PUSH(&maps->nodes, node);
  hash_index_insert(&maps->index, hash, maps->nodes.count);
  return maps->nodes.count;
}

PersistentMaps persistent_maps_copy(const PersistentMaps *maps) {
  PersistentMaps copy = {0};
  FOR_EACH (node, &maps->nodes)
    intern(&copy, *node);
  return copy;
}

int persistent_map_get(const PersistentMaps *maps, int map, int key) {
  assert(key >= 0);
  for (; key && map != EMPTY_MAP; key = (key - 1) / MAP_BRANCHES)
    map = node_at(maps, map).children[(key - 1) % MAP_BRANCHES];
  return node_at(maps, map).value;
}

// The depth of the recursion is the logarithm of the key.
int persistent_map_set(PersistentMaps *maps, int map, int key, int value) {
  assert(key >= 0);
  MapNode node = node_at(maps, map);
  if (key) {
    int *child = &node.children[(key - 1) % MAP_BRANCHES];
    *child = persistent_map_set(maps, *child, (key - 1) / MAP_BRANCHES, value);
  } else {
    node.value = value;
  }
  return intern(maps, node);
}

// The key k of this subtree is the key `first + k * stride` of the whole map.
static void collect_keys(const PersistentMaps *maps, int map, int64_t first, int64_t stride,
                         IntVector *keys) {
  if (map == EMPTY_MAP)
    return;
  MapNode node = node_at(maps, map);
  if (node.value)
    VECTOR_PUSH(keys, (int)first);
  for (int i = 0; i < MAP_BRANCHES; i++)
    collect_keys(maps, node.children[i], first + (i + 1) * stride, MAP_BRANCHES * stride, keys);
}

IntVector persistent_map_keys(const PersistentMaps *maps, int map) {
  IntVector keys = {0};
  collect_keys(maps, map, 0, 1, &keys);
  return keys;
}
