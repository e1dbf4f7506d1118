/* The yardstick: STAND_SPLIT as a plain loop, in a square array. Row i begins in column
 * slope * i, so the shape is a shifted staircase or an ordinary square. Every place outside the
 * diagram holds INT32_MAX. */
#include <stdint.h>

void sort_rows(int32_t *square, int64_t rows, int64_t slope) {
    const int64_t side = rows + 1;
    for (int64_t i = rows - 1; i >= 0; i--) {
        for (int64_t j = rows - 1; j >= slope * i; j--) {
            int32_t *hole = square + i * side + j;
            const int32_t moving = *hole;
            while (1) {
                int32_t *next = hole[side] < hole[1] ? hole + side : hole + 1;
                if (*next > moving) break;
                *hole = *next;
                hole = next;
            }
            *hole = moving;
        }
    }
}
