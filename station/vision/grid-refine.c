/* An edge lies where the plane is halfway between the dot that is on and the place beside it.
 * The edges of each quarter of a character make one match across and one down. */
#include "station/vision/grid.h"

#include "station/vision/numbers.h"

/* How wide an edge is in the plane, in dots, and how far out a single one may well be found. */
static const float edge_width = 0.7F;
static const float edge_deviation = 0.2F;

/* Aligning a character, in dots. Beyond half a dot it could not be told from the next dot along. */
enum { MOST_ALIGNING_ROUNDS = 4 };
static const float largest_offset = 0.48F;
static const float largest_stretch = 0.1F;
static const float settled_shift = 0.05F;
static const float neighbour_say = 0.1F;

typedef struct {
    float x, y;  /* in the character */
    float rise;  /* from outside to inside */
    float reach; /* how much further out than expected it is, in dots */
    uint32_t group;
    uint8_t side; /* left, right, top, bottom */
} Edge;

enum { GROUPS_PER_CELL = 8 };

static bool is_off(const LcmDots *shown, uint32_t column, uint32_t row, int x, int y)
{
    return x < 0 || y < 0 || x >= LCM_CELL_COLUMNS || y >= LCM_CELL_ROWS ||
           lcm_dots_get(shown, column * LCM_CELL_COLUMNS + x, row * LCM_CELL_ROWS + y) ==
               LCM_DOT_OFF;
}

static size_t measure_cell(const LcmGrid *grid, const LcmPlane *plane, const LcmDots *shown,
                           uint32_t index, Edge *edges)
{
    static const int steps[4][2] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
    const uint32_t column = index % grid->columns;
    const uint32_t row = index / grid->columns;
    const LcmCell cell = lcm_grid_cell(grid, (int32_t)column, (int32_t)row);
    size_t count = 0;
    for (int dot = 0; dot < LCM_CELL_COLUMNS * LCM_CELL_ROWS; dot++) {
        const int x = dot % LCM_CELL_COLUMNS;
        const int y = dot / LCM_CELL_COLUMNS;
        if (lcm_dots_get(shown, column * LCM_CELL_COLUMNS + x, row * LCM_CELL_ROWS + y) !=
            LCM_DOT_ON)
            continue;
        const float inside =
            lcm_plane_at(plane, lcm_cell_place(&cell, (float)x + 0.5F, (float)y + 0.5F));
        for (uint8_t side = 0; side < 4; side++) {
            if (!is_off(shown, column, row, x + steps[side][0], y + steps[side][1]))
                continue;
            const float dx = (float)steps[side][0] / 2;
            const float dy = (float)steps[side][1] / 2;
            Edge *edge = &edges[count];
            *edge = (Edge){.x = (float)x + 0.5F + dx, .y = (float)y + 0.5F + dy, .side = side};
            const float middle = lcm_plane_at(plane, lcm_cell_place(&cell, edge->x, edge->y));
            const float outside = lcm_plane_at(
                plane, lcm_cell_place(&cell, edge->x + 0.9F * dx, edge->y + 0.9F * dy));
            edge->rise = inside - outside;
            if (edge->rise <= 0)
                continue;
            const float share = (middle - outside) / edge->rise - 0.5F;
            edge->reach = edge_width * CLAMP(share, -0.6F, 0.6F);
            edge->group = index * GROUPS_PER_CELL + (side / 2 * 4 + (x > 2) * 2 + (y > 3));
            count++;
        }
    }
    return count;
}

typedef struct {
    float weight, x, y, shift;
} Group;

/* Bright dots bloom, which moves all their edges outwards and says nothing of where they are. */
static void pool_edges(const Edge *edges, size_t count, Group *groups)
{
    float sample[256];
    const size_t stride = count / G_N_ELEMENTS(sample) + 1;
    size_t sampled = 0;
    for (size_t i = 0; i < count; i += stride)
        sample[sampled++] = edges[i].rise;
    const float full_rise = lcm_quantile(sample, sampled, 0.8);

    float reaches[4] = {0};
    float weights[4] = {0};
    for (int pass = 0; pass < 2; pass++)
        for (const Edge *edge = edges; edge < edges + count; edge++) {
            const float strength = MIN(edge->rise / full_rise, 1);
            const float weight = strength * strength;
            if (pass == 0) {
                reaches[edge->side] += weight * edge->reach;
                weights[edge->side] += weight;
                continue;
            }
            const int first = edge->side & 2;
            const float bloom = (reaches[first] / (weights[first] + 1) +
                                 reaches[first + 1] / (weights[first + 1] + 1)) /
                                2;
            Group *group = &groups[edge->group];
            group->weight += weight;
            group->x += weight * edge->x;
            group->y += weight * edge->y;
            group->shift +=
                weight * (edge->side % 2 == 1 ? edge->reach - bloom : bloom - edge->reach);
        }
}

static void add_group(const LcmGrid *grid, uint32_t index, const Group *group, GArray *matches)
{
    const uint32_t cell = index / GROUPS_PER_CELL;
    LcmMatch match = {
        .spot = {(int32_t)(cell % grid->columns), (int32_t)(cell / grid->columns),
                 group->x / group->weight, group->y / group->weight},
        .down = index % GROUPS_PER_CELL >= GROUPS_PER_CELL / 2,
        .deviation = edge_deviation / sqrtf(group->weight),
    };
    LcmSpot seen = match.spot;
    *(match.down ? &seen.y : &seen.x) += group->shift / group->weight;
    match.pixel = lcm_grid_place(grid, seen);
    g_array_append_val(matches, match);
}

/* GROUPS_PER_CELL for each character. */
static Group *measure_groups(const LcmGrid *grid, const LcmPlane *plane, const LcmDots *shown)
{
    const uint32_t cells = grid->columns * grid->rows;
    g_autofree Edge *edges = g_new(Edge, (size_t)shown->columns * shown->rows * 4);
    size_t count = 0;
    for (uint32_t cell = 0; cell < cells; cell++)
        count += measure_cell(grid, plane, shown, cell, edges + count);
    Group *groups = g_new0(Group, (size_t)cells * GROUPS_PER_CELL);
    pool_edges(edges, count, groups);
    return groups;
}

void lcm_grid_refine(LcmGrid *grid, const LcmPlane *plane, const LcmDots *shown,
                     const GArray *anchors, int rounds)
{
    const uint32_t cells = grid->columns * grid->rows;
    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(LcmMatch));
    for (int round = 0; round < rounds; round++) {
        g_autofree Group *groups = measure_groups(grid, plane, shown);
        g_array_set_size(matches, 0);
        if (anchors != NULL)
            g_array_append_vals(matches, anchors->data, anchors->len);
        for (uint32_t i = 0; i < cells * GROUPS_PER_CELL; i++)
            if (groups[i].weight > 0.2F)
                add_group(grid, i, &groups[i], matches);
        /* A change of gap is far from linear, and one step would leave the last characters behind.
         */
        for (int step = 0; step < 2 && !grid->gaps_known; step++)
            lcm_grid_fit(grid, matches, 2);
        lcm_grid_fit(grid, matches, 0.5);
    }
}

/* How far a character's edges lie from the grid, in one direction. Those of the characters beside
 * it count a little, which decides only where it has none of its own. */
static float cell_shift(const LcmGrid *grid, const Group *groups, uint32_t cell, bool down)
{
    const uint32_t column = cell % grid->columns;
    float shift = 0;
    float weight = 1;
    for (uint32_t i = MAX(column, 1) - 1; i <= MIN(column + 1, grid->columns - 1); i++) {
        const Group *group = groups + (size_t)(cell - column + i) * GROUPS_PER_CELL +
                             (down ? GROUPS_PER_CELL / 2 : 0);
        const float say = i == column ? 1 : neighbour_say;
        for (int quarter = 0; quarter < GROUPS_PER_CELL / 2; quarter++) {
            shift += say * group[quarter].shift;
            weight += say * group[quarter].weight;
        }
    }
    return shift / weight;
}

/* The first two quarters across are the character's left, and the next two its right. */
static float cell_stretch(const Group *quarters)
{
    const float left = quarters[0].weight + quarters[1].weight;
    const float right = quarters[2].weight + quarters[3].weight;
    const float apart = (quarters[2].shift + quarters[3].shift) / (right + 1) -
                        (quarters[0].shift + quarters[1].shift) / (left + 1);
    return MIN(left, right) > 2 ? apart / (LCM_CELL_COLUMNS / 2.0F) : 0;
}

LcmGrid *lcm_grid_align(const LcmGrid *grid, const LcmCellOffset *start, const LcmPlane *plane,
                        const LcmDots *shown)
{
    const uint32_t cells = grid->columns * grid->rows;
    LcmGrid *aligned = g_malloc0(sizeof *aligned + cells * sizeof(LcmCellOffset));
    LcmCellOffset *offsets = (LcmCellOffset *)(aligned + 1);
    *aligned = *grid;
    aligned->offsets = memcpy(offsets, start, cells * sizeof *offsets);
    float largest = INFINITY;
    for (int round = 0; round < MOST_ALIGNING_ROUNDS && largest > settled_shift; round++) {
        g_autofree Group *groups = measure_groups(aligned, plane, shown);
        largest = 0;
        for (uint32_t cell = 0; cell < cells; cell++) {
            const LcmPixel shift = {cell_shift(grid, groups, cell, false),
                                    cell_shift(grid, groups, cell, true)};
            offsets[cell].x = CLAMP(offsets[cell].x + shift.x, start[cell].x - largest_offset,
                                    start[cell].x + largest_offset);
            offsets[cell].y = CLAMP(offsets[cell].y + shift.y, start[cell].y - largest_offset,
                                    start[cell].y + largest_offset);
            const float stretch =
                offsets[cell].stretch + cell_stretch(groups + (size_t)cell * GROUPS_PER_CELL);
            offsets[cell].stretch = CLAMP(stretch, -largest_stretch, largest_stretch);
            largest = fmaxf(largest, fmaxf(fabsf(shift.x), fabsf(shift.y)));
        }
    }
    return aligned;
}
