/* SPI, made by hand on the parallel bus's lines: the clock on E1, the data on R/W, RS on RS, the
 * reset on E2 and the chip select on DB0. The clock idles high, and its rising edge is sampled. */
#pragma once

#include "fixtures/link.h"

/* Selects the module, sends the bytes with their highest bits first, and deselects it. */
void lcm_spi_send(LcmLink *link, const uint8_t *bytes, size_t size);
