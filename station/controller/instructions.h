/* The instructions and memories that the HD44780 and its relatives share. */
#pragma once

enum {
    LCM_CLEAR = 0x01,
    LCM_HOME = 0x02,

    LCM_ENTRY_MODE = 0x04,
    LCM_ENTRY_INCREMENT = 0x02,
    LCM_ENTRY_SHIFT = 0x01,

    LCM_DISPLAY_OFF = 0x08,
    LCM_DISPLAY_ON = 0x0c,

    LCM_CURSOR_LEFT = 0x10,
    LCM_CURSOR_RIGHT = 0x14,
    LCM_SHIFT_LEFT = 0x18,
    LCM_SHIFT_RIGHT = 0x1c,

    LCM_FUNCTION_SET = 0x20,
    LCM_FUNCTION_EIGHT_BIT = 0x10,
    LCM_FUNCTION_TWO_LINE = 0x08,

    LCM_SET_CGRAM = 0x40,
    LCM_SET_DDRAM = 0x80,

    LCM_STATUS_BUSY = 0x80,
};

enum {
    LCM_DDRAM_SIZE = 80, /* the most that is used of any controller's */
    LCM_CGRAM_SIZE = 64,
    LCM_CGRAM_BITS = 0x1f, /* some clones do not store the other three */
};
