/* That the bench's other controllers and backpack object to what their datasheets forbid, and take
 * what their sheets and their usual drivers send. No driver of the station's chooses the bytes. */
#include "station/controller/buses/spi.h"
#include "station/controller/driver.h"
#include "tests/fixtures/powered.h"

#include <errno.h>
#include <string.h>

static LcmLcd connect_to(const Powered *powered)
{
    LcmLcd lcd;
    g_assert_cmpint(
        lcm_lcd_connect(&lcd, powered->fixture, powered->module, lcm_link_now(powered->link)), ==,
        0);
    return lcd;
}

/* Bytes in hexadecimal: instructions, or data after "=". A full stop waits 250 ms. */
static void send(LcmLcd *lcd, const char *bytes)
{
    g_auto(GStrv) words = g_strsplit(bytes, " ", -1);
    for (size_t i = 0; words[i] != NULL; i++) {
        const bool is_data = words[i][0] == '=';
        const uint8_t byte = (uint8_t)g_ascii_strtoull(words[i] + is_data, NULL, 16);
        if (words[i][0] == '.')
            lcm_link_pause(lcd->link, 250 * LCM_MS);
        else if (is_data)
            lcm_lcd_write(lcd, 0, byte);
        else
            lcm_lcd_command(lcd, 0, byte);
    }
}

/* Whether the top of a T is at the start of that row. */
static bool shows_t(const Powered *powered, uint32_t row)
{
    g_autoptr(LcmDots) seen = lcm_bench_see_glass(powered->bench);
    return lcm_dots_get(seen, 0, row * LCM_CELL_ROWS) == LCM_DOT_ON &&
           lcm_dots_get(seen, 0, row * LCM_CELL_ROWS + 1) == LCM_DOT_OFF;
}

#define NEWHAVEN                                                                                   \
    "2A 71 =00 28 08 2A 79 D5 70 78 08 06 72 =00 2A 79 DA %s DC 00 81 7F D9 F1 DB 40 78 28 01 80 0C"

static void test_sheets_own_bytes(void)
{
    g_autofree char *newhaven = g_strdup_printf(NEWHAVEN " C0 =54", "00");
    g_autofree char *other_panel = g_strdup_printf(NEWHAVEN " C0 =54", "10");
    const struct {
        const char *part, *bytes;
        uint32_t row;
        bool shows;
    } cases[] = {
        {"DOGM163", "39 1D 50 6C 7C . 38 0C 01 06 A0 =54", 2, true},
        {"DOGM163", "39 1D 50 7C 38 0C 01 06 A0 =54", 2, false},
        {"DOGM163-SPI", "39 15 55 6E 72 . 38 0C 01 06 90 =54", 1, true},
        {"DOGM163-SPI", "39 15 51 6E 72 . 38 0C 01 06 90 =54", 1, false},
        {"NHD-0216MW-SB3", newhaven, 1, true},
        {"NHD-0216MW-SB3", other_panel, 1, false},
        {"NHD-0216MW-SB3", "2A 79 DA 00 78 28 01 0C C0 =54", 1, false},
        {"WEH001602AGPP5N00001", "38 08 17 01 06 0C C0 =54", 1, true},
        {"WEH001602AGPP5N00001", "38 08 1F 01 06 0C C0 =54", 1, false},
        {"JHD1313", "28 0C 01 06 C0 =54", 1, true},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Powered) powered = powered_new("virtual-basic", cases[i].part);
        LcmLcd lcd = connect_to(&powered);
        send(&lcd, cases[i].bytes);
        g_test_message("%s: %s", cases[i].part, cases[i].bytes);
        g_assert_cmpstr(lcm_bench_violation(powered.bench), ==, NULL);
        g_assert_cmpint(shows_t(&powered, cases[i].row), ==, cases[i].shows);
    }
}

static void test_wrong_instructions(void)
{
    static const char *const cases[][3] = {
        {"DOGM163", "39 1D 54", "booster"},
        {"DOGM163", "39 1C", "fixed bits"},
        {"DOGM163", "3A 40", "reserved table"},
        {"DOGM163", "38 B0", "undefined DDRAM address"},
        {"DOGM163-SPI", "39 15 55 6E 0C", "before the follower had settled"},
        {"NHD-0216MW-SB3", "2A 71 00", "wrong register"},
        {"NHD-0216MW-SB3", "2A 79 81 =7F", "wrong register"},
        {"NHD-0216MW-SB3", "2A 79 0C", "undefined OLED instruction"},
        {"WEH001602AGPP5N00001", "38 0C 38", "with the display on"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Powered) powered = powered_new("virtual-basic", cases[i][0]);
        LcmLcd lcd = connect_to(&powered);
        send(&lcd, cases[i][1]);
        assert_contains(lcm_bench_violation(powered.bench), cases[i][2]);
    }
}

static void test_spi_frames(void)
{
    static const char *const cases[][2] = {{"\xf8\x30\x01", "not followed by zeros"},
                                           {"\x1f\x30\x10", "start byte"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Powered) powered = powered_new("virtual-basic", "NHD-0216MW-SB3");
        connect_to(&powered);
        lcm_spi_send(powered.link, (const uint8_t *)cases[i][0], 3);
        assert_contains(lcm_bench_violation(powered.bench), cases[i][1]);
    }
}

static void test_spi_clock(void)
{
    static const struct {
        int64_t half_ns;
        const char *rule;
    } cases[] = {{300, "too fast"}, {11000, "too slow"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Powered) powered = powered_new("virtual-basic", "NHD-0216MW-SB3");
        connect_to(&powered);
        lcm_link_drive(powered.link, 0xfe);
        for (uint32_t edge = 0; edge < 4; edge++) {
            lcm_link_pause(powered.link, cases[i].half_ns);
            lcm_link_set(powered.link, LCM_LINE(E1), edge % 2 == 0 ? 0 : UINT32_MAX);
        }
        assert_contains(lcm_bench_violation(powered.bench), cases[i].rule);
    }
}

static int write_to(const Powered *powered, uint8_t address, const char *bytes, size_t size)
{
    return lcm_link_transfer(powered->link, &(LcmTransfer){LCM_BUS_MODULE, address,
                                                           (const uint8_t *)bytes, size, NULL, 0});
}

/* Each is sent after the port has been left with every line low. */
static void test_backpack_is_strict(void)
{
    static const struct {
        LcmLines first, second;
        const char *rule;
    } cases[] = {
        {1 << LCM_EXPANDER_RS | 1 << LCM_EXPANDER_E, 1 << LCM_EXPANDER_RS, "set up too late"},
        {1 << LCM_EXPANDER_E, 1 << LCM_EXPANDER_DB4, "before a write had ended"},
        {1 << LCM_EXPANDER_RS | 1 << LCM_EXPANDER_RW, 7, "drove each other"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Powered) powered = powered_new("virtual-basic", "LCM1602-I2C");
        LcmLcd lcd = connect_to(&powered);
        lcm_lcd_initialise(&lcd);
        send(&lcd, "80 =FF 80");
        char ports[3] = {0};
        for (size_t pin = 0; pin < LCM_EXPANDER_PINS; pin++) {
            ports[1] = (char)(ports[1] | (cases[i].first >> pin & 1) << lcd.backpack.map.bits[pin]);
            ports[2] =
                (char)(ports[2] | (cases[i].second >> pin & 1) << lcd.backpack.map.bits[pin]);
        }
        g_assert_cmpstr(lcm_bench_violation(powered.bench), ==, NULL);
        write_to(&powered, lcd.address, ports, sizeof ports);
        assert_contains(lcm_bench_violation(powered.bench), cases[i].rule);
    }
}

/* Seeed's driver dims by PWM, and has red on the third output. */
static void test_pca9632(void)
{
    g_auto(Powered) powered = powered_new("virtual-basic", "JHD1313");
    g_assert_cmpint(write_to(&powered, 0x62, "\x08\xff", 2), ==, 0);
    g_assert_cmpint(write_to(&powered, 0x62, "\xa2\x00\x00\xff", 4), ==, 0);
    g_assert_true(lcm_bench_sees_lamp(powered.bench, LCM_LAMP_NONE));
    g_assert_cmpint(write_to(&powered, 0x62, "\x00\x00", 2), ==, 0);
    g_assert_true(lcm_bench_sees_lamp(powered.bench, LCM_LAMP_RED));
    g_assert_cmpint(write_to(&powered, 0x62, "\x0d\x00", 2), ==, EIO);
    g_assert_cmpstr(lcm_bench_violation(powered.bench), ==, NULL);

    uint8_t byte = 0;
    lcm_link_transfer(powered.link, &(LcmTransfer){LCM_BUS_MODULE, 0x3e, NULL, 0, &byte, 1});
    assert_contains(lcm_bench_violation(powered.bench), "cannot be read");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/models/sheets-own-bytes", test_sheets_own_bytes);
    test_add("/models/wrong-instructions", test_wrong_instructions);
    test_add("/models/spi-frames", test_spi_frames);
    test_add("/models/spi-clock", test_spi_clock);
    test_add("/models/backpack-is-strict", test_backpack_is_strict);
    test_add("/models/pca9632", test_pca9632);
    return g_test_run();
}
