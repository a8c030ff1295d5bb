/*
 * replay LIBRARY.so CALLS.jsonl [THREADS | spoiled]
 *
 * Replays calls recorded from the original routines (calls/README.md has the format): first with
 * floating-point traps on, then with them off in THREADS threads at once, which must get the same
 * bits. Each array is a heap block of exactly its size, so that Valgrind sees any overrun.
 * With `spoiled`, one input at a time is replaced by NaN, infinity, an extreme value or a tie. Then
 * nothing may trap, hang or panic, and a NaN must come with a message and a failing flag.
 * The calls take REAL*4 if the library or their file has _r4 in its name.
 */
#define _GNU_SOURCE
#include <float.h>
#include <math.h>
#include <pthread.h>
#include <stdint.h>

#include "../host_mode.h"
#include "json.h"
#include "system.h"

enum { MAX_ARGUMENTS = 32, MAX_NAMES = 96, MAX_THREADS = 64, JUNK = -7777, SECONDS = 300, BAD_INPUT = 10 };

typedef struct {
    const char *name;
    int is_integer;
    size_t count;
    void *values;
} array;

typedef struct {
    array arrays[MAX_NAMES];
    size_t count;
} scope;

typedef struct {
    int traps;
    size_t failures;
    uint64_t digest;
    int is_spoiled, has_refused;
} run;

static void *library;
static int is_single;
static json *cases;
static size_t case_count;

/* Spoiled knots may make more pieces than the recorded arrays hold. */
static size_t spare_bytes;

static size_t bytes_of(const array *a) { return a->count * (a->is_integer || is_single ? 4 : 8); }

static double element(const array *a, size_t i) {
    if (a->is_integer) return ((int32_t *)a->values)[i];
    return is_single ? ((float *)a->values)[i] : ((double *)a->values)[i];
}

static array *find(scope *kept, const char *name) {
    for (size_t i = 0; i < kept->count; i++)
        if (strcmp(kept->arrays[i].name, name) == 0) return &kept->arrays[i];
    if (kept->count == MAX_NAMES) abort();
    kept->arrays[kept->count] = (array){.name = name};
    return &kept->arrays[kept->count++];
}

/* The function that `radius` describes, from this thread's latest three numbers. */
static __thread double radius_terms[3];

static double radius_r8(const double *v) {
    return radius_terms[0] + radius_terms[1] * cos(*v) + radius_terms[2] * sin(2 * *v);
}

static float radius_r4(const float *v) { return (float)radius_r8(&(double){*v}); }

static void *radius_function(const json *spec) {
    union { float (*r4)(const float *); double (*r8)(const double *); void *address; } function = {radius_r4};
    if (!is_single) function.r8 = radius_r8;
    for (size_t i = 0; spec->kind == OBJECT && i < 3; i++) radius_terms[i] = member(spec, "radius")->items[i].number;
    return function.address;
}

static void create(array *a, const json *spec) {
    const json *given = spec->kind == OBJECT ? member(spec, "from") : spec;
    int is_scalar = spec->kind == INTEGER || spec->kind == REAL;
    a->is_integer = spec->kind == OBJECT ? member(spec, "int")->kind != NOTHING : spec->kind == INTEGER;
    a->count = is_scalar ? 1 : given->count;
    if (spec->kind == OBJECT) a->count = (size_t)member(spec, a->is_integer ? "int" : "real")->number;
    free(a->values);
    a->values = checked(malloc(bytes_of(a) + spare_bytes));
    for (size_t i = 0; i < a->count; i++) {
        double value = is_scalar ? spec->number : i < given->count ? given->items[i].number : JUNK;
        if (a->is_integer) ((int32_t *)a->values)[i] = (int32_t)value;
        else if (is_single) ((float *)a->values)[i] = (float)value;
        else ((double *)a->values)[i] = value;
    }
}

/* The calling convention ignores surplus arguments, and the result of a subroutine is not used. */
#define FOUR(p, i) p[i], p[i + 1], p[i + 2], p[i + 3]
#define ALL(p) FOUR(p, 0), FOUR(p, 4), FOUR(p, 8), FOUR(p, 12), FOUR(p, 16), FOUR(p, 20), FOUR(p, 24), FOUR(p, 28)

static void call(void *address, void **p, int traps, void *result) {
    union { void *address; float (*r4)(); double (*r8)(); } routine = {address};
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(traps);
    if (is_single) *(float *)result = routine.r4(ALL(p));
    else *(double *)result = routine.r8(ALL(p));
    fedisableexcept(traps);
}

static int matches(const json *expected, const array *got, const char *where, run *run) {
    double scale = 1;
    for (size_t i = 0; i < expected->count; i++) scale = fmax(scale, fabs(expected->items[i].number));
    for (size_t i = 0; i < expected->count && i < got->count; i++) {
        const json *want = &expected->items[i];
        if (want->kind == NOTHING) continue;
        double value = element(got, i);
        double slack = want->kind == INTEGER ? 0 : scale * (is_single ? 2e-4 : 1e-8);
        if (!(fabs(value - want->number) <= slack)) {
            printf("%s: %s(%zu) is %.13g, not %.13g\n", where, got->name, i + 1, value, want->number);
            return 0;
        }
        uint64_t bits;
        memcpy(&bits, &value, sizeof bits);
        run->digest = (run->digest ^ bits) * 0x100000001b3u + (run->digest >> 32);
    }
    return 1;
}

static char *last_error(void) {
    union { void *address; char *(*function)(void); } found = {dlsym(library, "shinai_last_error")};
    return found.function();
}

static int is_honest(const json *expect, scope *kept, const char *where, run *run) {
    int has_nan = 0, has_flag = 0;
    for (size_t i = 0; i < expect->count; i++) {
        const json *expected = &expect->items[i];
        const array *got = find(kept, expected->key);
        for (size_t j = 0; j < expected->count && j < got->count; j++)
            has_nan |= expected->items[j].kind != NOTHING && isnan(element(got, j));
        if (strcmp(got->name, "iflag") == 0 || strcmp(got->name, "ierr") == 0) {
            has_flag = 1;
            run->has_refused = element(got, 0) != (strcmp(got->name, "iflag") == 0);
            /* PCHIP's positive codes are counts. */
            if (find(kept, "incfd")->values) run->has_refused = element(got, 0) < 0;
        } else if (strcmp(got->name, "ier") == 0) {
            has_flag = 1;
            run->has_refused = element(got, 0) == BAD_INPUT;
            /* Unlike FITPACK's, every code of gcvspl and cubgcv is a refusal. */
            if (find(kept, "wk")->values) run->has_refused = element(got, 0) != 0;
        }
    }
    const char *fault = strstr(last_error(), "internal error")             ? last_error()
                        : has_nan && has_flag && !run->has_refused         ? "NaN with success"
                        : (has_nan || run->has_refused) && !*last_error() ? "no message"
                                                                          : NULL;
    if (fault) printf("%s: %s\n", where, fault);
    return !fault;
}

static int step_passes(const json *step, scope *kept, const char *name, run *run) {
    const json *args = member(step, "args"), *expect = member(step, "expect");
    const json *unchanged = member(step, "unchanged");
    char symbol[32], where[128];
    snprintf(symbol, sizeof symbol, "%s_", member(step, "call")->text);
    snprintf(where, sizeof where, "%s: %s", name, symbol);
    void *routine = dlsym(library, symbol), *pointers[MAX_ARGUMENTS] = {0}, *before[MAX_ARGUMENTS];
    if (!routine || args->count > MAX_ARGUMENTS) {
        printf("%s cannot be called\n", where);
        return 0;
    }
    for (size_t i = 0; i < args->count; i++) {
        if (strcmp(args->items[i].key, "rad") == 0) {
            pointers[i] = radius_function(&args->items[i]);
            continue;
        }
        array *a = find(kept, args->items[i].key);
        if (args->items[i].kind != NOTHING) create(a, &args->items[i]);
        pointers[i] = a->values;
    }
    for (size_t i = 0; i < unchanged->count; i++) {
        const array *a = find(kept, unchanged->items[i].text);
        before[i] = memcpy(checked(malloc(bytes_of(a))), a->values, bytes_of(a));
    }
    array *result = find(kept, "result");
    create(result, &(json){.kind = REAL});
    if (run->is_spoiled) *last_error() = '\0';
    call(routine, pointers, run->traps, result->values);

    /* A spoiled option can turn an input of FITPACK's into an output. */
    int passes = 1, may_write = run->is_spoiled && member(expect, "ier")->kind != NOTHING &&
                                element(find(kept, "ier"), 0) != BAD_INPUT;
    for (size_t i = 0; i < unchanged->count; i++) {
        const array *a = find(kept, unchanged->items[i].text);
        /* The hint of GCVSPL's splder stays only while it is right, or is not needed. */
        int is_hint = run->is_spoiled && !strcmp(a->name, "l") && member(args, "ider")->kind != NOTHING;
        if (!may_write && !is_hint && memcmp(before[i], a->values, bytes_of(a)) != 0) {
            printf("%s changed %s\n", where, a->name);
            passes = 0;
        }
        free(before[i]);
    }
    if (run->is_spoiled) return passes && is_honest(expect, kept, where, run);
    for (size_t i = 0; passes && i < expect->count; i++)
        passes = matches(&expect->items[i], find(kept, expect->items[i].key), where, run);
    return passes;
}

static int case_passes(const json *recorded, run *run) {
    const json *steps = member(recorded, "steps");
    scope kept = {.count = 0};
    int passes = 1;
    run->has_refused = 0;
    for (size_t i = 0; passes && !run->has_refused && i < steps->count; i++)
        passes = step_passes(&steps->items[i], &kept, member(recorded, "name")->text, run);
    for (size_t i = 0; i < kept.count; i++) free(kept.arrays[i].values);
    return passes;
}

/* Tries each bad value in one place of one argument. Integers only shrink, as sizes may. */
static int survives(const json *recorded, json *argument, size_t place, run *run) {
    json *spoiled = argument->kind == LIST ? &argument->items[place % argument->count] : argument;
    const double good = spoiled->number, huge = is_single ? FLT_MAX : DBL_MAX;
    const double tie = argument->kind == LIST && spoiled > argument->items ? spoiled[-1].number : 0;
    const double bad[] = {0, -1, NAN, INFINITY, -INFINITY, huge, -huge, sqrt(huge), 1 / huge, tie};
    int passes = 1;
    for (size_t i = 0; passes && i < (argument->kind == INTEGER ? 2 : sizeof bad / sizeof *bad); i++) {
        spoiled->number = bad[i];
        passes = case_passes(recorded, run);
        if (!passes) printf("    with %g in %s\n", bad[i], argument->key);
    }
    spoiled->number = good;
    return passes;
}

/* SLATEC's options that turn an input into an output, and PCHIP's slopes, whose spare rows are kept. */
static int is_spared(const json *step, const char *name) {
    if (!strcmp(name, "d")) return member(member(step, "args"), "incfd")->kind != NOTHING &&
                                   member(member(step, "expect"), "d")->kind != NOTHING;
    return !strcmp(name, "skip") || !strcmp(name, "knotyp") || !strcmp(name, "iflag");
}

static int survives_all(const json *recorded, size_t place, run *run) {
    const json *steps = member(recorded, "steps");
    for (size_t i = 0; i < steps->count; i++) {
        const json *args = member(&steps->items[i], "args");
        for (json *argument = args->items; argument < args->items + args->count; argument++) {
            if (argument->kind == NOTHING || argument->kind == OBJECT || is_spared(&steps->items[i], argument->key)) continue;
            size_t last = argument->count - 1;
            if (!survives(recorded, argument, place, run)) return 0;
            if (argument->kind == LIST && !(survives(recorded, argument, 0, run) &&
                                            survives(recorded, argument, last, run))) return 0;
        }
    }
    return 1;
}

static void *replay_all(void *outcome) {
    run *run = outcome;
    for (size_t c = 0; c < case_count; c++)
        run->failures += !(run->is_spoiled ? survives_all(&cases[c], c, run) : case_passes(&cases[c], run));
    return NULL;
}

static int threads_agree(int count, const run *serial) {
    pthread_t threads[MAX_THREADS];
    run runs[MAX_THREADS] = {{0}};
    int agree = 1;
    for (int i = 0; i < count; i++)
        if (pthread_create(&threads[i], NULL, replay_all, &runs[i]) != 0) abort();
    for (int i = 0; i < count; i++) {
        pthread_join(threads[i], NULL);
        agree &= runs[i].failures == 0 && runs[i].digest == serial->digest;
    }
    if (!agree) puts("threads did not get the serial results");
    return agree;
}

int main(int argc, char **argv) {
    int thread_count = argc > 3 ? atoi(argv[3]) : 0;
    FILE *file = argc > 2 ? fopen(argv[2], "r") : NULL;
    if (!file || thread_count > MAX_THREADS) {
        fputs("usage: replay LIBRARY.so CALLS.jsonl [THREADS | spoiled]\n", stderr);
        return 2;
    }
    if (!(library = dlopen(argv[1], RTLD_NOW))) {
        fprintf(stderr, "%s\n", dlerror());
        return 2;
    }
    is_single = strstr(basename(argv[1]), "_r4") || strstr(basename(argv[2]), "_r4");
    alarm(SECONDS);

    char *text = NULL;
    size_t capacity = 0;
    if (getdelim(&text, &capacity, '\0', file) < 0) return 2;
    fclose(file);
    for (char *at = text; next_token(&at); case_count++) {
        cases = checked(realloc(cases, (case_count + 1) * sizeof *cases));
        cases[case_count] = parse(&at);
    }

    run serial = {.traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW};
    serial.is_spoiled = argc > 3 && strcmp(argv[3], "spoiled") == 0;
    spare_bytes = serial.is_spoiled ? 4096 : 0;
    replay_all(&serial);
    int passes = case_count > 0 && serial.failures == 0 && threads_agree(thread_count, &serial);
    if (!passes || thread_count > 0)
        printf("%s: %zu of %zu recorded cases pass\n", basename(argv[1]), case_count - serial.failures, case_count);
    for (size_t c = 0; c < case_count; c++) free_json(&cases[c]);
    free(cases);
    free(text);
    return !passes;
}
