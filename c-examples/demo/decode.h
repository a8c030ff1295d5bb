/* From a file's bytes to plain text. */
#ifndef DECODE_H
#define DECODE_H

/* The text of a UTF-8, UTF-16, UTF-32 or single-byte file, to be freed. It is valid UTF-8, its
 * lines end in \n, and typographic minus signs, spaces and full-width forms have become ASCII.
 * A space that may not break a number becomes DIGIT_SPACE. */
char *read_text(const char *path);

#define DIGIT_SPACE '\x1f'

/* A valid UTF-8 copy of a string in an unknown encoding, to be freed. */
char *to_utf8(const char *bytes);

#endif
