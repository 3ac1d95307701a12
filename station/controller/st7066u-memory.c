/* March C- over all of DDRAM and CGRAM. It finds stuck bits, bits that fail one transition, cells
 * that disturb each other and addresses that share a cell. It says nothing about the glass. */
#include "station/controller/st7066u-tests.h"

typedef struct {
    const char *name;
    uint8_t set_address, bits;
    uint32_t size;
} Memory;

static const Memory memories[] = {
    {"DDRAM", LCM_SET_DDRAM, UINT8_MAX, LCM_DDRAM_SIZE},
    {"CGRAM", LCM_SET_CGRAM, LCM_CGRAM_BITS, LCM_CGRAM_SIZE},
};

static uint8_t address_of(const LcmSt7066u *lcd, const Memory *memory, uint32_t cell)
{
    const bool second_line =
        memory->set_address == LCM_SET_DDRAM && lcd->module->two_line && cell >= LCM_LINE_LENGTH;
    return (uint8_t)(second_line ? cell - LCM_LINE_LENGTH + LCM_SECOND_LINE : cell);
}

/* The march's "0" is different for each cell and opposite in the two controllers. */
static uint8_t value_of(uint32_t controller, uint32_t cell, bool one)
{
    const uint8_t zero = (uint8_t)(0x55 ^ cell * 29);
    return one == (controller == 0) ? (uint8_t)~zero : zero;
}

static void write_cell(LcmSt7066u *lcd, uint32_t cell, bool one)
{
    for (uint32_t controller = 0; controller < lcd->module->controllers; controller++)
        lcm_st7066u_write(lcd, controller, value_of(controller, cell, one));
}

static LcmMessage *check_cell(LcmSt7066u *lcd, const Memory *memory, uint32_t cell, bool one)
{
    for (uint32_t controller = 0; controller < lcd->module->controllers; controller++) {
        const uint8_t written = value_of(controller, cell, one) & memory->bits;
        const uint8_t read = lcm_st7066u_read(lcd, controller) & memory->bits;
        if (read == written)
            continue;
        g_autofree char *address = g_strdup_printf("0x%02X", address_of(lcd, memory, cell));
        g_autofree char *found = g_strdup_printf("0x%02X", read);
        g_autofree char *expected = g_strdup_printf("0x%02X", written);
        return lcm_message(
            "memory-cell-wrong",
            "{memory} address {address} of controller {controller} reads {found} where {expected} was written",
            memory->name, address, controller + 1, found, expected);
    }
    return NULL;
}

/* Reads each cell and writes its opposite. A read moves the counter on, and one after a write is
 * stale, so each needs its address. */
static LcmMessage *invert(LcmSt7066u *lcd, const Memory *memory, bool upwards, bool from_one)
{
    for (uint32_t i = 0; i < memory->size; i++) {
        const uint32_t cell = upwards ? i : memory->size - 1 - i;
        const uint8_t set_address = memory->set_address | address_of(lcd, memory, cell);
        lcm_st7066u_command_all(lcd, set_address);
        LcmMessage *fault = check_cell(lcd, memory, cell, from_one);
        if (fault != NULL)
            return fault;
        lcm_st7066u_command_all(lcd, set_address);
        write_cell(lcd, cell, !from_one);
    }
    return NULL;
}

static LcmMessage *march(LcmSt7066u *lcd, const Memory *memory)
{
    LcmMessage *fault = NULL;
    lcm_st7066u_command_all(lcd, memory->set_address);
    for (uint32_t cell = 0; cell < memory->size; cell++)
        write_cell(lcd, cell, false);
    for (uint32_t element = 0; fault == NULL && element < 4; element++)
        fault = invert(lcd, memory, element < 2, element % 2 == 1);
    lcm_st7066u_command_all(lcd, memory->set_address);
    for (uint32_t cell = 0; fault == NULL && cell < memory->size; cell++)
        fault = check_cell(lcd, memory, cell, false);
    return fault;
}

LcmMessage *lcm_st7066u_test_memory(LcmSt7066u *lcd)
{
    LcmMessage *fault = NULL;
    for (size_t i = 0; fault == NULL && i < G_N_ELEMENTS(memories); i++)
        fault = march(lcd, &memories[i]);
    return fault;
}
