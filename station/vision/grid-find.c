/* From one dot of the checker to its character, from that outwards over every character that
 * works, and then, by the text, to which characters those are. Nothing depends on the outline, so a
 * dead end or a dead half moves nothing. */
#include "station/vision/grid-find.h"

#include "station/vision/lattice.h"

/* This many characters, or half as many, are enough to tell where the text is. */
enum { MOST_COMPARED = 64 };

/* Of the first character's checker: what another needs to count as working. */
static const float working_share = 0.25F;

typedef struct {
    int32_t column, row;
} Place;

typedef struct {
    LcmGrid grid; /* until it is anchored, the first character found is column 0, row 0 */
    const LcmPlane *checker;
    float strength;
    GArray *working; /* Place */
} Search;

/* How strongly a character shows a checker, `dx` and `dy` dots from where it is thought to be. */
static float correlate(const LcmPlane *checker, const LcmCell *cell, float dx, float dy)
{
    float sum = 0;
    for (int y = 0; y < LCM_CELL_ROWS; y++)
        for (int x = 0; x < LCM_CELL_COLUMNS; x++) {
            const float value = lcm_plane_at(
                checker, lcm_cell_place(cell, (float)x + 0.5F + dx, (float)y + 0.5F + dy));
            sum += (x + y) % 2 == 0 ? value : -value;
        }
    return sum / LCM_CELL_DOTS;
}

/* Tries each seed as each dot of a character, and keeps what suits the characters around too. */
static void find_first_cell(Search *search, const LcmLattice *lattice)
{
    LcmGrid trial = search->grid;
    float best = -1;
    for (int i = 0; i < LCM_LATTICE_SEEDS * LCM_CELL_DOTS; i++) {
        const int x = i % LCM_CELL_COLUMNS;
        const int y = i % LCM_CELL_DOTS / LCM_CELL_COLUMNS;
        trial.terms[LCM_GRID_X] = lattice->seeds[i / LCM_CELL_DOTS].x;
        trial.terms[LCM_GRID_Y] = lattice->seeds[i / LCM_CELL_DOTS].y;
        trial.origin_x = x + 0.5;
        trial.origin_y = y + 0.5;
        static const Place around[] = {{0, 0}, {-1, 0}, {1, 0}, {0, -1}, {0, 1}};
        float sum = 0;
        float strongest = 0;
        for (size_t j = 0; j < G_N_ELEMENTS(around); j++) {
            const LcmCell cell = lcm_grid_cell(&trial, around[j].column, around[j].row);
            const float strength = fabsf(correlate(search->checker, &cell, 0, 0));
            sum += strength;
            strongest = fmaxf(strongest, strength);
        }
        if (sum > best) {
            best = sum;
            search->grid = trial;
            search->strength = strongest;
        }
    }
}

/* The checker is a wave of two dots, so samples half a dot to each side give its phase. `shift` is
 * how many dots from the grid the character is first looked for, and then was found. */
static bool find_cell(const Search *search, Place place, LcmPixel *shift)
{
    LcmCell cell = lcm_grid_cell(&search->grid, place.column, place.row);
    cell.corner = lcm_cell_place(&cell, shift->x, shift->y);
    const LcmPlane *checker = search->checker;
    const LcmPixel middle = lcm_cell_place(&cell, LCM_CELL_COLUMNS / 2.0F, LCM_CELL_ROWS / 2.0F);
    const LcmArea *area = &checker->area;
    if (!(middle.x > (float)area->x && middle.x < (float)(area->x + area->width) &&
          middle.y > (float)area->y && middle.y < (float)(area->y + area->height)))
        return false;
    const float here = correlate(checker, &cell, 0, 0);
    if (fabsf(here) < working_share * search->strength)
        return false;
    const float across = correlate(checker, &cell, 0.5F, 0) - correlate(checker, &cell, -0.5F, 0);
    const float down = correlate(checker, &cell, 0, 0.5F) - correlate(checker, &cell, 0, -0.5F);
    shift->x += atanf(across / (2 * here)) / (float)G_PI;
    shift->y += atanf(down / (2 * here)) / (float)G_PI;
    return true;
}

/* The characters to look for, and what is made of them. */
typedef struct {
    Place first, last;
    GArray *matches;        /* or NULL */
    LcmCellOffset *offsets; /* or NULL; one for each */
} Walk;

/* Returns how far the column lies from the grid: `drift`, if none of its characters works. */
static LcmPixel find_column(Search *search, const Walk *walk, int32_t column, LcmPixel drift)
{
    LcmPixel sum = {0, 0};
    float count = 0;
    for (int32_t row = walk->first.row; row <= walk->last.row; row++) {
        const Place place = {column, row};
        LcmPixel shift = drift;
        if (!find_cell(search, place, &shift))
            continue;
        sum = (LcmPixel){sum.x + shift.x, sum.y + shift.y};
        count++;
        if (walk->matches == NULL)
            continue;
        const LcmSpot spot = {column, row, LCM_CELL_COLUMNS / 2.0F, LCM_CELL_ROWS / 2.0F};
        lcm_matches_add(walk->matches, spot,
                        lcm_grid_place(&search->grid,
                                       (LcmSpot){column, row, spot.x + shift.x, spot.y + shift.y}),
                        0.04F);
        g_array_append_val(search->working, place);
    }
    drift = count > 0 ? (LcmPixel){sum.x / count, sum.y / count} : drift;
    for (int32_t row = 0; walk->offsets != NULL && row <= walk->last.row; row++)
        walk->offsets[row * (walk->last.column + 1) + column] =
            (LcmCellOffset){drift.x, drift.y, 0};
    return drift;
}

/* Each column is looked for where the ones before it lead. A lens may take the ends of a line
 * further from any formula than the half dot within which a checker is unambiguous. */
static void walk_outwards(Search *search, const Walk *walk, int32_t start)
{
    const LcmPixel first = find_column(search, walk, start, (LcmPixel){0, 0});
    for (int32_t way = -1; way <= 1; way += 2) {
        LcmPixel drift = first;
        float trend = 0;
        for (int32_t column = start + way;
             column >= walk->first.column && column <= walk->last.column; column += way) {
            const LcmPixel found =
                find_column(search, walk, column, (LcmPixel){drift.x + trend / 2, drift.y});
            trend = found.x - drift.x;
            drift = found;
        }
    }
}

static void match_outwards(Search *search)
{
    const int32_t columns = (int32_t)search->grid.columns;
    const int32_t rows = (int32_t)search->grid.rows;
    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(LcmMatch));
    for (int32_t reach = 1, last = 0; last < columns; last = reach, reach += 1 + reach / 3) {
        g_array_set_size(matches, 0);
        g_array_set_size(search->working, 0);
        const int32_t across = MIN(reach, columns);
        const int32_t down = MIN(reach, rows);
        walk_outwards(search, &(Walk){{-across, -down}, {across, down}, matches, NULL}, 0);
        lcm_grid_fit(&search->grid, matches, 0.4);
    }
}

/* One way in which the characters found may lie on the glass. */
typedef struct {
    Place shift; /* added to a character's place, after any turning */
    Place slip;  /* in dots: with its edge row or column dead, a character fits in two places */
    bool turned;
} Anchor;

static LcmGrid apply_anchor(const LcmGrid *found, Anchor anchor)
{
    LcmGrid grid = *found;
    if (anchor.turned) {
        for (int i = LCM_GRID_ACROSS_X; i <= LCM_GRID_BOW; i++)
            grid.terms[i] *= i == LCM_GRID_BARREL ? 1 : -1;
        grid.origin_x = LCM_CELL_COLUMNS - grid.origin_x;
        grid.origin_y = LCM_CELL_ROWS - grid.origin_y;
    }
    grid.origin_x += anchor.shift.column * (LCM_CELL_COLUMNS + grid.terms[LCM_GRID_GAP_ACROSS]) +
                     anchor.slip.column;
    grid.origin_y +=
        anchor.shift.row * (LCM_CELL_ROWS + grid.terms[LCM_GRID_GAP_DOWN]) + anchor.slip.row;
    return grid;
}

static bool anchor_place(const LcmGrid *grid, Anchor anchor, Place *place)
{
    const int32_t sign = anchor.turned ? -1 : 1;
    *place =
        (Place){sign * place->column + anchor.shift.column, sign * place->row + anchor.shift.row};
    return place->column >= 0 && place->column < (int32_t)grid->columns && place->row >= 0 &&
           place->row < (int32_t)grid->rows;
}

static uint32_t count_on_glass(const Search *search, Anchor anchor)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < search->working->len; i++) {
        Place place = g_array_index(search->working, Place, i);
        count += anchor_place(&search->grid, anchor, &place);
    }
    return count;
}

typedef struct {
    const LcmFrame *on, *off, *text;
    const LcmDots *expected;
    int32_t sign; /* of the change from off to on */
} Text;

static int32_t grey_at(const LcmFrame *frame, LcmPixel at)
{
    return lcm_grey(lcm_frame_nearest(frame, at));
}

/* Each dot that works counts for or against, as the text has it on or off. */
static double agreement(const Search *search, const Text *text, Anchor anchor)
{
    const LcmGrid grid = apply_anchor(&search->grid, anchor);
    double sum = 0;
    const uint32_t stride = search->working->len / MOST_COMPARED * 2 + 1;
    for (uint32_t i = 0; i < search->working->len; i += stride) {
        Place place = g_array_index(search->working, Place, i);
        if (!anchor_place(&grid, anchor, &place))
            continue;
        const LcmCell cell = lcm_grid_cell(&grid, place.column, place.row);
        for (int y = 0; y < LCM_CELL_ROWS; y++)
            for (int x = 0; x < LCM_CELL_COLUMNS; x++) {
                const LcmDot wanted =
                    lcm_dots_get(text->expected, place.column * LCM_CELL_COLUMNS + x,
                                 place.row * LCM_CELL_ROWS + y);
                const LcmPixel at = lcm_cell_place(&cell, (float)x + 0.5F, (float)y + 0.5F);
                const int32_t on = grey_at(text->on, at);
                const int32_t off = grey_at(text->off, at);
                const int32_t lean = 2 * grey_at(text->text, at) - on - off;
                sum += text->sign * (on - off +
                                     (wanted == LCM_DOT_ON    ? lean
                                      : wanted == LCM_DOT_OFF ? -lean
                                                              : 0));
            }
    }
    return sum;
}

/* Where the text cannot tell, the glass is upright and as near the picture's middle as can be. */
static double anchor_score(const Search *search, const Text *text, Anchor anchor)
{
    const LcmGrid grid = apply_anchor(&search->grid, anchor);
    const LcmPixel first = lcm_grid_place(&grid, lcm_grid_corner(&grid, 0, 0));
    const LcmPixel last = lcm_grid_place(&grid, lcm_grid_corner(&grid, 2, 0));
    const double off_centre = hypot((double)first.x + last.x - text->on->width,
                                    (double)first.y + last.y - text->on->height) /
                              text->on->width;
    return agreement(search, text, anchor) * (1 - 0.02 * off_centre - 0.03 * anchor.turned);
}

static Anchor best_shifted_anchor(const Search *search, const Text *text, Anchor anchor)
{
    Anchor best = anchor;
    double most = anchor_score(search, text, anchor) * 1.02;
    static const Place slips[] = {{-1, 0},  {1, 0}, {0, -1}, {0, 1},
                                  {-1, -1}, {1, 1}, {-1, 1}, {1, -1}};
    for (size_t i = 0; i < G_N_ELEMENTS(slips); i++) {
        anchor.slip = slips[i];
        const double score = anchor_score(search, text, anchor);
        if (score > most) {
            most = score;
            best = anchor;
        }
    }
    return best;
}

/* Of the anchors that put the most working characters on the glass, the one that suits the text. */
static Anchor choose_anchor(const Search *search, const Text *text)
{
    const int32_t columns = (int32_t)search->grid.columns + 2;
    const int32_t rows = (int32_t)search->grid.rows + 2;
    uint32_t most = 0;
    double best_merit = -INFINITY;
    Anchor best = {0};
    for (int pass = 0; pass < 2; pass++)
        for (int32_t i = 0; i < 2 * columns * rows; i++) {
            Anchor anchor = {.shift = {i % columns - 1, i / columns % rows - 1},
                             .turned = i >= columns * rows};
            const uint32_t count = count_on_glass(search, anchor);
            most = MAX(most, count);
            if (pass == 0 || count < most)
                continue;
            anchor = best_shifted_anchor(search, text, anchor);
            const double score = anchor_score(search, text, anchor);
            if (score > best_merit) {
                best_merit = score;
                best = anchor;
            }
        }
    return best;
}

static double gap(int64_t character_pitch_nm, int64_t dot_pitch_nm, int dots)
{
    return (double)character_pitch_nm / (double)dot_pitch_nm - dots;
}

LcmGrid *lcm_grid_find(const LcmModule *module, LcmFrame *const frames[LCM_PATTERN_COUNT],
                       const LcmDots *page, const LcmSurvey *survey)
{
    const LcmGlass *glass = &module->glass;
    const LcmFrame *checkers[] = {frames[LCM_PATTERN_CHECKER], frames[LCM_PATTERN_CHECKER_INVERSE]};
    const uint32_t radius = 1 + survey->area.width / (glass->columns * 6 * 12);
    g_autoptr(LcmPlane) checker = lcm_plane_new(
        checkers[!survey->on_is_bright], checkers[survey->on_is_bright], survey->area, radius);
    LcmLattice lattice;
    if (!lcm_lattice_find(checker, &lattice))
        return NULL;

    g_autoptr(GArray) working = g_array_new(FALSE, FALSE, sizeof(Place));
    Search search = {
        .grid = {.columns = glass->columns,
                 .rows = glass->rows,
                 .gaps_known = true,
                 .terms = {[LCM_GRID_ACROSS_X] = lattice.across.x,
                           [LCM_GRID_ACROSS_Y] = lattice.across.y,
                           [LCM_GRID_DOWN_X] = lattice.down.x,
                           [LCM_GRID_DOWN_Y] = lattice.down.y,
                           [LCM_GRID_GAP_ACROSS] = gap(glass->character_pitch.x_nm,
                                                       glass->dot_pitch.x_nm, LCM_CELL_COLUMNS),
                           [LCM_GRID_GAP_DOWN] = gap(glass->character_pitch.y_nm,
                                                     glass->dot_pitch.y_nm, LCM_CELL_ROWS)}},
        .checker = checker,
        .working = working,
    };
    find_first_cell(&search, &lattice);
    match_outwards(&search);
    if (working->len == 0)
        return NULL;

    const Text text = {frames[LCM_PATTERN_ALL_ON], frames[LCM_PATTERN_ALL_OFF],
                       frames[LCM_PATTERN_TEXT], page, survey->on_is_bright ? 1 : -1};
    const Anchor anchor = choose_anchor(&search, &text);
    search.grid = apply_anchor(&search.grid, anchor);
    g_autoptr(LcmDots) shown = lcm_pattern_dots(module, LCM_PATTERN_CHECKER);
    lcm_grid_refine(&search.grid, checker, shown, NULL, 1);
    g_autofree LcmCellOffset *drifts = g_new0(LcmCellOffset, (size_t)glass->columns * glass->rows);
    const Place last = {(int32_t)glass->columns - 1, (int32_t)glass->rows - 1};
    walk_outwards(&search, &(Walk){{0, 0}, last, NULL, drifts},
                  CLAMP(anchor.shift.column, 0, last.column));
    return lcm_grid_align(&search.grid, drifts, checker, shown);
}
