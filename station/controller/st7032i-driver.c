/* The ST7032i behind the drivers' interface. Its acknowledgements are all that it gives back. */
#include "station/controller/driver.h"
#include "station/controller/st7032i.h"

#include <errno.h>

typedef struct {
    LcmController base;
    LcmSt7032i lcd;
    int first_answer; /* 0, or the errno */
} State;

static LcmSt7032i *lcd_of(LcmController *self)
{
    return &((State *)self)->lcd;
}

static int connect_bus(LcmController *self, int64_t powered_ns G_GNUC_UNUSED)
{
    State *state = (State *)self;
    state->lcd = lcm_st7032i_reset(&self->fixture->link, self->module);
    state->first_answer = lcm_st7032i_probe(&state->lcd, LCM_ST7032I_ADDRESS);
    return state->first_answer;
}

static LcmPinsReport held_low(const LcmModule *module, LcmSignal signal)
{
    return (LcmPinsReport){LCM_PINS_FAULTY,
                           lcm_message("pin-held-low", "{signal} (pin {pin}) is held low",
                                       lcm_signal_names[signal], lcm_module_pin(module, signal))};
}

/* The bus passed its own check while the module was cut off from it, so a line that is held now
 * is held by the module. With SDA low, every address seems to answer. */
static LcmPinsReport test_pins(LcmController *self)
{
    const State *state = (State *)self;
    const LcmModule *module = self->module;
    if (lcm_st7032i_probe(&state->lcd, LCM_ST7032I_ADDRESS - 1) == 0)
        return held_low(module, LCM_SIGNAL_SDA);
    if (state->first_answer == ETIMEDOUT)
        return held_low(module, LCM_SIGNAL_SCL);
    if (state->first_answer == 0)
        return (LcmPinsReport){LCM_PINS_SOUND, NULL};
    return (LcmPinsReport){
        LCM_PINS_SILENT,
        lcm_message(
            "i2c-module-silent",
            "The module does not answer: its controller is dead, or SDA (pin {sda_pin}), SCL "
            "(pin {scl_pin}) or RST (pin {reset_pin}) is open",
            lcm_module_pin(module, LCM_SIGNAL_SDA), lcm_module_pin(module, LCM_SIGNAL_SCL),
            lcm_module_pin(module, LCM_SIGNAL_RST))};
}

static void start(LcmController *self, int64_t vdd_uv)
{
    LcmSt7032i *lcd = lcd_of(self);
    const LcmSt7032iDrive drive = lcm_st7032i_choose_drive(self->module, vdd_uv);
    lcm_st7032i_set_drive(lcd, &drive);
    lcm_link_pause(lcd->link, lcd->module->chip->later_pause_ns);
    lcm_st7032i_command(lcd, LCM_CLEAR);
    lcm_st7032i_command(lcd, LCM_ENTRY_MODE | LCM_ENTRY_INCREMENT);
}

static bool keeps_answering(LcmController *self)
{
    enum { WRITES = 8 };
    for (uint32_t i = 0; i < WRITES; i++)
        if (lcm_st7032i_probe(lcd_of(self), LCM_ST7032I_ADDRESS) != 0)
            return false;
    return true;
}

static void command(LcmController *self, uint8_t instruction)
{
    lcm_st7032i_command(lcd_of(self), instruction);
}

static void write_block(LcmController *self, const LcmBlock *block)
{
    lcm_st7032i_write(lcd_of(self), block->bytes[0], block->size);
}

static int failure(const LcmController *self)
{
    return ((const State *)self)->lcd.failure;
}

const LcmDriver lcm_st7032i_driver = {
    .size = sizeof(State),
    .connect = connect_bus,
    .test_pins = test_pins,
    .start = start,
    .works = keeps_answering,
    .command = command,
    .write = write_block,
    .failure = failure,
};
