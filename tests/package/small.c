/* Interpolates and evaluates, and so needs only a small part of the library. */
#include <shinai.h>

int main(void) {
    double x[] = {0, 1, 2, 3, 4}, y[] = {0, 1, 4, 9, 16}, at = 2.5, value = 0;
    shinai_curve *curve;
    if (shinai_interpolate(5, 1, x, y, 3, NULL, &curve) < 0) return 1;
    shinai_curve_eval(curve, 1, &at, 0, &value);
    shinai_curve_free(curve);
    return !(value > 6.2499 && value < 6.2501);
}
