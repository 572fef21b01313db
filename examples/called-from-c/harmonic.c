#include <stdio.h>

#include "fractions.h"

int main(void) {
    fractions_fraction total = fractions_make(0, 1);
    for (int n = 1; n <= 5; n++) {
        total = fractions_sum(total, fractions_make(1, n));
        printf("H(%d) = ", n);
        fractions_print(total);
    }
    return 0;
}
