#include "station/vision/numbers.h"

#include <math.h>

/* Hoare's selection. */
float lcm_quantile(float *values, size_t count, double share)
{
    if (count == 0)
        return 0;
    const ptrdiff_t wanted = (ptrdiff_t)fmin(share * (double)count, (double)count - 1);
    for (ptrdiff_t low = 0, high = (ptrdiff_t)count - 1; low < high;) {
        const float pivot = values[wanted];
        ptrdiff_t left = low;
        ptrdiff_t right = high;
        while (left <= right) {
            while (values[left] < pivot)
                left++;
            while (values[right] > pivot)
                right--;
            if (left <= right) {
                const float held = values[left];
                values[left++] = values[right];
                values[right--] = held;
            }
        }
        low = right < wanted ? left : low;
        high = wanted < left ? right : high;
    }
    return values[wanted];
}

/* Only the lower triangle is kept. */
void lcm_least_squares_add(LcmLeastSquares *problem, const double *terms, double value,
                           double weight)
{
    for (int i = 0; i < problem->size; i++) {
        const double term = weight * terms[i];
        for (int j = 0; j <= i; j++)
            problem->matrix[i][j] += term * terms[j];
        problem->vector[i] += term * value;
    }
}

void lcm_least_squares_pull(LcmLeastSquares *problem, int unknown, double value, double weight)
{
    problem->matrix[unknown][unknown] += weight;
    problem->vector[unknown] += weight * value;
}

/* Cholesky's method. */
bool lcm_least_squares_solve(LcmLeastSquares *problem, double *unknowns)
{
    double(*lower)[LCM_MAX_UNKNOWNS] = problem->matrix;
    for (int i = 0; i < problem->size; i++) {
        for (int j = 0; j <= i; j++) {
            double sum = lower[i][j];
            for (int k = 0; k < j; k++)
                sum -= lower[i][k] * lower[j][k];
            if (i == j && !(sum > 0 && isfinite(sum)))
                return false;
            lower[i][j] = i == j ? sqrt(sum) : sum / lower[j][j];
        }
        unknowns[i] = problem->vector[i];
        for (int k = 0; k < i; k++)
            unknowns[i] -= lower[i][k] * unknowns[k];
        unknowns[i] /= lower[i][i];
    }
    for (int i = problem->size - 1; i >= 0; i--) {
        for (int k = i + 1; k < problem->size; k++)
            unknowns[i] -= lower[k][i] * unknowns[k];
        unknowns[i] /= lower[i][i];
        if (!isfinite(unknowns[i]))
            return false;
    }
    return true;
}

LcmSpread lcm_moments_spread(const LcmMoments *moments)
{
    const double x = moments->x / moments->count;
    const double y = moments->y / moments->count;
    const double xx = moments->xx / moments->count - x * x;
    const double yy = moments->yy / moments->count - y * y;
    const double xy = moments->xy / moments->count - x * y;
    const double difference = hypot((xx - yy) / 2, xy);
    return (LcmSpread){x, y, atan2(2 * xy, xx - yy) / 2, fmax((xx + yy) / 2 + difference, 0),
                       fmax((xx + yy) / 2 - difference, 0)};
}
