/* The kinds of record. */
#pragma once

typedef enum {
    LCM_ENTRY_LOT,
    LCM_ENTRY_OPENING,
    LCM_ENTRY_LOT_CHECK,
    LCM_ENTRY_ARTICLE_ANSWER,
    LCM_ENTRY_ATTEMPT,
    LCM_ENTRY_CLOSING,
    LCM_ENTRY_VOID,
    LCM_ENTRY_DISPOSITION,
    LCM_ENTRY_SWITCH,
    LCM_ENTRY_ALIAS,
    LCM_ENTRY_PERSON,
    LCM_ENTRY_PIN_TRY,
    LCM_ENTRY_FIXTURE_TEXT,
    LCM_ENTRY_AMENDMENT,
    LCM_ENTRY_REPLACEMENT,
    LCM_ENTRY_SOCKET_CHECK,
    LCM_ENTRY_KIND_COUNT,
} LcmEntryKind;
extern const char *const lcm_entry_kind_names[]; /* their tables */
