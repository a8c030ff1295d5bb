/*
 * The cubic spline of Forsythe, Malcolm and Moler (Computer Methods for Mathematical Computations).
 *
 * Piece i is y(i) + b(i) u + c(i) u^2 + d(i) u^3, in the distance u from x(i). Neither routine has
 * a flag.
 *
 * Every argument goes by reference, arrays are column-major, and indices start at 1. An output
 * may be the same array as an input. Pointers are not checked. On a failure, a routine sets its
 * flag or else fills its result with NaN, and shinai_last_error() of shinai.h names the cause.
 *
 * libshinai has the prefixed names. For the classic ones (lower case and an underscore), link a
 * drop-in library and define its macro before including this file:
 *     SHINAI_FMM_R8    -lshinai_fmm_r8    double
 *     SHINAI_FMM_R4    -lshinai_fmm_r4    float
 *
 * Part of Shinai. MIT OR Apache-2.0.
 */

/* Written by `make bindings` from src/legacy/fmm. Do not edit. */

#ifndef SHINAI_FMM_H
#define SHINAI_FMM_H

#ifdef __cplusplus
extern "C" {
#endif

/**
 * b(n), c(n) and d(n) of the cubic through (x(i), y(i)). Each end piece has the third
 * derivative of the cubic through the four points at that end. Three points give a parabola,
 * two a line, and with fewer nothing is written. Entry n is the last piece, about x(n).
 * x may increase or decrease.
 */
void shinai_fmm_spline(const int *n, const double *x, const double *y, double *b, double *c,
    double *d);
void shinai_fmm_spline_r4(const int *n, const float *x, const float *y, float *b, float *c,
    float *d);

/**
 * The value at u of entry i, for the largest i with x(i) <= u, or 1 if there is none.
 * x must increase.
 */
double shinai_fmm_seval(const int *n, const double *u, const double *x, const double *y,
    const double *b, const double *c, const double *d);
float shinai_fmm_seval_r4(const int *n, const float *u, const float *x, const float *y,
    const float *b, const float *c, const float *d);

#if defined(SHINAI_FMM_R8)
void spline_(const int *n, const double *x, const double *y, double *b, double *c, double *d);
double seval_(const int *n, const double *u, const double *x, const double *y, const double *b,
    const double *c, const double *d);
#elif defined(SHINAI_FMM_R4)
void spline_(const int *n, const float *x, const float *y, float *b, float *c, float *d);
float seval_(const int *n, const float *u, const float *x, const float *y, const float *b,
    const float *c, const float *d);
#endif

#ifdef __cplusplus
}
#endif

#endif
