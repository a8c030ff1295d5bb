/* Enough JSON for the recorded calls: no escapes, no booleans. Names point into the text. */
#ifndef JSON_H
#define JSON_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum kind { NOTHING, INTEGER, REAL, TEXT, LIST, OBJECT };

typedef struct json {
    enum kind kind;
    const char *key, *text;
    double number;
    size_t count;
    struct json *items;
} json;

static void *checked(void *memory) {
    if (!memory) {
        fputs("out of memory\n", stderr);
        exit(2);
    }
    return memory;
}

static char next_token(char **at) {
    *at += strspn(*at, " \t\r\n,:");
    return **at;
}

static const char *parse_text(char **at) {
    char *start = *at + 1, *end = strchr(start, '"');
    if (**at != '"' || !end) {
        fprintf(stderr, "bad JSON at: %.40s\n", *at);
        exit(2);
    }
    *end = '\0';
    *at = end + 1;
    return start;
}

static json parse(char **at) {
    json value = {0};
    char first = next_token(at);
    if (first == '[' || first == '{') {
        value.kind = first == '[' ? LIST : OBJECT;
        for (++*at; next_token(at) != (first == '[' ? ']' : '}'); value.count++) {
            const char *key = first == '{' ? parse_text(at) : NULL;
            if ((value.count & (value.count + 1)) == 0)
                value.items = checked(realloc(value.items, 2 * (value.count + 1) * sizeof(json)));
            value.items[value.count] = parse(at);
            value.items[value.count].key = key;
        }
        ++*at;
    } else if (strncmp(*at, "null", 4) == 0) {
        *at += 4;
    } else if (first == '-' || (first >= '0' && first <= '9')) {
        size_t digits = strspn(*at, "-0123456789");
        const char *start = *at;
        value.number = strtod(start, at);
        value.kind = *at == start + digits ? INTEGER : REAL;
    } else {
        value.kind = TEXT;
        value.text = parse_text(at);
    }
    return value;
}

/* The member of that name, or one that is empty. */
static const json *member(const json *object, const char *key) {
    static const json nothing;
    for (size_t i = 0; i < object->count; i++)
        if (strcmp(object->items[i].key, key) == 0) return &object->items[i];
    return &nothing;
}

static void free_json(json *value) {
    for (size_t i = 0; i < value->count; i++) free_json(&value->items[i]);
    free(value->items);
}

#endif
