#include <stdint.h>
#include <stdio.h>

struct summary {
    int32_t least, greatest;
    double mean;
};

/* The items are in ascending order. */
struct summary summarise(const int32_t *items, int32_t count) {
    double sum = 0;
    for (int32_t i = 0; i < count; i++)
        sum += items[i];
    printf("C has added %d numbers\n", count);
    return (struct summary){items[0], items[count - 1], sum / count};
}
