/* The POSIX calls of replay.c, and stand-ins for them on Windows. */
#ifndef SYSTEM_H
#define SYSTEM_H

#ifndef _WIN32
#include <dlfcn.h>
#include <unistd.h>
#else
#include <ctype.h>
#include <libgen.h>

#include "json.h"

/* The names in windows.h clash with those of json.h. */
__declspec(dllimport) void *LoadLibraryA(const char *file);
__declspec(dllimport) void *GetProcAddress(void *library, const char *name);

#define dlopen(file, flags) LoadLibraryA(file)
#define dlerror() "the library or one that it needs is missing"
/* Whoever runs it sets the time limit. */
#define alarm(seconds) (void)(seconds)

/* With INTEL_NAMES in the environment, it finds CURFIT for curfit_. */
static void *dlsym(void *library, const char *name) {
    if (strncmp(name, "shinai_", strlen("shinai_")) == 0) return GetProcAddress(LoadLibraryA("shinai.dll"), name);
    if (!getenv("INTEL_NAMES")) return GetProcAddress(library, name);
    char upper[32] = "";
    for (size_t i = 0; name[i + 1] && i + 1 < sizeof upper; i++) upper[i] = (char)toupper(name[i]);
    return GetProcAddress(library, upper);
}

/* Only for a delimiter that the file lacks: it reads all of it. */
static long getdelim(char **text, size_t *capacity, int delimiter, FILE *file) {
    if (delimiter != '\0' || fseek(file, 0, SEEK_END) != 0) return -1;
    *capacity = (size_t)ftell(file) + 1;
    rewind(file);
    *text = checked(calloc(*capacity, 1));
    return (long)fread(*text, 1, *capacity - 1, file);
}
#endif

#endif
