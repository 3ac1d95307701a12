/* The ST7066U behind the drivers' interface. */
#include "station/controller/st7066u-tests.h"

typedef struct {
    LcmController base;
    LcmSt7066u lcd;
} State;

static LcmSt7066u *lcd_of(LcmController *self)
{
    return &((State *)self)->lcd;
}

static int connect_bus(LcmController *self, int64_t powered_ns)
{
    LcmLink *link = &self->fixture->link;
    const int64_t power_up_ns = self->module->timing.power_up_ns;
    *lcd_of(self) = lcm_st7066u_open(link, self->module, self->fixture->profile);
    lcm_link_wait(link, powered_ns + power_up_ns + power_up_ns / 4);
    return 0;
}

static LcmPinsReport test_pins(LcmController *self)
{
    return lcm_st7066u_test_pins(lcd_of(self), self->fixture);
}

static void start(LcmController *self, int64_t vdd_uv G_GNUC_UNUSED)
{
    lcm_st7066u_initialise(lcd_of(self), false);
}

static bool keeps_bytes(LcmController *self)
{
    static const uint8_t bytes[] = {0x00, 0xff, 0x55, 0xaa, 0x33, 0xcc, 0x0f, 0xf0};
    LcmSt7066u *lcd = lcd_of(self);
    const uint32_t controllers = lcd->module->controllers;
    bool works = true;
    lcm_st7066u_command_all(lcd, LCM_SET_DDRAM);
    for (size_t i = 0; i < sizeof bytes; i++)
        for (uint32_t controller = 0; controller < controllers; controller++)
            lcm_st7066u_write(lcd, controller, bytes[i]);
    for (uint32_t controller = 0; controller < controllers; controller++)
        works &= lcm_st7066u_status(lcd, controller) == sizeof bytes;
    lcm_st7066u_command_all(lcd, LCM_SET_DDRAM);
    for (size_t i = 0; i < sizeof bytes; i++)
        for (uint32_t controller = 0; controller < controllers; controller++)
            works &= lcm_st7066u_read(lcd, controller) == bytes[i];
    return works;
}

static void command(LcmController *self, uint8_t instruction)
{
    lcm_st7066u_command_all(lcd_of(self), instruction);
}

/* A byte to each controller in turn, so that their waits overlap. */
static void write_block(LcmController *self, const LcmBlock *block)
{
    for (size_t i = 0; i < block->size; i++)
        for (uint32_t controller = 0; controller < self->module->controllers; controller++)
            lcm_st7066u_write(lcd_of(self), controller, block->bytes[controller][i]);
}

static bool slow_down(LcmController *self, bool started)
{
    LcmSt7066u *lcd = lcd_of(self);
    const int64_t slow_ns = lcd->profile->timing.slow_instruction_ns;
    if (lcd->pace_ns >= slow_ns)
        return false;
    lcd->pace_ns = slow_ns;
    if (started)
        lcm_st7066u_initialise(lcd, false);
    return true;
}

static void park(LcmController *self)
{
    lcm_parallel_park(&lcd_of(self)->bus);
}

static void hold_low(LcmController *self)
{
    lcm_parallel_hold(&lcd_of(self)->bus, 0);
}

static LcmMessage *test_instructions(LcmController *self, LcmInstructionsReport *report)
{
    return lcm_st7066u_test_instructions(lcd_of(self), report);
}

static LcmMessage *test_memory(LcmController *self)
{
    return lcm_st7066u_test_memory(lcd_of(self));
}

const LcmDriver lcm_st7066u_driver = {
    .size = sizeof(State),
    .connect = connect_bus,
    .test_pins = test_pins,
    .start = start,
    .works = keeps_bytes,
    .command = command,
    .write = write_block,
    .slow_down = slow_down,
    .park = park,
    .hold_low = hold_low,
    .test_instructions = test_instructions,
    .test_memory = test_memory,
};
