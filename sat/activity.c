#include "sat/activity.h"

static const double DECAY = 0.95, HIGHEST_INCREMENT = 1e100;

void activity_free(Activity *activity) {
  VECTOR_FREE(&activity->scores);
  VECTOR_FREE(&activity->places);
  VECTOR_FREE(&activity->heap);
}

static bool precedes(const Activity *activity, int left, int right) {
  double difference = activity->scores.items[left] - activity->scores.items[right];
  return difference > 0 || (difference == 0 && left < right);
}

static void put(Activity *activity, int place, int boolean) {
  activity->heap.items[place] = boolean;
  activity->places.items[boolean] = place + 1;
}

static void sift_up(Activity *activity, int place, int boolean) {
  while (place > 0 && precedes(activity, boolean, activity->heap.items[(place - 1) / 2])) {
    put(activity, place, activity->heap.items[(place - 1) / 2]);
    place = (place - 1) / 2;
  }
  put(activity, place, boolean);
}

static void sift_down(Activity *activity, int place, int boolean) {
  const int *heap = activity->heap.items;
  for (int child; (child = 2 * place + 1) < activity->heap.count; place = child) {
    child += child + 1 < activity->heap.count && precedes(activity, heap[child + 1], heap[child]);
    if (!precedes(activity, heap[child], boolean))
      break;
    put(activity, place, heap[child]);
  }
  put(activity, place, boolean);
}

void activity_offer(Activity *activity, int boolean) {
  VECTOR_EXTEND(&activity->scores, boolean + 1);
  VECTOR_EXTEND(&activity->places, boolean + 1);
  if (activity->places.items[boolean])
    return;
  VECTOR_PUSH(&activity->heap, boolean);
  sift_up(activity, activity->heap.count - 1, boolean);
}

int activity_pop(Activity *activity) {
  if (!activity->heap.count)
    return 0;
  int top = activity->heap.items[0], last = VECTOR_POP(&activity->heap);
  activity->places.items[top] = 0;
  if (activity->heap.count)
    sift_down(activity, 0, last);
  return top;
}

void activity_bump(Activity *activity, int boolean, double weight) {
  activity->scores.items[boolean] += weight * activity->increment;
  if (activity->places.items[boolean])
    sift_up(activity, activity->places.items[boolean] - 1, boolean);
}

void activity_decay(Activity *activity) {
  activity->increment /= DECAY;
  if (activity->increment < HIGHEST_INCREMENT)
    return;
  FOR_EACH(score, &activity->scores)
    *score /= HIGHEST_INCREMENT;
  activity->increment /= HIGHEST_INCREMENT;
}
