#include "dates.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

/* Two digits from 69 up are a year of the 1900s, as in POSIX. */
enum { FIRST_SHORT_YEAR = 69, FIRST_COMPACT_YEAR = 1700, LAST_COMPACT_YEAR = 2199 };

/* A number of a date, or a month's name, which has no digits. */
typedef struct {
    int value;
    size_t digits;
} field;

static int take_digits(const char **at, size_t count) {
    int value = 0;
    while (count-- > 0) value = 10 * value + (*(*at)++ - '0');
    return value;
}

/* Takes a mark and two digits, if they come next. */
static int take_pair(const char **at, const char *marks, int *value) {
    if (!**at || !strchr(marks, **at) || strspn(*at + 1, DIGITS) != 2) return 0;
    ++*at, *value = take_digits(at, 2);
    return 1;
}

/* What may follow a time: nothing, Z, UTC, or an offset such as +01:00, +0100 or -05. */
static int parse_zone(const char *at, double *days) {
    int sign, hours, minutes = 0;
    size_t digits;
    at += *at == ' ';
    if (!*at || !strcmp(at, "Z") || !strcmp(at, "UTC") || !strcmp(at, "GMT")) return 1;
    sign = *at == '+' ? 1 : *at == '-' ? -1 : 0, digits = strspn(++at, DIGITS);
    if (!sign || (digits != 2 && digits != 4)) return 0;
    hours = take_digits(&at, 2);
    if (digits == 4) minutes = take_digits(&at, 2);
    else take_pair(&at, ":", &minutes);
    *days -= sign * (hours + minutes / 60.0) / 24;
    return !*at;
}

static int parse_time(const char *at, int most_hours, double *days) {
    size_t digits = strspn(at, DIGITS);
    int hour, minute, whole = 0;
    double fraction = 0, unit = 1;
    const char *half;
    if (digits < 1 || digits > 3) return 0;
    hour = take_digits(&at, digits);
    if (!take_pair(&at, ":", &minute)) return 0;
    if (take_pair(&at, ":", &whole) && (*at == '.' || *at == ',') && isdigit((unsigned char)at[1]))
        for (at++; isdigit((unsigned char)*at); at++) fraction += (*at - '0') * (unit /= 10);
    half = at + (*at == ' ');
    if (*half && strchr("AaPp", *half) && tolower((unsigned char)half[1]) == 'm') {
        if (hour < 1 || hour > 12) return 0;
        hour = hour % 12 + (strchr("Pp", *half) ? 12 : 0), at = half + 2;
    }
    *days = (hour + (minute + (whole + fraction) / 60) / 60) / 24;
    return hour <= most_hours && minute < 60 && whole <= 60 && parse_zone(at, days);
}

static int day_number(int year, int month, int day, double *days) {
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    int leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    if (month < 1 || month > 12 || day < 1 || day > lengths[month - 1] + (leap && month == 2))
        return 0;
    /* Years that start in March have their leap day last. */
    if (month <= 2) year--, month += 12;
    *days = day + 365 * year + year / 4 - year / 100 + year / 400 + (153 * (month - 3) + 2) / 5 -
            719469;
    return 1;
}

/* 202401, 20240131, and the latter with hours, minutes and seconds. */
static int parse_compact(const char *at, double *days) {
    static const int in_next[] = {24, 60, 60};
    size_t digits = strspn(at, DIGITS);
    int year, month;
    double unit = 1;
    if (digits < 6 || digits > 14 || digits % 2) return 0;
    year = take_digits(&at, 4), month = take_digits(&at, 2);
    if (year < FIRST_COMPACT_YEAR || year > LAST_COMPACT_YEAR) return 0;
    if (!day_number(year, month, digits > 6 ? take_digits(&at, 2) : 1, days)) return 0;
    at += digits == 8 && *at == 'T';
    for (int k = 0; k < 3 && strspn(at, DIGITS) >= 2; k++) {
        int value = take_digits(&at, 2);
        if (value > in_next[k]) return 0;
        *days += value * (unit /= in_next[k]);
    }
    return !*at || !strcmp(at, "Z");
}

static int take_field(const char **at, field *f) {
    static const char *const months[] = {"january",   "february", "march",    "april",
                                         "may",       "june",     "july",     "august",
                                         "september", "october",  "november", "december"};
    f->digits = strspn(*at, DIGITS);
    if (f->digits > 4 || f->digits == 3) return 0;
    if (f->digits > 0) return f->value = take_digits(at, f->digits), 1;
    for (f->value = 1; f->value <= 12; f->value++) {
        const char *name = months[f->value - 1];
        size_t length = 0;
        while (name[length] && tolower((unsigned char)(*at)[length]) == name[length]) length++;
        if (length >= 3 && !isalpha((unsigned char)(*at)[length])) return *at += length, 1;
    }
    return 0;
}

static int from_fields(field year, field month, field day, double *days) {
    if (year.digits < 2 || month.digits > 2 || day.digits < 1 || day.digits > 2) return 0;
    if (year.digits == 2) year.value += year.value < FIRST_SHORT_YEAR ? 2000 : 1900;
    return day_number(year.value, month.value, day.value, days);
}

static int in_order(const field f[3], date_form form, double *days) {
    if (f[0].digits == 4) form = DATES_YMD;
    else if (f[0].digits == 0) form = DATES_MDY;
    else if (f[1].digits == 0 && (form != DATES_YMD || f[2].digits == 4)) form = DATES_DMY;
    return ((form == DATES_ANY || form == DATES_DMY) && from_fields(f[2], f[1], f[0], days)) ||
           ((form == DATES_ANY || form == DATES_MDY) && from_fields(f[2], f[0], f[1], days)) ||
           ((form == DATES_ANY || form == DATES_YMD) && from_fields(f[0], f[1], f[2], days));
}

/* An elapsed time may run past a day. */
static int parse_time_alone(const char *cell, double *days) { return parse_time(cell, 999, days); }

int is_time(const char *cell) {
    double days;
    return parse_time_alone(cell, &days);
}

int parse_date(const char *cell, date_form form, double *days) {
    const field first_day = {1, 1};
    const char *at = cell;
    field f[3];
    char marks[2] = {0, 0};
    int count = 0, has_name = 0;
    double time = 0;
    if (form == DATES_COMPACT || (strspn(cell, DIGITS) == 8 && cell[8] == 'T'))
        return parse_compact(cell, days);
    if (parse_time_alone(cell, days)) return 1;
    for (;;) {
        if (!take_field(&at, &f[count])) return 0;
        has_name |= f[count].digits == 0;
        if (++count == 3 || !*at) break;
        if (!strchr("-/., ", *at)) return 0;
        marks[count - 1] = *at++, at += *at == ' ';
    }
    /* Digits alone must not be taken from a number such as 2021.01, or from a list. */
    if (count == 1 || (!has_name && !strchr(count == 2 ? "-/" : "-/.", marks[0]))) return 0;
    if (count == 2) {
        int year = f[0].digits == 4 ? 0 : 1;
        return (f[year].digits == 4 || f[0].digits == 0) &&
               from_fields(f[year], f[1 - year], first_day, days);
    }
    if (!has_name && marks[0] != marks[1]) return 0;
    at += at[0] == ',' && at[1] == ' ';
    if (*at && !(strchr("T ", *at) && parse_time(at + 1, 24, &time))) return 0;
    if (!in_order(f, form, days)) return 0;
    *days += time;
    return 1;
}
