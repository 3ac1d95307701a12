/* March C- over all of DDRAM and CGRAM. It finds stuck bits, bits that fail one transition, cells
 * that disturb each other and addresses that share a cell. It says nothing about the glass. */
#include "station/controller/checks.h"

typedef struct {
    const char *name;
    uint8_t set_address, bits;
    uint32_t size;
    LcmLineMode mode;
} Memory;

static uint8_t address_of(const Memory *memory, uint32_t cell)
{
    return (uint8_t)(cell / memory->mode.length * memory->mode.step + cell % memory->mode.length);
}

/* Not every sheet promises that the counter runs on from one line to the next. */
static void address_if_first(LcmLcd *lcd, const Memory *memory, uint32_t cell)
{
    if (cell % memory->mode.length == 0)
        lcm_lcd_command_all(lcd, memory->set_address | address_of(memory, cell));
}

/* The march's "0" is different for each cell and opposite in the two controllers. */
static uint8_t value_of(uint32_t controller, uint32_t cell, bool one)
{
    const uint8_t zero = (uint8_t)(0x55 ^ cell * 29);
    return one == (controller == 0) ? (uint8_t)~zero : zero;
}

static void write_cell(LcmLcd *lcd, uint32_t cell, bool one)
{
    for (uint32_t controller = 0; controller < lcd->module->controllers; controller++)
        lcm_lcd_write(lcd, controller, value_of(controller, cell, one));
}

static LcmMessage *check_cell(LcmLcd *lcd, const Memory *memory, uint32_t cell, bool one)
{
    for (uint32_t controller = 0; controller < lcd->module->controllers; controller++) {
        const uint8_t written = value_of(controller, cell, one) & memory->bits;
        const uint8_t read = lcm_lcd_read(lcd, controller) & memory->bits;
        if (read == written)
            continue;
        g_autofree char *address = g_strdup_printf("0x%02X", address_of(memory, cell));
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
static LcmMessage *invert(LcmLcd *lcd, const Memory *memory, bool upwards, bool from_one)
{
    for (uint32_t i = 0; i < memory->size; i++) {
        const uint32_t cell = upwards ? i : memory->size - 1 - i;
        const uint8_t set_address = memory->set_address | address_of(memory, cell);
        lcm_lcd_command_all(lcd, set_address);
        LcmMessage *fault = check_cell(lcd, memory, cell, from_one);
        if (fault != NULL)
            return fault;
        lcm_lcd_command_all(lcd, set_address);
        write_cell(lcd, cell, !from_one);
    }
    return NULL;
}

static LcmMessage *march(LcmLcd *lcd, const Memory *memory)
{
    LcmMessage *fault = NULL;
    for (uint32_t cell = 0; cell < memory->size; cell++) {
        address_if_first(lcd, memory, cell);
        write_cell(lcd, cell, false);
    }
    for (uint32_t element = 0; fault == NULL && element < 4; element++)
        fault = invert(lcd, memory, element < 2, element % 2 == 1);
    for (uint32_t cell = 0; fault == NULL && cell < memory->size; cell++) {
        address_if_first(lcd, memory, cell);
        fault = check_cell(lcd, memory, cell, false);
    }
    return fault;
}

LcmMessage *lcm_check_memory(LcmLcd *lcd)
{
    const LcmLineMode *mode = &lcd->module->mode;
    const Memory memories[] = {
        {"DDRAM", LCM_SET_DDRAM, UINT8_MAX, mode->lines * mode->length, *mode},
        {"CGRAM", LCM_SET_CGRAM, LCM_CGRAM_BITS, LCM_CGRAM_SIZE, {1, LCM_CGRAM_SIZE, 0}},
    };
    LcmMessage *fault = NULL;
    for (size_t i = 0; fault == NULL && i < G_N_ELEMENTS(memories); i++)
        fault = march(lcd, &memories[i]);
    return fault;
}

bool lcm_check_keeps_bytes(LcmLcd *lcd)
{
    static const uint8_t bytes[] = {0x00, 0xff, 0x55, 0xaa, 0x33, 0xcc, 0x0f, 0xf0};
    const uint32_t controllers = lcd->module->controllers;
    bool works = true;
    lcm_lcd_command_all(lcd, LCM_ENTRY_MODE | LCM_ENTRY_INCREMENT);
    lcm_lcd_command_all(lcd, LCM_SET_DDRAM);
    lcm_lcd_write_all(lcd, (const uint8_t *[]){bytes, bytes}, sizeof bytes);
    for (uint32_t controller = 0; controller < controllers; controller++)
        works &= lcm_lcd_status(lcd, controller) == sizeof bytes;
    lcm_lcd_command_all(lcd, LCM_SET_DDRAM);
    for (size_t i = 0; i < sizeof bytes; i++)
        for (uint32_t controller = 0; controller < controllers; controller++)
            works &= lcm_lcd_read(lcd, controller) == bytes[i];
    return works;
}
