#include "rules/sampling/picks.h"

/* The piece at `place` in a shuffle that stores only what has moved. */
static uint32_t piece_at(GHashTable *moved, uint32_t place)
{
    const uint32_t *piece = g_hash_table_lookup(moved, &place);
    return piece != NULL ? *piece : place;
}

/* A Fisher-Yates shuffle, cut short. GRand's sequence for a seed is fixed across GLib's releases.
 */
GArray *lcm_picks_draw(uint32_t seed, uint32_t lot_size, uint32_t carton_size, uint32_t count)
{
    const uint32_t per_carton = carton_size > 0 ? carton_size : lot_size;
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GHashTable) moved = g_hash_table_new_full(g_int_hash, g_int_equal, g_free, g_free);
    GArray *picks = g_array_new(FALSE, FALSE, sizeof(LcmPick));
    for (uint32_t i = 0; i < MIN(count, lot_size); i++) {
        const uint32_t place = (uint32_t)g_rand_int_range(random, (int32_t)i, (int32_t)lot_size);
        const uint32_t piece = piece_at(moved, place);
        const uint32_t displaced = piece_at(moved, i);
        g_hash_table_insert(moved, g_memdup2(&place, sizeof place),
                            g_memdup2(&displaced, sizeof displaced));
        const LcmPick pick = {i + 1, piece / per_carton + 1, piece % per_carton + 1};
        g_array_append_val(picks, pick);
    }
    return picks;
}

static int compare_places(const void *a, const void *b)
{
    const LcmPick *first = a;
    const LcmPick *second = b;
    if (first->carton != second->carton)
        return first->carton < second->carton ? -1 : 1;
    return first->position < second->position ? -1 : 1;
}

void lcm_picks_sort_by_place(GArray *picks)
{
    g_array_sort(picks, compare_places);
}
