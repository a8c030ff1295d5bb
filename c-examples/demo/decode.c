#include "decode.h"

#include <errno.h>
#include <string.h>

#include "support.h"

enum { REPLACEMENT = 0xfffd };

typedef struct {
    const unsigned char *at, *end;
    int unit, big_endian; /* the bytes in a code unit, and their order */
} source;

static unsigned char *read_bytes(const char *path, size_t *size) {
    FILE *file = fopen(path, "rb");
    unsigned char *bytes = NULL;
    size_t capacity = 0, got;
    if (!file) fail("cannot open %s: %s", path, strerror(errno));
    *size = 0;
    do {
        bytes = grow(bytes, &capacity, *size, 1);
        *size += got = fread(bytes + *size, 1, capacity - *size, file);
    } while (got > 0);
    if (ferror(file)) fail("cannot read %s: %s", path, strerror(errno));
    fclose(file);
    return bytes;
}

static int starts_with(const source *s, const char *mark, size_t length) {
    return (size_t)(s->end - s->at) >= length && memcmp(s->at, mark, length) == 0;
}

/* By the byte-order mark, or else by the zero bytes that ASCII has in UTF-16. */
static void detect_encoding(source *s) {
    size_t size = (size_t)(s->end - s->at), zeros[2] = {0, 0};
    for (size_t i = 0; i < size; i++) zeros[i % 2] += s->at[i] == 0;
    if (starts_with(s, "\xff\xfe\0\0", 4)) s->unit = 4;
    else if (starts_with(s, "\0\0\xfe\xff", 4)) s->unit = 4, s->big_endian = 1;
    else if (starts_with(s, "\xff\xfe", 2)) s->unit = 2;
    else if (starts_with(s, "\xfe\xff", 2)) s->unit = 2, s->big_endian = 1;
    else if (zeros[1] > size / 4 && zeros[0] < size / 16) s->unit = 2;
    else if (zeros[0] > size / 4 && zeros[1] < size / 16) s->unit = 2, s->big_endian = 1;
}

static unsigned long next_unit(source *s) {
    unsigned long unit = 0;
    if (s->end - s->at < s->unit) return s->at = s->end, REPLACEMENT;
    for (int k = 0; k < s->unit; k++) unit = unit << 8 | s->at[s->big_endian ? k : s->unit - 1 - k];
    s->at += s->unit;
    return unit;
}

/* A byte that is not UTF-8 counts as Windows-1252. A wrong guess can spoil only a name. */
static unsigned long next_utf8(source *s) {
    unsigned long first = *s->at++, code;
    int more = first >= 0xf0 ? 3 : first >= 0xe0 ? 2 : 1, k = 0;
    if (first < 0x80) return first;
    code = first & (0x3fu >> more);
    for (; k < more && k < s->end - s->at && (s->at[k] & 0xc0) == 0x80; k++)
        code = code << 6 | (s->at[k] & 0x3f);
    if (first >= 0xc2 && first <= 0xf4 && k == more && code >= 0x80) return s->at += more, code;
    return first == 0x96 ? 0x2013 : first == 0x92 ? 0x2019 : first < 0xa0 ? REPLACEMENT : first;
}

static unsigned long next_character(source *s) {
    unsigned long code = s->unit == 1 ? next_utf8(s) : next_unit(s);
    if (s->unit == 2 && code >> 10 == 0x36) {
        source ahead = *s;
        unsigned long low = next_unit(&ahead);
        if (low >> 10 == 0x37) *s = ahead, code = 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
    }
    return code >> 11 == 0x1b || code >> 1 == 0x7fff || code > 0x10ffff ? REPLACEMENT : code;
}

static unsigned long plain_form(unsigned long code) {
    if (code >= 0xff01 && code <= 0xff5e) return code - 0xfee0;
    switch (code) {
    case 0x2010:
    case 0x2011:
    case 0x2012:
    case 0x2013:
    case 0x2212: return '-';
    case 0xa0:
    case 0x2007:
    case 0x2009:
    case 0x202f: return DIGIT_SPACE;
    case 0x2019: return '\'';
    case 0x3000:
    case '\f':
    case '\v': return ' ';
    case '\r':
    case 0x2028: return '\n';
    default: return code;
    }
}

/* Byte-order marks, direction marks, and the mark that ends a DOS file. */
static int is_invisible(unsigned long code) {
    return code == 0xfeff || (code >= 0x200b && code <= 0x200f) || code == 0x1a;
}

static char *put_utf8(char *out, unsigned long code) {
    int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    *out++ = (char)(more ? (0xff80u >> more & 0xff) | code >> 6 * more : code);
    while (more-- > 0) *out++ = (char)(0x80 | (code >> 6 * more & 0x3f));
    return out;
}

char *read_text(const char *path) {
    size_t size, line = 1;
    unsigned char *bytes = read_bytes(path, &size);
    source s = {bytes, bytes + size, 1, 0};
    char *text = allocate(size, 3), *out = text;
    unsigned long previous = 0;
    if (starts_with(&s, "PK\3\4", 4) || starts_with(&s, "\xd0\xcf\x11\xe0", 4))
        fail("%s is a workbook or an archive, not text. Save the sheet as CSV.", path);
    if (starts_with(&s, "\x1f\x8b", 2)) fail("%s is compressed. Unpack it with gunzip.", path);
    detect_encoding(&s);
    while (s.at < s.end) {
        unsigned long code = next_character(&s), plain = plain_form(code);
        if (is_invisible(code) || (code == '\n' && previous == '\r')) plain = 0;
        else if (plain < ' ' && plain != '\n' && plain != '\t' && plain != DIGIT_SPACE)
            fail("%s, line %zu: character %lu is not text. Save the file as CSV in UTF-8.", path,
                 line, code);
        if (plain) out = put_utf8(out, plain);
        line += plain == '\n';
        previous = code;
    }
    free(bytes);
    return text;
}

char *to_utf8(const char *bytes) {
    size_t size = strlen(bytes);
    source s = {(const unsigned char *)bytes, (const unsigned char *)bytes + size, 1, 0};
    char *text = allocate(size, 3), *out = text;
    while (s.at < s.end) out = put_utf8(out, next_character(&s));
    return text;
}
