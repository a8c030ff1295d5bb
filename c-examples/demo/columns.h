/* Which columns are x, y and sigma, and which decimal mark they use. */
#ifndef COLUMNS_H
#define COLUMNS_H

#include "table.h"

enum { ROLE_X, ROLE_Y, ROLE_SIGMA, ROLE_COUNT };

#define NO_COLUMN ((size_t)-1)

typedef struct {
    size_t of[ROLE_COUNT]; /* sigma's may be NO_COLUMN */
    int sigma_is_guess;    /* nothing but its place says that it is sigma */
    char decimal;
    date_form dates[ROLE_COUNT];
    size_t clock; /* the times of day that go with x, or NO_COLUMN */
} roles;

roles assign_columns(const table *t, const settings *given);

#endif
