/* Small numerical tools for the rest of this folder. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { LCM_MAX_UNKNOWNS = 16 };

/* The value that `share` of them lie below; 0 if there are none. Reorders `values`. */
float lcm_quantile(float *values, size_t count, double share);

/* The normal equations of a weighted least-squares problem. Start it zeroed, but for `size`. */
typedef struct {
    int size;
    double matrix[LCM_MAX_UNKNOWNS][LCM_MAX_UNKNOWNS];
    double vector[LCM_MAX_UNKNOWNS];
} LcmLeastSquares;

/* Asks that the sum of `terms` times the unknowns be `value`. */
void lcm_least_squares_add(LcmLeastSquares *problem, const double *terms, double value,
                           double weight);

/* Asks that one unknown be `value`. */
void lcm_least_squares_pull(LcmLeastSquares *problem, int unknown, double value, double weight);

/* False if the unknowns are not determined. Spoils `problem`. */
bool lcm_least_squares_solve(LcmLeastSquares *problem, double *unknowns);

/* Sums over some points. Start it zeroed. */
typedef struct {
    double count, x, y, xx, yy, xy;
} LcmMoments;

static inline void lcm_moments_add(LcmMoments *moments, double x, double y)
{
    *moments = (LcmMoments){moments->count + 1,  moments->x + x,      moments->y + y,
                            moments->xx + x * x, moments->yy + y * y, moments->xy + x * y};
}

/* Their middle, the direction in which they spread most, and their variances along and aside. */
typedef struct {
    double x, y, angle, along, aside;
} LcmSpread;

/* There is at least one point. */
LcmSpread lcm_moments_spread(const LcmMoments *moments);
