#include "station/vision/flaws.h"

/* After this many, the remaining dots of each kind are summed up in one flaw. */
enum { MOST_LISTED = 12 };

/* In one flaw's sentence. */
enum { MOST_NUMBERS = 4 };

/* What a faulty dot becomes once a flaw covers it. */
enum { LISTED = LCM_DOT_WEAK + 1 };

typedef enum {
    SHAPE_GLASS,
    SHAPE_UPPER_HALF,
    SHAPE_LOWER_HALF,
    SHAPE_LINE,
    SHAPE_CHARACTERS,
    SHAPE_CHARACTER,
    SHAPE_ROW,
    SHAPE_ROW_SPAN,
    SHAPE_CELL_ROW,
    SHAPE_EVERY_COLUMN,
    SHAPE_COLUMN,
    SHAPE_DOT,
    SHAPE_REST,
    SHAPE_COUNT,
} Shape;

typedef struct {
    LcmDotFault fault;
    LcmSymptom dot, line, character;
    LcmPhrase phrases[SHAPE_COUNT]; /* empty where such dots are not grouped so */
} Kind;

static const Kind kinds[] = {
    {LCM_DOT_MISSING,
     LCM_SYMPTOM_MISSING_DOT,
     LCM_SYMPTOM_MISSING_LINE,
     LCM_SYMPTOM_MISSING_CHARACTER,
     {
         LCM_PHRASE("all-dots-missing", "Every dot is missing"),
         LCM_PHRASE("upper-half-missing", "The upper half of the glass is missing"),
         LCM_PHRASE("lower-half-missing", "The lower half of the glass is missing"),
         LCM_PHRASE("line-missing", "Line {line} is missing"),
         LCM_PHRASE("characters-missing", "Line {line}, characters {first} to {last} are missing"),
         LCM_PHRASE("character-missing", "Line {line}, character {character} is missing"),
         LCM_PHRASE("line-row-missing", "Line {line}, dot row {row} is missing"),
         LCM_PHRASE("characters-row-missing",
                    "Line {line}, dot row {row} is missing in characters {first} to {last}"),
         LCM_PHRASE("character-row-missing",
                    "Line {line}, character {character}, dot row {row} is missing"),
         LCM_PHRASE("every-column-missing", "Dot column {column} is missing in every character"),
         LCM_PHRASE("character-column-missing",
                    "Line {line}, character {character}, dot column {column} is missing"),
         LCM_PHRASE(
             "dot-missing",
             "Line {line}, character {character}: the dot in column {column}, row {row} is missing"),
         LCM_PLURAL("more-dots-missing", "{count} more dot is missing",
                    "{count} more dots are missing"),
     }},
    {LCM_DOT_STUCK,
     LCM_SYMPTOM_STUCK_DOT,
     LCM_SYMPTOM_STUCK_DOT,
     LCM_SYMPTOM_STUCK_DOT,
     {
         LCM_PHRASE("all-dots-stuck", "Every dot is stuck on"),
         LCM_PHRASE("upper-half-stuck", "The upper half of the glass is stuck on"),
         LCM_PHRASE("lower-half-stuck", "The lower half of the glass is stuck on"),
         LCM_PHRASE("line-stuck", "Line {line} is stuck on"),
         LCM_PHRASE("characters-stuck", "Line {line}, characters {first} to {last} are stuck on"),
         LCM_PHRASE("character-stuck", "Line {line}, character {character} is stuck on"),
         LCM_PHRASE("line-row-stuck", "Line {line}, dot row {row} is stuck on"),
         LCM_PHRASE("characters-row-stuck",
                    "Line {line}, dot row {row} is stuck on in characters {first} to {last}"),
         LCM_PHRASE("character-row-stuck",
                    "Line {line}, character {character}, dot row {row} is stuck on"),
         LCM_PHRASE("every-column-stuck", "Dot column {column} is stuck on in every character"),
         LCM_PHRASE("character-column-stuck",
                    "Line {line}, character {character}, dot column {column} is stuck on"),
         LCM_PHRASE(
             "dot-stuck",
             "Line {line}, character {character}: the dot in column {column}, row {row} is stuck on"),
         LCM_PLURAL("more-dots-stuck", "{count} more dot is stuck on",
                    "{count} more dots are stuck on"),
     }},
    {LCM_DOT_PARTLY_MISSING,
     LCM_SYMPTOM_MISSING_DOT,
     LCM_SYMPTOM_MISSING_DOT,
     LCM_SYMPTOM_MISSING_DOT,
     {
         [SHAPE_DOT] = LCM_PHRASE(
             "dot-partial",
             "Line {line}, character {character}: over half of the dot in column {column}, row {row} is missing"),
         [SHAPE_REST] = LCM_PLURAL("more-dots-partial", "{count} more dot is partly missing",
                                   "{count} more dots are partly missing"),
     }},
    {LCM_DOT_WEAK,
     LCM_SYMPTOM_WEAK_DOT,
     LCM_SYMPTOM_WEAK_DOT,
     LCM_SYMPTOM_WEAK_DOT,
     {
         LCM_PHRASE("all-dots-weak", "Every dot is weak"),
         LCM_PHRASE("upper-half-weak", "The upper half of the glass is weak"),
         LCM_PHRASE("lower-half-weak", "The lower half of the glass is weak"),
         LCM_PHRASE("line-weak", "Line {line} is weak"),
         LCM_PHRASE("characters-weak", "Line {line}, characters {first} to {last} are weak"),
         LCM_PHRASE("character-weak", "Line {line}, character {character} is weak"),
         LCM_PHRASE("line-row-weak", "Line {line}, dot row {row} is weak"),
         LCM_PHRASE("characters-row-weak",
                    "Line {line}, dot row {row} is weak in characters {first} to {last}"),
         LCM_PHRASE("character-row-weak",
                    "Line {line}, character {character}, dot row {row} is weak"),
         LCM_PHRASE("every-column-weak", "Dot column {column} is weak in every character"),
         LCM_PHRASE("character-column-weak",
                    "Line {line}, character {character}, dot column {column} is weak"),
         LCM_PHRASE(
             "dot-weak",
             "Line {line}, character {character}: the dot in column {column}, row {row} is weak"),
         LCM_PLURAL("more-dots-weak", "{count} more dot is weak", "{count} more dots are weak"),
     }},
};

typedef struct {
    uint32_t column, row, columns, rows;
} Box;

typedef struct {
    const Kind *kind;
    LcmDots *left;
    GPtrArray *flaws;
    uint32_t listed;
} Grouper;

static void free_flaw(void *data)
{
    lcm_message_unref(((LcmFlaw *)data)->text);
    g_free(data);
}

GPtrArray *lcm_flaws_new(void)
{
    return g_ptr_array_new_with_free_func(free_flaw);
}

LcmFlaw *lcm_flaws_add(GPtrArray *flaws, LcmSymptom symptom, LcmMessage *taken)
{
    LcmFlaw *flaw = g_new0(LcmFlaw, 1);
    flaw->text = taken;
    flaw->symptom = symptom;
    g_ptr_array_add(flaws, flaw);
    return flaw;
}

/* Whether no dot in the box is sound, and enough of them have the fault. A pattern shows only some
 * of the dots, and another flaw may cross the box, but two dots make no row. */
static bool is_filled(const Grouper *grouper, Box box)
{
    uint32_t faulty = 0;
    uint32_t seen = 0;
    for (uint32_t row = box.row; row < box.row + box.rows; row++)
        for (uint32_t column = box.column; column < box.column + box.columns; column++) {
            const LcmDotFault fault = (LcmDotFault)lcm_dots_get(grouper->left, column, row);
            if (fault == LCM_DOT_SOUND)
                return false;
            faulty += fault == grouper->kind->fault;
            seen += fault != LCM_DOT_UNSEEN;
        }
    const uint32_t area = box.columns * box.rows;
    return faulty >= MIN(area, 3) && faulty * 8 >= area && faulty * 3 >= seen * 2;
}

static LcmSymptom symptom_of(const Kind *kind, Shape shape)
{
    if (shape <= SHAPE_CHARACTER)
        return kind->character;
    return shape < SHAPE_DOT ? kind->line : kind->dot;
}

static void mark_listed(Grouper *grouper, Box box)
{
    for (uint32_t row = box.row; row < box.row + box.rows; row++)
        for (uint32_t column = box.column; column < box.column + box.columns; column++)
            if ((LcmDotFault)lcm_dots_get(grouper->left, column, row) == grouper->kind->fault)
                lcm_dots_set(grouper->left, column, row, (LcmDot)LISTED);
}

/* The `numbers` count from 1, so a 0 ends them. */
static void add_flaw(Grouper *grouper, Shape shape, Box box, const uint32_t numbers[MOST_NUMBERS])
{
    LcmValue values[MOST_NUMBERS];
    uint32_t count = 0;
    for (; count < MOST_NUMBERS && numbers[count] != 0; count++)
        values[count] = LCM_VALUE(numbers[count]);
    LcmFlaw *flaw = lcm_flaws_add(grouper->flaws, symptom_of(grouper->kind, shape),
                                  lcm_message_new(&grouper->kind->phrases[shape], values, count));
    flaw->column = box.column;
    flaw->row = box.row;
    flaw->columns = box.columns;
    flaw->rows = box.rows;
    grouper->listed++;
}

static void try_shape(Grouper *grouper, Shape shape, Box box)
{
    if (grouper->kind->phrases[shape].id == NULL || grouper->listed >= MOST_LISTED ||
        !is_filled(grouper, box))
        return;
    const uint32_t line = box.row / LCM_CELL_ROWS + 1;
    const uint32_t first = box.column / LCM_CELL_COLUMNS + 1;
    const uint32_t last = (box.column + box.columns) / LCM_CELL_COLUMNS;
    const uint32_t column = box.column % LCM_CELL_COLUMNS + 1;
    const uint32_t row = box.row % LCM_CELL_ROWS + 1;
    const uint32_t numbers[SHAPE_COUNT][MOST_NUMBERS] = {
        [SHAPE_LINE] = {line},
        [SHAPE_CHARACTERS] = {line, first, last},
        [SHAPE_CHARACTER] = {line, first},
        [SHAPE_ROW] = {line, row},
        [SHAPE_ROW_SPAN] = {line, row, first, last},
        [SHAPE_CELL_ROW] = {line, first, row},
        [SHAPE_COLUMN] = {line, first, column},
        [SHAPE_DOT] = {line, first, column, row},
    };
    add_flaw(grouper, shape, box, numbers[shape]);
    mark_listed(grouper, box);
}

/* Tries `shape` at every place where it tiles the glass. */
static void try_tiles(Grouper *grouper, Shape shape, uint32_t columns, uint32_t rows)
{
    for (uint32_t row = 0; row < grouper->left->rows; row += rows)
        for (uint32_t column = 0; column < grouper->left->columns; column += columns)
            try_shape(grouper, shape, (Box){column, row, columns, rows});
}

/* Tries each run of two or more characters, in bands of `rows`. */
static void try_runs(Grouper *grouper, Shape shape, uint32_t rows)
{
    const LcmDots *left = grouper->left;
    for (uint32_t row = 0; row < left->rows; row += rows)
        for (uint32_t start = 0, end = 0; start < left->columns; start = end + LCM_CELL_COLUMNS) {
            end = start;
            while (end < left->columns &&
                   is_filled(grouper, (Box){end, row, LCM_CELL_COLUMNS, rows}))
                end += LCM_CELL_COLUMNS;
            if (end - start > LCM_CELL_COLUMNS)
                try_shape(grouper, shape, (Box){start, row, end - start, rows});
        }
}

/* An open data line takes the same dot column from every character. */
static void try_every_column(Grouper *grouper, uint32_t column)
{
    const LcmDots *left = grouper->left;
    for (uint32_t at = column; at < left->columns; at += LCM_CELL_COLUMNS)
        if (!is_filled(grouper, (Box){at, 0, 1, left->rows}))
            return;
    add_flaw(grouper, SHAPE_EVERY_COLUMN, (Box){0, 0, left->columns, left->rows},
             (uint32_t[MOST_NUMBERS]){column + 1});
    for (uint32_t at = column; at < left->columns; at += LCM_CELL_COLUMNS)
        mark_listed(grouper, (Box){at, 0, 1, left->rows});
}

static void sum_up(Grouper *grouper)
{
    const LcmDots *left = grouper->left;
    uint32_t count = 0;
    uint32_t least[2] = {UINT32_MAX, UINT32_MAX};
    uint32_t most[2] = {0, 0};
    for (uint32_t i = 0; i < left->columns * left->rows; i++) {
        if (left->state[i] != grouper->kind->fault)
            continue;
        const uint32_t place[2] = {i % left->columns, i / left->columns};
        for (int axis = 0; axis < 2; axis++) {
            least[axis] = MIN(least[axis], place[axis]);
            most[axis] = MAX(most[axis], place[axis]);
        }
        count++;
    }
    const Box box = {least[0], least[1], most[0] - least[0] + 1, most[1] - least[1] + 1};
    grouper->listed = 0;
    if (count == 1)
        try_shape(grouper, SHAPE_DOT, box);
    else if (count > 1)
        add_flaw(grouper, SHAPE_REST, box, (uint32_t[MOST_NUMBERS]){count});
}

static void group_kind(Grouper *grouper)
{
    const uint32_t columns = grouper->left->columns;
    const uint32_t rows = grouper->left->rows;
    try_tiles(grouper, SHAPE_GLASS, columns, rows);
    if (rows == 4 * LCM_CELL_ROWS) {
        try_shape(grouper, SHAPE_UPPER_HALF, (Box){0, 0, columns, rows / 2});
        try_shape(grouper, SHAPE_LOWER_HALF, (Box){0, rows / 2, columns, rows / 2});
    }
    try_tiles(grouper, SHAPE_LINE, columns, LCM_CELL_ROWS);
    try_runs(grouper, SHAPE_CHARACTERS, LCM_CELL_ROWS);
    try_tiles(grouper, SHAPE_CHARACTER, LCM_CELL_COLUMNS, LCM_CELL_ROWS);
    try_tiles(grouper, SHAPE_ROW, columns, 1);
    try_runs(grouper, SHAPE_ROW_SPAN, 1);
    for (uint32_t column = 0; column < LCM_CELL_COLUMNS; column++)
        if (grouper->kind->phrases[SHAPE_EVERY_COLUMN].id != NULL)
            try_every_column(grouper, column);
    try_tiles(grouper, SHAPE_COLUMN, 1, LCM_CELL_ROWS);
    try_tiles(grouper, SHAPE_CELL_ROW, LCM_CELL_COLUMNS, 1);
    try_tiles(grouper, SHAPE_DOT, 1, 1);
    sum_up(grouper);
}

GPtrArray *lcm_flaws_group(const LcmDots *faults)
{
    GPtrArray *flaws = lcm_flaws_new();
    g_autoptr(LcmDots) left = lcm_dots_copy(faults);
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
        if (memchr(left->state, (int)kinds[i].fault, (size_t)left->columns * left->rows) != NULL)
            group_kind(&(Grouper){.kind = &kinds[i], .left = left, .flaws = flaws});
    return flaws;
}

GPtrArray *lcm_flaws_compare(const LcmDots *expected, const LcmDots *seen)
{
    g_return_val_if_fail(expected->columns == seen->columns && expected->rows == seen->rows, NULL);
    GPtrArray *flaws = lcm_flaws_new();
    g_autoptr(LcmDots) left = lcm_dots_copy(expected);
    /* Only a dot that should be on can be seen to be missing, and only one that is off, stuck. */
    for (size_t kind = 0; kind < 2; kind++) {
        const uint8_t telling = kinds[kind].fault == LCM_DOT_MISSING ? LCM_DOT_ON : LCM_DOT_OFF;
        for (uint32_t i = 0; i < left->columns * left->rows; i++)
            if (expected->state[i] != telling || seen->state[i] == LCM_DOT_ANY)
                left->state[i] = LCM_DOT_UNSEEN;
            else
                left->state[i] =
                    seen->state[i] == telling ? LCM_DOT_SOUND : (uint8_t)kinds[kind].fault;
        group_kind(&(Grouper){.kind = &kinds[kind], .left = left, .flaws = flaws});
    }
    return flaws;
}

void lcm_flaws_report(const GPtrArray *flaws, const LcmGlass *glass, const LcmCriteria *criteria,
                      LcmJudge judge, LcmResult *result)
{
    for (uint32_t i = 0; i < flaws->len; i++) {
        const LcmFlaw *flaw = g_ptr_array_index(flaws, i);
        LcmFinding *finding =
            lcm_result_add_finding(result, lcm_criteria_for_symptom(criteria, flaw->symptom), judge,
                                   lcm_message_ref(flaw->text));
        if (flaw->columns == 0)
            continue;
        const LcmPoint first = lcm_glass_dot_centre(glass, flaw->column, flaw->row);
        const LcmPoint last = lcm_glass_dot_centre(glass, flaw->column + flaw->columns - 1,
                                                   flaw->row + flaw->rows - 1);
        finding->has_place = true;
        finding->place = (LcmPoint){(first.x_nm + last.x_nm) / 2, (first.y_nm + last.y_nm) / 2};
        finding->size = (LcmPoint){last.x_nm - first.x_nm + glass->dot.x_nm,
                                   last.y_nm - first.y_nm + glass->dot.y_nm};
    }
}
