/* loaded LIBRARY.so: a host that loads the library with dlopen, and runs short of memory or of keys. */
#include <dlfcn.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "shinai_gcvspl.h"
#include "shinai_pppack.h"

static void *library;

/* Every call, even that in EXPECT_MESSAGE, goes through dlsym. */
#define LOADED(name) (__extension__(__typeof__(name) *) dlsym(library, #name))
#include "shinai.h"
#define shinai_last_error() (library ? LOADED(shinai_last_error)() : "")
#include "../legacy/expect.h"

/* The loader allocates through these too. */
static __thread int is_starved;
static void *watched;
void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_memalign(size_t, size_t), __libc_free(void *);
void *malloc(size_t size) { return is_starved ? NULL : __libc_malloc(size); }
void *calloc(size_t count, size_t size) { return is_starved ? NULL : __libc_calloc(count, size); }
void *memalign(size_t alignment, size_t size) { return is_starved ? NULL : __libc_memalign(alignment, size); }
void free(void *block) {
    if (block == watched) watched = NULL;
    __libc_free(block);
}

enum { N = 8, MOST_KEYS = 4096 };
static const double x[N] = {0, 1, 2, 3, 4, 5, 6, 7}, ones[N] = {1, 1, 1, 1, 1, 1, 1, 1};
static const char *path;

static void load(void) { EXPECT((library = dlopen(path, RTLD_NOW)) != NULL); }

static void unload(void) {
    void *loaded = library;
    library = NULL;
    EXPECT(dlclose(loaded) == 0 && dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL);
}

static shinai_status interpolate(int degree) {
    shinai_curve *curve;
    shinai_status status = LOADED(shinai_interpolate)(N, 1, x, x, degree, NULL, &curve);
    LOADED(shinai_curve_free)(curve);
    return status;
}

static void *fail_by_name(void *unused) {
    EXPECT(interpolate(-7) == SHINAI_ERROR_BAD_DEGREE);
    EXPECT_MESSAGE("degree = -7");
    return unused;
}

static void on_new_thread(void *(*work)(void *)) {
    pthread_t thread;
    EXPECT(pthread_create(&thread, NULL, work, NULL) == 0 && pthread_join(thread, NULL) == 0);
}

/* Each routine that keeps something for its thread. */
static void *start_without_memory(void *unused) {
    double b[4], c[N], work[6 * (2 * N + 1) + N];
    int flag;
    is_starved = 1;
    EXPECT(*shinai_last_error() == '\0');
    LOADED(shinai_pppack_bsplvb)(x, INT(4), INT(1), REAL(3), INT(4), b);
    EXPECT_NEAR(b[1], 2.0 / 3, 1e-15);
    LOADED(shinai_pppack_bsplvb)(x, INT(2), INT(1), REAL(3), INT(4), b);
    LOADED(shinai_pppack_bsplvb)(x, INT(3), INT(2), REAL(3), INT(4), b);
    EXPECT_NEAR(b[1], 0.5, 1e-15);
    EXPECT(interpolate(3) == SHINAI_ERROR_OUT_OF_MEMORY);
    EXPECT_MESSAGE("out of memory");
    LOADED(shinai_gcvspl_gcvspl)(x, x, INT(N), ones, ones, INT(2), INT(N), INT(1), INT(1), REAL(1), c, INT(N), work, &flag);
    EXPECT(flag != 0);
    is_starved = 0;
    EXPECT_MESSAGE("out of memory");
    EXPECT(interpolate(3) == SHINAI_OK && *shinai_last_error() == '\0');
    return fail_by_name(unused);
}

static pthread_key_t keys[MOST_KEYS];

static int take_all_keys(void) {
    int count = 0;
    while (count < MOST_KEYS && pthread_key_create(&keys[count], NULL) == 0) count++;
    return count;
}

static int give_back(int count) {
    for (int i = 0; i < count; i++) pthread_key_delete(keys[i]);
    return count;
}

static void run_out_of_keys(void) {
    int count = take_all_keys();
    EXPECT(interpolate(3) == SHINAI_OK && interpolate(-7) == SHINAI_ERROR_BAD_DEGREE);
    EXPECT_MESSAGE("thread keys");
    give_back(count);
    fail_by_name(NULL);
}

static void *watch_message(void *unused) {
    watched = (void *)shinai_last_error();
    return fail_by_name(unused);
}

static void keep_messages_apart(void) {
    const char *early = shinai_last_error();
    EXPECT(interpolate(-1) < 0);
    on_new_thread(watch_message);
    EXPECT(strstr(early, "degree = -1") != NULL && watched == NULL);

    int status;
    if (fork() == 0) {
        EXPECT_MESSAGE("degree = -1");
        on_new_thread(fail_by_name);
        exit(0);
    }
    EXPECT(wait(&status) > 0 && status == 0);
}

static pthread_barrier_t meeting;

static void *outlive_the_library(void *unused) {
    fail_by_name(NULL);
    pthread_barrier_wait(&meeting);
    pthread_barrier_wait(&meeting);
    return unused;
}

static void read_message_at_exit(void) { EXPECT_MESSAGE("degree = -7"); }

int main(int count, char **arguments) {
    EXPECT(count == 2);
    path = arguments[1];
    int free_keys = give_back(take_all_keys());

    load();
    on_new_thread(start_without_memory);
    unload();
    load();
    run_out_of_keys();
    unload();
    load();
    keep_messages_apart();

    pthread_t thread;
    pthread_barrier_init(&meeting, NULL, 2);
    EXPECT(pthread_create(&thread, NULL, outlive_the_library, NULL) == 0);
    pthread_barrier_wait(&meeting);
    unload();
    pthread_barrier_wait(&meeting);
    EXPECT(pthread_join(thread, NULL) == 0);
    EXPECT(give_back(take_all_keys()) == free_keys);

    atexit(read_message_at_exit);
    load();
    fail_by_name(NULL);
    return 0;
}
