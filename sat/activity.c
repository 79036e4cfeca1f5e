#include "sat/activity.h"

static const double HIGHEST_INCREMENT = 1e100;

void activity_free(Activity *activity) {
  VECTOR_FREE(&activity->scores);
  VECTOR_FREE(&activity->places);
  VECTOR_FREE(&activity->heap);
}

static inline void put(Activity *activity, int place, Ranked entry) {
  activity->heap.items[place] = entry;
  activity->places.items[entry.boolean] = place;
}

static void sift_up(Activity *activity, int place, Ranked entry) {
  const Ranked *heap = activity->heap.items;
  for (; place > 0 && entry.score > heap[(place - 1) / 2].score; place = (place - 1) / 2)
    put(activity, place, heap[(place - 1) / 2]);
  put(activity, place, entry);
}

// The last entry mostly belongs at the bottom, so the hole goes all the way down first.
static void fill_top(Activity *activity, Ranked last) {
  const Ranked *heap = activity->heap.items;
  int place = 0;
  for (int child; (child = 2 * place + 1) < activity->heap.count; place = child) {
    child += heap[child + 1].score > heap[child].score; // one past the end is `last` itself
    if (child == activity->heap.count)
      break;
    put(activity, place, heap[child]);
  }
  sift_up(activity, place, last);
}

void activity_insert(Activity *activity, int boolean) {
  Ranked entry = {activity->scores.items[boolean], boolean};
  if (entry.score == 0) {
    activity->places.items[boolean] = BEHIND_CURSOR;
    activity->cursor = MIN(activity->cursor, boolean);
    return;
  }
  VECTOR_PUSH(&activity->heap, entry);
  sift_up(activity, activity->heap.count - 1, entry);
}

void activity_add(Activity *activity) {
  int boolean = MAX(activity->scores.count, 1);
  VECTOR_EXTEND(&activity->scores, boolean + 1);
  VECTOR_EXTEND(&activity->places, boolean + 1);
  activity_insert(activity, boolean);
}

int activity_pop(Activity *activity) {
  int *places = activity->places.items;
  if (activity->heap.count) {
    int top = activity->heap.items[0].boolean;
    Ranked last = VECTOR_POP(&activity->heap);
    if (activity->heap.count)
      fill_top(activity, last);
    places[top] = NOT_OFFERED;
    return top;
  }
  while (activity->cursor < activity->places.count && places[activity->cursor] != BEHIND_CURSOR)
    activity->cursor++;
  if (activity->cursor == activity->places.count)
    return 0;
  places[activity->cursor] = NOT_OFFERED;
  return activity->cursor;
}

void activity_bump(Activity *activity, int boolean, double weight) {
  int place = activity->places.items[boolean];
  activity->scores.items[boolean] += weight * activity->increment;
  if (place == BEHIND_CURSOR)
    activity_insert(activity, boolean);
  else if (place != NOT_OFFERED)
    sift_up(activity, place, (Ranked){activity->scores.items[boolean], boolean});
}

void activity_decay(Activity *activity, double factor) {
  activity->increment /= factor;
  if (activity->increment < HIGHEST_INCREMENT)
    return;
  FOR_EACH (score, &activity->scores)
    *score /= HIGHEST_INCREMENT;
  FOR_EACH (entry, &activity->heap)
    entry->score /= HIGHEST_INCREMENT;
  activity->increment /= HIGHEST_INCREMENT;
}
