#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "mirror.h"

static mirror_pair visitor(mirror_mixed m, int8_t n) {
    return (mirror_pair){2 * m.x, m.n + n};
}

int main(void) {
    assert(mirror_started == 1 && mirror_table[1] == 5);
    assert(mirror_answer == 42 && mirror_lowest == INT64_MIN && mirror_half == 0.5);
    assert(!strcmp(mirror_motto, "say \"so\"\n"));

    assert(mirror_i8(INT8_MIN) == INT8_MIN + 1 && mirror_u8(UINT8_MAX) == UINT8_MAX - 1);
    assert(mirror_i16(INT16_MIN) == INT16_MIN + 1 && mirror_u16(UINT16_MAX) == UINT16_MAX - 1);
    assert(mirror_i32(INT32_MIN) == INT32_MIN + 1 && mirror_u32(UINT32_MAX) == UINT32_MAX - 1);
    assert(mirror_i64(INT64_MIN) == INT64_MIN + 1 && mirror_u64(UINT64_MAX) == UINT64_MAX - 1);
    assert(mirror_f32(3) == 1.5f && mirror_f64(1e300) == 5e299);
    assert(mirror_truth(false) && mirror_letter('\xf0') == '\xef');
    assert(mirror_hue(mirror_green) == mirror_blue && *mirror_tail("ab") == 'b');
    assert(mirror_others(0x00f) == 0x3f0);

    mirror_small small = mirror_ofsmall((mirror_small){200, -300});
    assert(small.a == 201 && small.b == -301);
    mirror_floats floats = mirror_offloats((mirror_floats){1, 2, 4});
    assert(floats.x == 1 && floats.y == 2 && floats.z == 7);
    mirror_mixed mixed = mirror_ofmixed((mirror_mixed){1.5, -4});
    assert(mixed.x == -6 && mixed.n == -3);
    mirror_large before = {{2, "hi"}, {1, 2, 3}, 0}, after = mirror_oflarge(before);
    assert(before.name.length == 2 && after.name.length == 3 && after.name.text[2] == '!');
    assert(after.x == 3);
    assert(sizeof(mirror_tight) == 5 && mirror_oftight((mirror_tight){'A', 1000}).n == 1065);
    assert(mirror_area(&(mirror_shape){.round = true, .radius = 2}) == 12);
    assert(mirror_area(&(mirror_shape){.round = false, .width = 3, .height = 5}) == 15);
    assert(mirror_total(&(mirror_cell){&(mirror_cell){NULL, 3}, 4}) == 7);

    mirror_row row = {1, 2, 3}, reversed;
    mirror_reversed(reversed, row);
    assert(row[0] == 1 && reversed[0] == 3 && reversed[2] == 1 && mirror_sum(row, 2) == 6);
    mirror_letters letters = {0};
    ((unsigned char *)&letters)['z' / 8] = 1 << 'z' % 8;
    assert(mirror_has(&letters, 'z') && !mirror_has(&letters, 'y'));
    double a = 1, b = 2;
    mirror_swap(&a, &b);
    assert(a == 2 && b == 1);

    /* The sum of the squares from 1 to 21. */
    assert(mirror_crowd(1, 2, 3, 4, 5, (mirror_pair){6, 7}, 8, 9, 10, 11, 12, 13, 14, 15, 16,
                        (mirror_floats){17, 18, 19}, 20, 21) == 3311);
    assert(mirror_visit(visitor) == 504);
    puts("all right");
}
