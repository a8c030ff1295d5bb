#include "rows.h"

#include <ctype.h>
#include <string.h>

#include "cell.h"
#include "decode.h"
#include "support.h"

enum { SEPARATOR_COUNT = 5, VOTING_LINES = 2000 };

/* The comma is last, because it may be a decimal mark beside any of the others. */
static const char SEPARATORS[] = "\t;| ,";

typedef struct {
    char **items;
    size_t count, capacity;
} cell_list;

static int is_padding(char c, char separator) {
    return c == ' ' || c == DIGIT_SPACE || (c == '\t' && separator != '\t');
}

static char *skip_padding(char *at, char separator) {
    while (is_padding(*at, separator)) at++;
    return at;
}

/* Whether the text after the space at `at` is the time, or the AM or PM, of the date before it. */
static int continues_date(const char *start, const char *at) {
    char joined[64];
    size_t length = (size_t)(at - start) + 1 + strcspn(at + 1, " \t");
    double days;
    if (length >= sizeof joined || !isalnum((unsigned char)at[1])) return 0;
    memcpy(joined, start, length);
    joined[length] = '\0';
    return strchr(joined, ':') && parse_date(joined, DATES_ANY, &days);
}

/* Between spaces, "time (s)" is one cell, and so is a date with its time. */
static int ends_cell(const char *start, const char *at, char separator) {
    if (separator != ' ') return *at == separator;
    if (*at != ' ' && *at != '\t') return 0;
    if (continues_date(start, at)) return 0;
    return !(isalpha((unsigned char)*start) && (at[1] == '(' || at[1] == '['));
}

/* Copies a quoted cell to *out, and returns what follows it. An unclosed quote is plain text. */
static char *unquote(char *at, char **out) {
    if (*at != '"' || !strchr(at + 1, '"')) return at;
    for (at++; *at && (*at != '"' || *++at == '"');) *(*out)++ = *at++;
    return at;
}

static void split_line(char *at, char separator, cell_list *cells) {
    for (int more = 1; more;) {
        char *start = skip_padding(at, separator), *out = start;
        if (separator == ' ' && (!*start || (*start == '#' && !is_sheet_error(start)))) return;
        at = unquote(start, &out);
        while (*at && !ends_cell(start, at, separator)) *out++ = *at++;
        more = *at++ != '\0';
        while (out > start && is_padding(out[-1], separator)) out--;
        *out = '\0';
        cells->items = grow(cells->items, &cells->capacity, cells->count, sizeof(char *));
        cells->items[cells->count++] = skip_padding(start, separator);
    }
}

/* The index of the first separator that cuts two values from the line, or SEPARATOR_COUNT. */
static int vote(const char *line, size_t length, cell_list *cells) {
    char *copy = allocate(length, 1);
    int k = 0;
    for (; k < SEPARATOR_COUNT; k++) {
        size_t values = 0, stray_commas = 0;
        memcpy(copy, line, length);
        cells->count = 0;
        split_line(copy, SEPARATORS[k], cells);
        for (size_t j = 0; j < cells->count; j++) {
            if (is_value(cells->items[j])) values++;
            else if (SEPARATORS[k] == ' ') stray_commas += strchr(cells->items[j], ',') != NULL;
        }
        if (values >= 2 && stray_commas == 0) break;
    }
    free(copy);
    return k;
}

static int is_wanted(size_t line, const settings *given) {
    return !given->last_line || line <= given->last_line;
}

static char find_separator(const char *text, const settings *given) {
    size_t votes[SEPARATOR_COUNT + 1] = {0}, voters = 0;
    cell_list cells = {0};
    int best = SEPARATOR_COUNT - 1;
    for (size_t line = 1; *text && voters < VOTING_LINES && is_wanted(line, given); line++) {
        size_t length = strcspn(text, "\n");
        if (line >= given->first_line && *text != '#') {
            int k = vote(text, length, &cells);
            votes[k]++, voters += k < SEPARATOR_COUNT;
        }
        text += length + (text[length] == '\n');
    }
    for (int k = 0; k < SEPARATOR_COUNT; k++)
        if (votes[k] > votes[best]) best = k;
    free(cells.items);
    return SEPARATORS[best];
}

static int is_decoration(const char *line) {
    if (strncmp(line, "```", 3) == 0 || (strncmp(line, "sep=", 4) == 0 && strlen(line) <= 5))
        return 1;
    return !line[strspn(line, "-=+|: \t")] && (strstr(line, "---") || strstr(line, "==="));
}

/* What follows a comment's mark, or NULL. A spreadsheet's #N/A or #### is a cell. */
static char *comment_of(char *line, char separator) {
    char *start = skip_padding(line, ' '), *rest = start + strspn(start, "#%!");
    if (rest == start || is_sheet_error(start)) return NULL;
    return rest - start > 2 && *rest == separator && separator != ' ' ? NULL : rest;
}

sheet split_rows(char *text, const settings *given) {
    sheet s = {0};
    cell_list cells = {0};
    size_t capacity = 0;
    s.separator = given->separator ? given->separator : find_separator(text, given);
    for (size_t line = 1; *text && is_wanted(line, given); line++) {
        char *start = text, *end = text + strcspn(text, "\n"), *comment;
        row r = {line, cells.count, 0, 0, 0};
        int is_empty = 1;
        text = end + (*end == '\n');
        *end = '\0';
        if (is_decoration(start)) continue;
        comment = comment_of(start, s.separator);
        split_line(comment ? comment : start, s.separator, &cells);
        r.count = cells.count - r.first, r.is_comment = comment != NULL;
        for (size_t j = r.first; j < cells.count; j++) {
            r.values += (size_t)is_value(cells.items[j]);
            if (*cells.items[j]) is_empty = 0;
        }
        if (is_empty) continue;
        s.rows = grow(s.rows, &capacity, s.count, sizeof(row));
        s.rows[s.count++] = r;
    }
    s.cells = cells.items;
    return s;
}

const char *cell_at(const sheet *s, const row *r, size_t column) {
    return column < r->count ? s->cells[r->first + column] : "";
}

void free_sheet(sheet *s) {
    free(s->rows);
    free(s->cells);
}
