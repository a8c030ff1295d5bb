#include "cell.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dates.h"
#include "decode.h"

#define DIGITS "0123456789"

enum { LONGEST_NUMBER = 400 };

static const char *copy_digits(const char *at, char **out) {
    while (isdigit((unsigned char)*at)) *(*out)++ = *at++;
    return at;
}

static const char *copy_whole_part(const char *start, char decimal, char **out) {
    const char *at = copy_digits(start, out);
    char mark = *at, other = decimal == '.' ? ',' : '.';
    int groups = mark == other || mark == ' ' || mark == '\'' || mark == DIGIT_SPACE;
    if (!groups || at == start || at - start > 3 || *start == '0') return at;
    while (*at == mark && strspn(at + 1, DIGITS) == 3) at = copy_digits(at + 1, out);
    return at;
}

/* Fortran drops the E from an exponent of three digits. */
static const char *copy_exponent(const char *at, int has_fraction, char **out) {
    if (*at && strchr("eEdD", *at)) at++;
    else if (!(has_fraction && (*at == '+' || *at == '-') && strspn(at + 1, DIGITS) == 3 &&
               at[1] != '0'))
        return at;
    *(*out)++ = 'e';
    if (*at == '+' || *at == '-') *(*out)++ = *at++;
    return copy_digits(at, out);
}

int parse_number(const char *cell, char decimal, double *value) {
    char plain[LONGEST_NUMBER + 2], *out = plain, *end;
    const char *whole, *at = cell;
    int has_fraction, is_grouped;
    if (strlen(cell) > LONGEST_NUMBER) return 0;
    if (*at == '+' || *at == '-') *out++ = *at++;
    whole = at;
    at = copy_whole_part(whole, decimal, &out);
    is_grouped = (size_t)(at - whole) != strspn(whole, DIGITS);
    has_fraction = *at == decimal;
    if (has_fraction) {
        const char *fraction = at + 1;
        *out++ = '.';
        at = copy_digits(fraction, &out);
        if (decimal == ',' && at == fraction) return 0;
    }
    if (!is_grouped) at = copy_exponent(at, has_fraction, &out);
    *out = '\0';
    if (*at) return 0;
    *value = strtod(plain, &end);
    return end != plain && !*end && isfinite(*value);
}

int is_value(const char *cell) {
    double value;
    return parse_number(cell, '.', &value) || parse_number(cell, ',', &value) ||
           parse_date(cell, DATES_ANY, &value);
}

int is_sheet_error(const char *text) {
    static const char *const errors[] = {"#N/A",  "#DIV/0!", "#VALUE!", "#REF!",
                                         "#NUM!", "#NAME?",  "#NULL!"};
    for (size_t k = 0; k < sizeof errors / sizeof *errors; k++)
        if (strncmp(text, errors[k], strlen(errors[k])) == 0) return 1;
    return 0;
}

int is_missing(const char *cell) {
    static const char *const marks[] = {"",     "na",   "n/a", "nan", "-nan",
                                        "null", "none", "-",   ".",   "?"};
    for (size_t k = 0; k < sizeof marks / sizeof *marks; k++)
        if (same_text(cell, marks[k])) return 1;
    return is_sheet_error(cell);
}

size_t whole_number(const char *text) {
    return text[strspn(text, DIGITS)] ? 0 : (size_t)strtoul(text, NULL, 10);
}

static int same_start(const char *a, const char *b, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (tolower((unsigned char)a[i]) != tolower((unsigned char)b[i])) return 0;
    return 1;
}

int same_text(const char *a, const char *b) { return same_start(a, b, strlen(b) + 1); }

static int is_letter(char c) { return isalpha((unsigned char)c) || (unsigned char)c >= 0x80; }

int has_word(const char *text, const char *words) {
    while (*words) {
        size_t length = strcspn(words, " ");
        for (const char *at = text; *at; at++)
            if ((at == text || !is_letter(at[-1])) && same_start(at, words, length) &&
                !is_letter(at[length]))
                return 1;
        words += length + (words[length] == ' ');
    }
    return 0;
}
