/* Readies GTK for the station's own widgets. */
#pragma once

/* Registers the widgets and loads the style sheet. */
void lcm_theme_init(void);
