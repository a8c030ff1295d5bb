/* Makes the library load one value beyond an array, which the sanitizer must report. */
#include "../legacy/expect.h"

int main(void) {
    enum { N = 64 };
    double *x = uneven_sites(N), *y = random_values(N);
    shinai_curve *curve;
    EXPECT(shinai_interpolate(N, 1, x, y, 3, NULL, &curve) == SHINAI_OK);
    shinai_curve_eval(curve, N, block(N - 1, x, N - 1), 0, y);
    shinai_curve_free(curve);
    return 0;
}
