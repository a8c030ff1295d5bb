/* No advice on huge pages outlasts the library's blocks, whether they are mapped or in the heap. */
#include <unistd.h>

#include "../legacy/expect.h"

static int advised_mappings(void) {
    char line[512];
    int count = 0;
    FILE *maps = fopen("/proc/self/smaps", "r");
    EXPECT(maps != NULL);
    while (fgets(line, sizeof line, maps)) count += !strncmp(line, "VmFlags:", 8) && (strstr(line, " hg") || strstr(line, " nh"));
    fclose(maps);
    return count;
}

int main(void) {
    enum { N = 600000 };
    int is_advising = access("/sys/kernel/mm/transparent_hugepage", F_OK) == 0;
#ifndef __x86_64__
    is_advising = 0;
#endif
    double *x = uneven_sites(N), *y = random_values(N);
    int before = advised_mappings();
    /* Once glibc has freed a mapped block, it takes those of that size from the heap. */
    for (int round = 0; round < 3; round++) {
        shinai_curve *curve;
        EXPECT(shinai_interpolate(N, 1, x, y, 3, NULL, &curve) == SHINAI_OK);
        if (round == 0 && is_advising) EXPECT(advised_mappings() > before);
        EXPECT_NEAR(shinai_curve_value(curve, x[N / 2]), y[N / 2], 1e-9);
        /* A later block of the host's keeps the heap from shrinking. */
        unset(N / 10);
        shinai_curve_free(curve);
        EXPECT(advised_mappings() == before);
    }
    return 0;
}
