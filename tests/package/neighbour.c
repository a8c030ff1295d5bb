/* Calls Shinai and another Rust static library from one program. */
#include <string.h>

#include "shinai.h"

size_t neighbour_digits(unsigned number);

int main(void) {
    shinai_curve *curve;
    int refuses = shinai_interpolate(0, 1, NULL, NULL, 3, NULL, &curve) < 0 && strstr(shinai_last_error(), "n = 0");
    return !(refuses && neighbour_digits(1234) == 4 && shinai_version_number() == SHINAI_VERSION_COMBINED);
}
