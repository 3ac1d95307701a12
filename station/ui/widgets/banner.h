/* A result to be read from across the bench: a word, an icon and a colour. */
#pragma once

#include "station/ui/widgets/look.h"

#define LCM_TYPE_BANNER (lcm_banner_get_type())
G_DECLARE_FINAL_TYPE(LcmBanner, lcm_banner, LCM, BANNER, GtkBox)

/* A NULL `icon` is the tone's own. */
void lcm_banner_set(GtkWidget *banner, LcmTone tone, const char *icon, const char *word);
