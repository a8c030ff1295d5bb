/*
 * de Boor's PPPACK.
 *
 * Every argument goes by reference, arrays are column-major, and indices start at 1. An output
 * may be the same array as an input. Pointers are not checked. On a failure, a routine sets its
 * flag or else fills its result with NaN, and shinai_last_error() of shinai.h names the cause.
 *
 * libshinai has the prefixed names. For the classic ones (lower case and an underscore), link a
 * drop-in library and define its macro before including this file:
 *     SHINAI_PPPACK_R8       -lshinai_pppack_r8       double
 *     SHINAI_PPPACK_R4       -lshinai_pppack_r4       float
 *
 * Part of Shinai. MIT OR Apache-2.0.
 */

/* Written by `make bindings` from src/legacy/pppack/routines.txt. Do not edit. */

#ifndef SHINAI_PPPACK_H
#define SHINAI_PPPACK_H

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Simple knots with k-fold ends.
 */
void shinai_pppack_l2knts(const double *breaks, const int *l, const int *k, double *t, int *n);
void shinai_pppack_l2knts_r4(const float *breaks, const int *l, const int *k, float *t, int *n);

#if defined(SHINAI_PPPACK_R8)
void l2knts_(const double *breaks, const int *l, const int *k, double *t, int *n);
#elif defined(SHINAI_PPPACK_R4)
void l2knts_(const float *breaks, const int *l, const int *k, float *t, int *n);
#endif

#ifdef __cplusplus
}
#endif

#endif
