#include "legend.h"

#include <string.h>

#include "cell.h"
#include "support.h"

#define GAPS " \t,;|\"'"
#define LABEL_WORDS "data columns column cols fields variables names"
#define TITLE_WORDS "vs versus against function of on"

static char *joined(const sheet *s, const row *r) {
    size_t length = 0;
    char *text, *end;
    for (size_t j = 0; j < r->count; j++) length += strlen(cell_at(s, r, j)) + 1;
    text = end = allocate(length, 1);
    for (size_t j = 0; j < r->count; j++) end += sprintf(end, "%s ", cell_at(s, r, j));
    return text;
}

/* Cuts off the next word, with any unit in brackets that follows it. */
static char *next_name(char **at) {
    char *name = *at + strspn(*at, GAPS), *end = name + strcspn(name, GAPS);
    char *unit = end + strspn(end, " ");
    if (!*name) return NULL;
    if ((*unit == '(' || *unit == '[') && strpbrk(unit, ")]")) end = strpbrk(unit, ")]") + 1;
    *at = end + (*end != '\0');
    *end = '\0';
    return name;
}

char *read_legend(const sheet *s, const row *r, size_t width, const char **names) {
    char *text = joined(s, r), *at = text, *label_end = strpbrk(text, ":="), *name;
    size_t count = 0;
    int is_announced = 0;
    if (label_end) {
        *label_end = '\0', at = label_end + 1;
        is_announced = has_word(text, LABEL_WORDS);
    }
    if ((has_word(at, "x") && has_word(at, "y")) || is_announced) {
        while (count <= width && (name = next_name(&at)))
            if (is_value(name) || has_word(name, TITLE_WORDS) || count == width) count = width + 1;
            else names[count++] = name;
    }
    if (count == width) return text;
    free(text);
    return NULL;
}

int lists_y_first(const sheet *s, const row *r) {
    char *text = joined(s, r), *at = text, *name;
    int is_title = has_word(text, TITLE_WORDS) || strpbrk(text, "=~"), has_y = 0, found = 0;
    while (!is_title && (name = next_name(&at))) {
        if (same_text(name, "x")) {
            found = has_y;
            break;
        }
        has_y |= same_text(name, "y");
    }
    free(text);
    return found;
}

int names_an_axis(const sheet *s, const row *r) {
    for (size_t j = 0; j < r->count; j++)
        if (has_word(cell_at(s, r, j), "x y")) return 1;
    return 0;
}
