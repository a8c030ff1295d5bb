#include "settings.h"

#include <math.h>
#include <string.h>

#include "cell.h"
#include "support.h"

static const char *value_of(const char *argument, const char *name) {
    size_t length = strlen(name);
    return strncmp(argument, name, length) == 0 && argument[length] == '=' ? argument + length + 1
                                                                           : NULL;
}

static char separator_from(const char *value) {
    static const char *const names[] = {"comma", "semicolon", "tab", "space", "bar"};
    for (int k = 0; k < 5; k++) {
        char mark = ",;\t |"[k];
        if (strcmp(value, names[k]) == 0 || (value[0] == mark && !value[1])) return mark;
    }
    fail("SEPARATOR=%s should be comma, semicolon, tab, space or bar", value);
}

static char decimal_from(const char *value) {
    if (strcmp(value, "point") == 0 || strcmp(value, ".") == 0) return '.';
    if (strcmp(value, "comma") == 0 || strcmp(value, ",") == 0) return ',';
    fail("DECIMAL=%s should be point or comma", value);
}

static missing_rule missing_from(const char *value) {
    if (strcmp(value, "skip") == 0) return MISSING_SKIP;
    if (strcmp(value, "keep") == 0) return MISSING_KEEP;
    fail("MISSING=%s should be skip or keep", value);
}

static date_form dates_from(const char *value) {
    if (same_text(value, "dmy")) return DATES_DMY;
    if (same_text(value, "mdy")) return DATES_MDY;
    if (same_text(value, "ymd")) return DATES_YMD;
    if (same_text(value, "none")) return DATES_NONE;
    fail("DATES=%s should be dmy, mdy, ymd or none", value);
}

static double noise_from(const char *value) {
    char *end;
    double noise = strtod(value, &end);
    if (*end || !(noise > 0) || isinf(noise))
        fail("NOISE=%s should be a positive number, such as 0.4", value);
    return noise;
}

static int robust_from(const char *value) {
    if (same_text(value, "yes") || strcmp(value, "1") == 0) return 1;
    if (same_text(value, "no") || strcmp(value, "0") == 0) return 0;
    fail("ROBUST=%s should be yes or no", value);
}

static size_t line_from(const char *argument, const char *value) {
    size_t line = whole_number(value);
    if (line == 0) fail("%s should be a line number, counted from 1", argument);
    return line;
}

settings read_settings(int count, char **arguments) {
    settings given = {0};
    for (int k = 1; k < count; k++) {
        const char *argument = arguments[k], *equals = strchr(argument, '='), *value;
        if (equals && !equals[1]) continue;
        if ((value = value_of(argument, "DATA"))) given.data = value;
        else if ((value = value_of(argument, "PLOT"))) given.plot = value;
        else if ((value = value_of(argument, "X"))) given.x = value;
        else if ((value = value_of(argument, "Y"))) given.y = value;
        else if ((value = value_of(argument, "SIGMA"))) given.sigma = value;
        else if ((value = value_of(argument, "NOISE"))) given.noise = noise_from(value);
        else if ((value = value_of(argument, "ROBUST"))) given.is_robust = robust_from(value);
        else if ((value = value_of(argument, "SEPARATOR"))) given.separator = separator_from(value);
        else if ((value = value_of(argument, "DECIMAL"))) given.decimal = decimal_from(value);
        else if ((value = value_of(argument, "MISSING"))) given.missing = missing_from(value);
        else if ((value = value_of(argument, "DATES"))) given.dates = dates_from(value);
        else if ((value = value_of(argument, "FIRST_LINE")))
            given.first_line = line_from(argument, value);
        else if ((value = value_of(argument, "LAST_LINE")))
            given.last_line = line_from(argument, value);
        else fail("%s is not a setting: see docs/demo.md", argument);
    }
    if (!given.data)
        fail("usage: demo DATA=file [PLOT=file.svg] [NAME=value]...; see docs/demo.md");
    if (given.noise > 0 && given.sigma && strcmp(given.sigma, "none") != 0)
        fail("give SIGMA (a column) or NOISE (one value for all points), not both");
    if (!given.plot) given.plot = "demo.svg";
    return given;
}
