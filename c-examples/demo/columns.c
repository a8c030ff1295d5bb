#include "columns.h"

#include <string.h>

#include "cell.h"
#include "support.h"

#define SIGMA_WORDS                                                                                  \
    "sigma sig σ ± sd std stdev stddev stderr deviation se sem err error uncertainty unc dy yerr " \
    "ey"
#define SITE_WORDS "t time date day days week month year seconds"

static const char *const ROLE_NAMES[] = {"X", "Y", "SIGMA"};

static void fail_with_columns(const table *t, const char *problem, const char *fix) {
    char list[4000] = "";
    for (size_t j = 0; j < t->width && j < 12; j++) {
        size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "    %s: [%.40s]\n", t->columns[j].title,
                 cell_at(&t->sheet, t->rows, j));
    }
    fail("%s, line %zu: %s\n%s%s  %s", t->path, t->rows->line, problem, list,
         t->width > 12 ? "    ...\n" : "", fix);
}

static void ask_for_columns(const table *t, const char *problem) {
    fail_with_columns(t, problem,
                      "Choose by number or name, as in X=1 Y=2, and add SIGMA=3 if a "
                      "column holds standard errors.");
}

static int is_named(const column *c, const char *name) {
    return same_text(c->name, name) || same_text(c->names[0], name) || same_text(c->names[1], name);
}

/* The one column with this name, or NO_COLUMN. */
static size_t named_column(const table *t, const char *name) {
    size_t found = NO_COLUMN;
    for (size_t j = 0; j < t->width; j++) {
        if (!is_named(&t->columns[j], name)) continue;
        if (found != NO_COLUMN) ask_for_columns(t, "two columns have the same name.");
        found = j;
    }
    return found;
}

static size_t given_column(const table *t, int role, const char *name) {
    size_t number = whole_number(name);
    size_t found = number >= 1 && number <= t->width ? number - 1 : named_column(t, name);
    char problem[160];
    snprintf(problem, sizeof problem, "%s=%.80s is none of these columns.", ROLE_NAMES[role], name);
    if (found == NO_COLUMN)
        fail_with_columns(t, problem,
                          role == ROLE_SIGMA ? "For one standard error for all points, use NOISE=."
                                             : "Give a column's number or name.");
    return found;
}

static int is_taken(const roles *r, size_t j) {
    return r->of[ROLE_X] == j || r->of[ROLE_Y] == j || r->of[ROLE_SIGMA] == j || r->clock == j;
}

static int has_sigma_name(const column *c) {
    return has_word(c->name, SIGMA_WORDS) && !has_word(c->name, "x");
}

/* Lists the first few free columns of a kind, with or without a name like sigma's; counts all. */
static size_t free_columns(const table *t, const roles *r, column_kind kind, int like_sigma,
                           size_t found[3]) {
    size_t count = 0;
    for (size_t j = 0; j < t->width; j++) {
        const column *c = &t->columns[j];
        if (c->kind != kind || is_taken(r, j) || has_sigma_name(c) != like_sigma) continue;
        if (count < 3) found[count] = j;
        count++;
    }
    return count;
}

/* The decimal mark is not yet known, so order under either one counts. */
static int is_in_order(const table *t, size_t j) {
    for (const char *decimal = ".,"; *decimal; decimal++) {
        size_t count = 0, rises = 0, falls = 0;
        double last = 0, value;
        for (size_t i = 0; i < t->height; i++) {
            if (!parse_number(cell_at(&t->sheet, &t->rows[i], j), *decimal, &value)) continue;
            if (count++ > 0) rises += value > last, falls += value < last;
            last = value;
        }
        if (2 * count > t->height && (rises == 0) != (falls == 0)) return 1;
    }
    return 0;
}

static int has_named_empty_column(const table *t) {
    for (size_t j = 0; j < t->width; j++) {
        const column *c = &t->columns[j];
        if (c->kind == COLUMN_EMPTY && *c->name && !has_sigma_name(c)) return 1;
    }
    return 0;
}

/* Whether an unused column may be the true x or y: dates, "5 kg", or a name with no values. */
static int has_rival(const table *t, const roles *r) {
    for (size_t j = 0; j < t->width && (j < r->of[ROLE_X] || j < r->of[ROLE_Y]); j++) {
        const column *c = &t->columns[j];
        if (is_taken(r, j)) continue;
        if (c->kind == COLUMN_EMPTY ? *c->name != 0
                                    : strpbrk(cell_at(&t->sheet, t->rows, j), "0123456789") != NULL)
            return 1;
    }
    return 0;
}

/* With nothing to go by but their places, x comes before y unless the data say otherwise. */
static void check_order(const table *t, roles *r) {
    size_t x = r->of[ROLE_X], y = r->of[ROLE_Y];
    const char *first = t->columns[x].name, *second = t->columns[y].name;
    if (has_word(first, "x") && has_word(second, "y")) return;
    if (has_word(first, "y") && !has_word(first, "x " SITE_WORDS) && !has_word(second, "y") &&
        has_word(second, "x " SITE_WORDS)) {
        r->of[ROLE_X] = y, r->of[ROLE_Y] = x;
        return;
    }
    if (is_in_order(t, x) || has_word(t->columns[x].name, SITE_WORDS)) return;
    if (is_in_order(t, y) && has_word(t->columns[y].name, SITE_WORDS))
        r->of[ROLE_X] = y, r->of[ROLE_Y] = x;
    else if (is_in_order(t, y))
        ask_for_columns(
            t,
            "the second column of numbers is in order and the first is not, so either may be x.");
    else if (has_rival(t, r))
        ask_for_columns(t, "the first column of numbers is not in order, so another may be x.");
}

/* The column after `j`, if it has the times of day that the dates in `j` lack; or NO_COLUMN. */
static size_t clock_of(const table *t, size_t j) {
    int has_dates = j + 1 < t->width && t->columns[j].kind == COLUMN_DATES &&
                    !strchr(cell_at(&t->sheet, t->rows, j), ':');
    return has_dates && is_time(cell_at(&t->sheet, t->rows, j + 1)) ? j + 1 : NO_COLUMN;
}

static void fill_by_place(const table *t, roles *r, const settings *given) {
    size_t plain[3], errors[3], dates[3], next = 0;
    size_t count = free_columns(t, r, COLUMN_NUMBERS, 0, plain);
    size_t error_count = free_columns(t, r, COLUMN_NUMBERS, 1, errors);
    size_t open = (size_t)(r->of[ROLE_X] == NO_COLUMN) + (r->of[ROLE_Y] == NO_COLUMN);
    size_t date_count = free_columns(t, r, COLUMN_DATES, 0, dates);
    if (open == 0) return;
    if (date_count == 2 && clock_of(t, dates[0]) == dates[1]) date_count = 1;
    if (count < open && r->of[ROLE_X] == NO_COLUMN && date_count == 1) {
        if (r->of[ROLE_Y] == NO_COLUMN && has_named_empty_column(t))
            ask_for_columns(t, "a column has a name but no values, and may have been meant as y.");
        r->of[ROLE_X] = dates[0], open--;
    }
    /* In a table of two columns, one called "error" is y. */
    if (count + 1 == open && error_count == 1 && t->width == 2) plain[count++] = errors[0];
    if (count < open) ask_for_columns(t, "too few columns hold plain numbers for x and y.");
    if (count > open) {
        int one_spare = count == open + 1 && error_count == 0 && plain[open] > 1;
        int declined = given->sigma && same_text(given->sigma, "none");
        if (one_spare && !given->sigma && !given->noise && !*t->columns[plain[open]].name)
            r->of[ROLE_SIGMA] = plain[open], r->sigma_is_guess = 1;
        else if (!(one_spare && declined))
            ask_for_columns(
                t,
                "there are more columns of numbers than x and y, and the names do not settle it.");
    }
    if (r->of[ROLE_X] == NO_COLUMN) r->of[ROLE_X] = plain[next++];
    if (r->of[ROLE_Y] == NO_COLUMN) r->of[ROLE_Y] = plain[next++];
    if (open == 2) check_order(t, r);
}

typedef struct {
    const row *row;
    const char *cell;
} sighting;

/* Cells that only one mark can read decide. Without any, 1,234 is in doubt, and so is 1.234
 * between semicolons or in a spreadsheet's column of whole numbers. */
static char find_decimal(const table *t, const roles *r) {
    sighting point = {0}, comma = {0}, doubt = {0};
    char separator = t->sheet.separator;
    for (int role = 0; role < ROLE_COUNT && r->of[role] != NO_COLUMN; role++) {
        sighting dotted = {0};
        int has_whole = 0;
        for (size_t i = 0; i < t->height; i++) {
            sighting here = {&t->rows[i], cell_at(&t->sheet, &t->rows[i], r->of[role])};
            double a, b;
            int by_point = parse_number(here.cell, '.', &a),
                by_comma = parse_number(here.cell, ',', &b);
            sighting *kind = !by_comma                ? &point
                             : !by_point              ? &comma
                             : strchr(here.cell, ',') ? &doubt
                                                      : &dotted;
            if (by_point && by_comma && a == b) has_whole = 1;
            else if ((by_point || by_comma) && !kind->row) *kind = here;
        }
        if (!doubt.row && (separator == ';' || (separator == '\t' && has_whole))) doubt = dotted;
    }
    if (point.row && comma.row)
        fail("%s, line %zu: %s has a decimal comma, but %s on line %zu has a decimal point.\n"
             "  Write them all one way.",
             t->path, comma.row->line, comma.cell, point.cell, point.row->line);
    if (!point.row && !comma.row && doubt.row)
        fail("%s, line %zu: the mark in %s may be a decimal mark or may group thousands.\n"
             "  Name the file's decimal mark: DECIMAL=comma or DECIMAL=point.",
             t->path, doubt.row->line, doubt.cell);
    return comma.row ? ',' : '.';
}

/* The order that reads the most rows. If two read as many, and differently, the user must say.
 * A year of two digits is taken to come last unless that fails, or hyphens leave it in doubt. */
static date_form find_date_form(const table *t, size_t j, const settings *given) {
    size_t read[DATES_YMD + 1] = {0};
    date_form best = DATES_DMY;
    if (t->columns[j].is_compact) return DATES_COMPACT;
    if (given->dates != DATES_ANY && given->dates != DATES_NONE) return given->dates;
    for (date_form form = DATES_DMY; form <= DATES_YMD; form++) {
        double days;
        for (size_t i = 0; i < t->height; i++)
            read[form] += (size_t)parse_date(cell_at(&t->sheet, &t->rows[i], j), form, &days);
        if (read[form] > read[best]) best = form;
    }
    for (date_form rival = best + 1; rival <= DATES_YMD; rival++) {
        for (size_t i = 0; i < t->height && read[rival] == read[best]; i++) {
            const char *cell = cell_at(&t->sheet, &t->rows[i], j);
            double a, b;
            if (rival == DATES_YMD && !strchr(cell, '-')) continue;
            if (!parse_date(cell, best, &a) || !parse_date(cell, rival, &b) || a == b) continue;
            fail("%s, line %zu: in %s the day and the %s could be either way round.\n"
                 "  Give their order: DATES=dmy, DATES=mdy or DATES=ymd.",
                 t->path, t->rows[i].line, cell, rival == DATES_YMD ? "year" : "month");
        }
    }
    return best;
}

roles assign_columns(const table *t, const settings *given) {
    roles r = {{NO_COLUMN, NO_COLUMN, NO_COLUMN}, 0, 0, {DATES_ANY}, NO_COLUMN};
    const char *names[] = {given->x, given->y, given->sigma};
    size_t errors[3], error_count;
    if (given->sigma && same_text(given->sigma, "none")) names[ROLE_SIGMA] = NULL;
    for (int role = 0; role < ROLE_COUNT; role++) {
        size_t j = names[role] ? given_column(t, role, names[role]) : NO_COLUMN;
        if (names[role] && is_taken(&r, j))
            ask_for_columns(t, "X, Y and SIGMA must be different columns.");
        r.of[role] = j;
    }
    for (int role = ROLE_X; role <= ROLE_Y; role++) {
        size_t j = names[role] ? NO_COLUMN : named_column(t, ROLE_NAMES[role]);
        if (j != NO_COLUMN && !is_taken(&r, j)) r.of[role] = j;
    }
    fill_by_place(t, &r, given);
    error_count = given->sigma || given->noise ? 0 : free_columns(t, &r, COLUMN_NUMBERS, 1, errors);
    if (error_count > 1)
        fail_with_columns(t, "more than one column may be sigma.",
                          "Choose one with SIGMA=, or give SIGMA=none.");
    if (error_count == 1) r.of[ROLE_SIGMA] = errors[0];
    for (int role = 0; role < ROLE_COUNT && r.of[role] != NO_COLUMN; role++)
        if (t->columns[r.of[role]].kind == COLUMN_DATES)
            r.dates[role] = find_date_form(t, r.of[role], given);
    if (!is_taken(&r, r.of[ROLE_X] + 1)) r.clock = clock_of(t, r.of[ROLE_X]);
    r.decimal = given->decimal ? given->decimal : find_decimal(t, &r);
    return r;
}
