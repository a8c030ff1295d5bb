#include "points.h"

#include <math.h>
#include <string.h>

#include "cell.h"
#include "columns.h"
#include "decode.h"
#include "noise.h"
#include "support.h"

typedef struct {
    double of[ROLE_COUNT];
    size_t line;
} point;

static int by_site(const void *left, const void *right) {
    const point *a = left, *b = right;
    for (int role = 0; role < ROLE_COUNT; role++)
        if (a->of[role] != b->of[role]) return a->of[role] < b->of[role] ? -1 : 1;
    return 0;
}

static void refuse_cell(const table *t, const row *r, size_t j, const char *verdict,
                        const char *fix) {
    char problem[512];
    snprintf(problem, sizeof problem, "\"%.60s\" in %s %s.", cell_at(&t->sheet, r, j),
             t->columns[j].title, verdict);
    fail_at_row(t, r, problem, fix);
}

/* Values such as -999 and -99.99, which many archives write for a missing one. */
static int is_all_nines(double value) {
    static const double marks[] = {-99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -99999};
    for (size_t k = 0; k < sizeof marks / sizeof *marks; k++)
        if (value == marks[k]) return 1;
    return 0;
}

static double lowest_ordinary_y(const table *t, const roles *used) {
    double lowest = INFINITY, y;
    for (size_t i = 0; i < t->height; i++)
        if (parse_number(cell_at(&t->sheet, &t->rows[i], used->of[ROLE_Y]), used->decimal, &y) &&
            !is_all_nines(y))
            lowest = fmin(lowest, y);
    return lowest;
}

static const char *date_verdict(const char *cell, date_form form) {
    double days;
    if (form == DATES_COMPACT) return "is not a date like 20240131 (DATES=none reads numbers)";
    if (!parse_date(cell, DATES_ANY, &days)) return "is not a date like 2024-01-31";
    if (is_time(cell)) return "is a time without a date";
    return form == DATES_DMY   ? "is not a date in the column's order, DATES=dmy"
           : form == DATES_MDY ? "is not a date in the column's order, DATES=mdy"
                               : "is not a date in the column's order, DATES=ymd";
}

/* A time alone does not belong in a column of dates, nor a date among times. */
static int read_date(const table *t, const row *r, size_t j, date_form form, double *days) {
    const char *cell = cell_at(&t->sheet, r, j), *first = cell_at(&t->sheet, t->rows, j);
    return (is_missing(first) || is_time(cell) == is_time(first)) && parse_date(cell, form, days);
}

/* Returns 0 for a row to be left out. */
static int read_row(const table *t, const row *r, const roles *used, double lowest_y,
                    const settings *given, point *p) {
    int skips = given->missing == MISSING_SKIP;
    if (is_short(t, r)) return 0;
    p->line = r->line;
    for (int role = 0; role < ROLE_COUNT && used->of[role] != NO_COLUMN; role++) {
        size_t j = used->of[role];
        const char *cell = cell_at(&t->sheet, r, j);
        int dated = t->columns[j].kind == COLUMN_DATES;
        double *value = &p->of[role];
        if (is_missing(cell)) {
            if (skips) return 0;
            refuse_cell(t, r, j, "is a missing value",
                        "Fill it in, or leave such rows out with MISSING=skip.");
        }
        if (!(dated ? read_date(t, r, j, used->dates[role], value)
                    : parse_number(cell, used->decimal, value)))
            refuse_cell(t, r, j,
                        dated                  ? date_verdict(cell, used->dates[role])
                        : used->decimal == ',' ? "is not a finite number like -12,5"
                                               : "is not a finite number like -12.5",
                        "Mend it, start the line with #, or bound the data with FIRST_LINE= and "
                        "LAST_LINE=.");
        if (role == ROLE_Y && is_all_nines(*value) && *value / 2 < lowest_y &&
            given->missing != MISSING_KEEP) {
            if (skips) return 0;
            refuse_cell(
                t, r, j, "looks like a mark for a missing value",
                "Leave such rows out with MISSING=skip, or take the value with MISSING=keep.");
        }
        if (role == ROLE_SIGMA && *value <= 0)
            refuse_cell(
                t, r, j, "is not positive, so it cannot be sigma",
                "Mend it, ignore the column with SIGMA=none, or choose columns with X= and Y=.");
    }
    if (used->clock != NO_COLUMN) {
        double time = 0;
        if (skips && is_missing(cell_at(&t->sheet, r, used->clock))) return 0;
        if (!read_date(t, r, used->clock, DATES_ANY, &time))
            refuse_cell(t, r, used->clock, "is not a time like 12:30:05",
                        "Mend it, or start the line with #.");
        p->of[ROLE_X] += time;
    }
    return 1;
}

/* Times of day that rise, but for falls of over half a day, are a log that runs past midnight. */
static size_t pass_midnights(point *all, size_t n) {
    size_t falls = 0;
    for (size_t i = 1; i < n; i++) {
        double fall = all[i - 1].of[ROLE_X] - all[i].of[ROLE_X];
        if (fall > 0 && (fall <= 0.5 || fall >= 1)) return 0;
        falls += fall > 0;
    }
    for (size_t i = n, days = falls; i-- > 1;) {
        int fell = all[i].of[ROLE_X] < all[i - 1].of[ROLE_X];
        all[i].of[ROLE_X] += (double)days, days -= (size_t)fell;
    }
    return falls;
}

static points gather(const table *t, const roles *used, const settings *given) {
    point *all = allocate(t->height, sizeof(point));
    double lowest_y = lowest_ordinary_y(t, used);
    points p = {0};
    for (size_t i = 0; i < t->height; i++)
        p.n += (size_t)read_row(t, &t->rows[i], used, lowest_y, given, &all[p.n]);
    if (is_time(cell_at(&t->sheet, t->rows, used->of[ROLE_X])))
        p.midnights = pass_midnights(all, p.n);
    qsort(all, p.n, sizeof(point), by_site);
    p.x = allocate(p.n, sizeof(double)), p.y = allocate(p.n, sizeof(double));
    p.sigma = allocate(p.n, sizeof(double)), p.lines = allocate(p.n, sizeof(size_t));
    for (size_t i = 0; i < p.n; i++) {
        p.x[i] = all[i].of[ROLE_X], p.y[i] = all[i].of[ROLE_Y], p.sigma[i] = all[i].of[ROLE_SIGMA];
        p.lines[i] = all[i].line;
        p.sites += i == 0 || p.x[i] != p.x[i - 1];
    }
    free(all);
    if (p.sites < 2)
        fail("%s: a curve needs two different values of x, and %s has %zu", t->path,
             t->columns[used->of[ROLE_X]].title, p.sites);
    return p;
}

/* Names the axes, and counts dates from the earliest. */
static void name_axes(const table *t, const roles *used, points *p) {
    const column *x = &t->columns[used->of[ROLE_X]], *y = &t->columns[used->of[ROLE_Y]];
    const row *earliest = t->rows;
    snprintf(p->x_name, sizeof p->x_name, "%s", *x->name ? x->name : "x");
    snprintf(p->y_name, sizeof p->y_name, "%s", *y->name ? y->name : "y");
    if (x->kind != COLUMN_DATES) return;
    while (earliest->line != p->lines[0]) earliest++;
    snprintf(p->x_name, sizeof p->x_name, "days since %.40s",
             cell_at(&t->sheet, earliest, used->of[ROLE_X]));
    for (size_t i = p->n; i-- > 0;) p->x[i] -= p->x[0];
}

/* An unnamed column passes for sigma if it is about the size of the scatter in y. */
static void check_guessed_sigma(const table *t, const roles *used, const points *p) {
    double typical = median(p->n, p->sigma), scatter = estimate_noise(p->n, p->x, p->y).level;
    double ratio = typical / scatter;
    char verdict[160], fix[160];
    if (ratio < 4 && (ratio > 0.25 || p->n < 12)) return;
    snprintf(verdict, sizeof verdict,
             "does not look like sigma: the column is about %.3g, and y scatters by %.3g", typical,
             scatter);
    snprintf(fix, sizeof fix,
             "Take it with SIGMA=%zu, ignore it with SIGMA=none, or choose columns with X= and Y=.",
             used->of[ROLE_SIGMA] + 1);
    refuse_cell(t, t->rows, used->of[ROLE_SIGMA], verdict, fix);
}

static void print_column(const char *role, const column *c, size_t n, const double *values) {
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < n; i++) low = fmin(low, values[i]), high = fmax(high, values[i]);
    printf("  %-7s%s, from %.12g to %.12g%s\n", role, c->title, low, high,
           c->kind == COLUMN_DATES ? " days" : "");
}

static void settle_sigma(points *p, const settings *given) {
    double given_noise = given->noise;
    noise_estimate noise = {given_noise, 0, 0, 0};
    if (given_noise > 0) {
        printf("  sigma  %g for every point\n", given_noise);
    } else {
        noise = estimate_noise(p->n, p->x, p->y);
        printf("  sigma  %.3g, %s (NOISE= sets it)\n", noise.level,
               noise.is_floor ? "a token value, as the data show no noise"
                              : "estimated from the data");
    }
    if (noise.has_outliers && !given->is_robust)
        printf("  note   the curves will chase jumps or outliers, the worst near line %zu\n"
               "         (ROBUST=yes leaves outliers out)\n",
               p->lines[noise.worst]);
    for (size_t i = 0; i < p->n; i++) p->sigma[i] = noise.level;
}

static void print_leftovers(const table *t, const roles *used, size_t n) {
    size_t unused = 0;
    for (size_t j = 0; j < t->width; j++) {
        const column *c = &t->columns[j];
        if (j == used->of[ROLE_X] || j == used->of[ROLE_Y] || j == used->of[ROLE_SIGMA]) continue;
        if (j == used->clock || (c->kind == COLUMN_EMPTY && !*c->name)) continue;
        if (unused++ < 4)
            printf("%s%s%s", unused == 1 ? "  unused " : ", ", c->title,
                   c->kind == COLUMN_EMPTY ? " (empty)" : "");
    }
    if (unused > 4) printf(" and %zu more", unused - 4);
    if (unused > 0) printf("\n");
    if (n < t->height) printf("  note   rows left out for missing values: %zu\n", t->height - n);
}

points read_points(const settings *given) {
    char *text = read_text(given->data);
    table t = find_table(text, given);
    roles used = assign_columns(&t, given);
    points p = gather(&t, &used, given);
    name_axes(&t, &used, &p);
    if (used.sigma_is_guess) check_guessed_sigma(&t, &used, &p);

    printf("%s: %zu points from lines %zu to %zu%s\n", t.path, p.n, t.rows[0].line,
           t.rows[t.height - 1].line, used.decimal == ',' ? ", with decimal commas" : "");
    print_column("x", &t.columns[used.of[ROLE_X]], p.n, p.x);
    print_column("y", &t.columns[used.of[ROLE_Y]], p.n, p.y);
    if (used.of[ROLE_SIGMA] == NO_COLUMN) settle_sigma(&p, given);
    else print_column("sigma", &t.columns[used.of[ROLE_SIGMA]], p.n, p.sigma);
    if (used.clock != NO_COLUMN)
        printf("  note   x includes the times in %s\n", t.columns[used.clock].title);
    if (p.midnights > 0) printf("  note   midnights that the times pass: %zu\n", p.midnights);
    print_leftovers(&t, &used, p.n);
    free_table(&t);
    free(text);
    return p;
}

void free_points(points *p) {
    free(p->x);
    free(p->y);
    free(p->sigma);
    free(p->weights);
    free(p->lines);
}
