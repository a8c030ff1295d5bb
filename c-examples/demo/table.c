#include "table.h"

#include <string.h>

#include "cell.h"
#include "legend.h"
#include "support.h"

/* The rows above the data that may hold their legend. */
enum { LEGEND_REACH = 4 };

static int holds_values(const column *c) { return c->kind >= COLUMN_NUMBERS; }

static int is_candidate(const row *r, const settings *given) {
    return !r->is_comment && r->line >= given->first_line;
}

void fail_at_row(const table *t, const row *r, const char *problem, const char *fix) {
    char cells[400] = "";
    for (size_t j = 0; j < r->count && j < 8; j++) {
        size_t used = strlen(cells);
        snprintf(cells + used, sizeof cells - used, " [%.40s]", cell_at(&t->sheet, r, j));
    }
    fail("%s, line %zu: %s\n  The line reads:%s%s\n  %s", t->path, r->line, problem, cells,
         r->count > 8 ? " ..." : "", fix);
}

/* Blames the first row with a digit in two cells, or else in one: that is where data were meant. */
static void fail_without_pairs(const table *t, const settings *given) {
    const sheet *s = &t->sheet;
    const row *blamed = &s->rows[s->count - 1];
    size_t most = 0;
    for (size_t i = 0; i < s->count && most < 2; i++) {
        size_t cells = 0;
        for (size_t j = 0; j < s->rows[i].count && is_candidate(&s->rows[i], given); j++)
            cells += strpbrk(cell_at(s, &s->rows[i], j), "0123456789") != NULL;
        if (cells > most) most = cells, blamed = &s->rows[i];
    }
    fail_at_row(t, blamed, "neither this line nor any other has two numbers.",
                "The demo needs columns x and y of plain numbers; x may be dates like 2024-01-31.");
}

/* The commonest number of cells among rows with two values. */
static size_t usual_width(const table *t, const settings *given) {
    const sheet *s = &t->sheet;
    size_t widest = 0, best = 0, *tally;
    if (s->count == 0) fail("%s is empty", t->path);
    for (size_t i = 0; i < s->count; i++)
        if (s->rows[i].count > widest) widest = s->rows[i].count;
    tally = allocate(widest, sizeof *tally);
    for (size_t i = 0; i < s->count; i++)
        tally[s->rows[i].count] += is_candidate(&s->rows[i], given) && s->rows[i].values >= 2;
    for (size_t width = 2; width <= widest; width++)
        if (tally[width] > tally[best]) best = width;
    free(tally);
    if (best == 0) fail_without_pairs(t, given);
    return best;
}

/* A column with even a few numbers is one of numbers, so that the rest are reported. */
static column_kind kind_of(const table *t, size_t j, const settings *given) {
    size_t numbers = 0, dates = 0, texts = 0;
    for (size_t i = 0; i < t->sheet.count; i++) {
        const row *r = &t->sheet.rows[i];
        const char *cell = cell_at(&t->sheet, r, j);
        double days;
        if (!is_candidate(r, given) || r->values < 2 || r->count != t->width) continue;
        if (parse_date(cell, DATES_ANY, &days)) dates++;
        else if (is_value(cell)) numbers++;
        else texts += !is_missing(cell);
    }
    if (10 * (numbers + dates) < texts) return COLUMN_TEXT;
    return dates > numbers ? COLUMN_DATES : numbers > 0 ? COLUMN_NUMBERS : COLUMN_EMPTY;
}

/* Whether the row has values where the data have them, or is all marks for missing values. */
static int resembles_data(const table *t, const row *r, int wholly) {
    size_t expected = 0, values = 0, missing = 0;
    for (size_t j = 0; j < t->width; j++) {
        const char *cell = cell_at(&t->sheet, r, j);
        if (!holds_values(&t->columns[j])) continue;
        expected++, values += (size_t)is_value(cell);
        missing += strlen(cell) > 1 && is_missing(cell); /* a row of units may be all dashes */
    }
    return wholly ? values >= 2 && values == expected : values > 0 || missing == expected;
}

/* Back from the first whole row, so that a damaged row above it does not pass for a title. */
static size_t first_data_row(const table *t, const settings *given) {
    const row *rows = t->sheet.rows;
    size_t start = 0, count = t->sheet.count;
    while (start < count &&
           !(is_candidate(&rows[start], given) &&
             (given->first_line ? rows[start].values > 0 : resembles_data(t, &rows[start], 1))))
        start++;
    if (start == count)
        for (start = 0; !is_candidate(&rows[start], given) || rows[start].values < 2;) start++;
    for (size_t i = start; i-- > 0 && rows[i].line >= given->first_line;) {
        const row *r = &rows[i];
        int is_worded =
            !is_value(cell_at(&t->sheet, r, 0)) && !is_missing(cell_at(&t->sheet, r, 0));
        int stands_apart = r->count != t->width || r->line + 1 < r[1].line;
        if (r->is_comment) continue;
        if (!resembles_data(t, r, 0) || (is_worded && stands_apart && holds_values(&t->columns[0])))
            break;
        start = i;
    }
    return start;
}

int is_short(const table *t, const row *r) {
    for (size_t j = r->count; j < t->width; j++)
        if (holds_values(&t->columns[j])) return 1;
    return 0;
}

/* Extra cells are harmless unless they push a value beyond the last column of values. */
static int is_long(const table *t, const row *r) {
    if (r->count <= t->width) return 0;
    for (size_t j = r->count; j-- > 0 && !(j < t->width && holds_values(&t->columns[j]));)
        if (is_value(cell_at(&t->sheet, r, j))) return 1;
    return 0;
}

static int can_be_header(const table *t, const row *r) {
    if (t->sheet.separator == ' ' && r->count != t->width) return 0;
    return !is_short(t, r) && r->values < 2 &&
           *cell_at(&t->sheet, r, 1) + *cell_at(&t->sheet, r, 2) != 0;
}

/* Looks for names in the `reach` rows above row `below`, where they do not line up with the cells. */
static void find_legend(table *t, size_t below, size_t reach, const char **names,
                        const settings *given) {
    for (size_t i = below; i-- > 0 && below - i <= reach && !t->legend;) {
        const row *r = &t->sheet.rows[i];
        t->legend = read_legend(&t->sheet, r, t->width, names);
        if (!t->legend && !given->x && !given->y && lists_y_first(&t->sheet, r))
            fail_at_row(t, r, "it names y before x, but its words do not match the columns.",
                        "Give the columns by number, as in X=2 Y=1.");
    }
}

/* Names and units may take a row each. A header that is too short suggests split numbers. */
static void read_header(table *t, size_t start, const settings *given) {
    const row *header[2] = {NULL, NULL}, *rows = t->sheet.rows;
    const char **legend = allocate(t->width, sizeof *legend);
    size_t last = start;
    while (last > 0 && rows[last - 1].is_comment && !can_be_header(t, &rows[last - 1])) last--;
    if (last > 0 && can_be_header(t, &rows[last - 1])) {
        header[1] = &rows[last - 1];
        if (last > 1 && can_be_header(t, &rows[last - 2]) && rows[last - 2].values == 0 &&
            rows[last - 2].line + 1 == header[1]->line && !rows[last - 2].is_comment)
            header[0] = &rows[last - 2];
    } else if (last > 0 && t->sheet.separator == ',' && rows[last - 1].count >= 2 &&
               is_short(t, &rows[last - 1]) && !(given->x && given->y)) {
        fail_at_row(t, &rows[start], "there are more values than the header has names.",
                    "Quote any number that has a comma in it, or give column numbers: X=1 Y=2.");
    }
    if (!header[1]) find_legend(t, start, LEGEND_REACH, legend, given);
    else if (!header[0] && !names_an_axis(&t->sheet, header[1]))
        find_legend(t, last - 1, 1, legend, given);
    for (size_t j = 0; j < t->width; j++) {
        column *c = &t->columns[j];
        for (int k = 0; k < 2; k++) c->names[k] = header[k] ? cell_at(&t->sheet, header[k], j) : "";
        if (t->legend) c->names[0] = legend[j];
        snprintf(c->name, sizeof c->name, "%.70s%s%.70s", c->names[0],
                 *c->names[0] && *c->names[1] ? " " : "", c->names[1]);
        if (*c->name) snprintf(c->title, sizeof c->title, "column %zu \"%s\"", j + 1, c->name);
        else snprintf(c->title, sizeof c->title, "column %zu", j + 1);
    }
    free(legend);
}

/* Numbers like 20240131 are dates if most of them can be and the name agrees, or if all can be
 * and they come first, with no name. */
static int has_compact_dates(const table *t, size_t j) {
    size_t dates = 0, long_dates = 0;
    for (size_t i = 0; i < t->height; i++) {
        const char *cell = cell_at(&t->sheet, &t->rows[i], j);
        double days;
        if (parse_date(cell, DATES_COMPACT, &days)) dates++, long_dates += strlen(cell) >= 8;
    }
    if (has_word(t->columns[j].name, "date dates datum fecha datetime yyyymmdd yyyymm ymd month"))
        return 2 * dates > t->height;
    /* A count of seconds may pass for a date, but hardly in every row. */
    return long_dates == t->height &&
           (has_word(t->columns[j].name, "day time timestamp") || (j == 0 && !*t->columns[j].name));
}

static int is_summary(const table *t, const row *r) {
    for (size_t j = 0; j < t->width; j++) {
        const char *cell = cell_at(&t->sheet, r, j);
        if (has_word(cell, "total totals sum mean average") &&
            !has_word(cell_at(&t->sheet, t->rows, j), "total totals sum mean average"))
            return 1;
    }
    return 0;
}

static void check_row(const table *t, size_t i, const settings *given) {
    const row *r = &t->rows[i];
    char problem[80], fix[200];
    snprintf(problem, sizeof problem, "it has %zu cell%s, where most rows have %zu.", r->count,
             r->count == 1 ? "" : "s", t->width);
    if (i > 0 && i + 3 >= t->height && !given->last_line && (is_summary(t, r) || r->values == 0)) {
        snprintf(fix, sizeof fix, "Leave it out with LAST_LINE=%zu, or keep it with LAST_LINE=%zu.",
                 r->line - 1, t->rows[t->height - 1].line);
        if (is_summary(t, r)) fail_at_row(t, r, "it looks like a summary, not a point.", fix);
        snprintf(fix, sizeof fix, "If the data end above it, give LAST_LINE=%zu.", r->line - 1);
        if (given->missing != MISSING_SKIP) fail_at_row(t, r, "it has no numbers.", fix);
    }
    if (is_long(t, r))
        fail_at_row(t, r, problem,
                    "Mend it or start it with #. Quote a number that holds the separator.");
    if (is_short(t, r) && given->missing != MISSING_SKIP)
        fail_at_row(t, r, problem, "Mend it, or leave such rows out with MISSING=skip.");
}

table find_table(char *text, const settings *given) {
    table t = {0};
    size_t start;
    t.path = given->data;
    t.sheet = split_rows(text, given);
    t.width = usual_width(&t, given);
    t.columns = allocate(t.width, sizeof(column));
    for (size_t j = 0; j < t.width; j++) t.columns[j].kind = kind_of(&t, j, given);
    start = first_data_row(&t, given);
    read_header(&t, start, given);
    t.rows = t.sheet.rows + start;
    for (size_t i = start; i < t.sheet.count; i++)
        if (!t.sheet.rows[i].is_comment) t.rows[t.height++] = t.sheet.rows[i];
    for (size_t i = 0; i < t.height; i++) check_row(&t, i, given);
    for (size_t j = 0; j < t.width && given->dates != DATES_NONE; j++) {
        column *c = &t.columns[j];
        c->is_compact = c->kind == COLUMN_NUMBERS && has_compact_dates(&t, j);
        if (c->is_compact) c->kind = COLUMN_DATES;
    }
    return t;
}

void free_table(table *t) {
    free_sheet(&t->sheet);
    free(t->columns);
    free(t->legend);
}
