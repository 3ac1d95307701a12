#include "station/controller/buses/parallel.h"

/* Ample for every controller of the family, and for the buffers and the cable. */
enum { LEAST_SETUP_NS = 200, LEAST_HALF_CYCLE_NS = 1000 };

/* The pull-ups of an empty socket take this long to lift a line. */
#define FLOAT_NS (100 * LCM_US)

#define SELECTS (LCM_LINE(RS) | LCM_LINE(RW))

LcmParallel lcm_parallel_open(LcmLink *link, const LcmTiming *timing)
{
    const int64_t setup_ns = MAX(timing->address_setup_ns, timing->data_setup_ns);
    const int64_t hold_ns = MAX(timing->address_hold_ns, timing->data_hold_ns);
    const int64_t high_ns = MAX(timing->e_high_ns, timing->read_delay_ns);
    const int64_t half_ns = MAX(MAX(high_ns, hold_ns), (timing->e_cycle_ns + 1) / 2);
    lcm_link_set(link, LCM_LINES_ENABLE | SELECTS, SELECTS);
    lcm_link_set(link, LCM_LINE(CONTROL_DISABLE), 0);
    return (LcmParallel){link, MAX(setup_ns, LEAST_SETUP_NS), MAX(half_ns, LEAST_HALF_CYCLE_NS)};
}

static bool is_facing(const LcmLink *link, LcmLines direction)
{
    return (link->levels & (LCM_LINE(DATA_DISABLE) | LCM_LINE(DATA_DIRECTION))) == direction;
}

/* The buffer is off while it and the Pi turn round, so that they never drive each other. */
static void face_module(LcmLink *link, LcmLines selects, uint8_t data)
{
    const LcmLines outward = LCM_LINE(DATA_DIRECTION);
    if (!is_facing(link, outward))
        lcm_link_set(link, LCM_LINE(DATA_DISABLE), LCM_LINES_DISABLE);
    lcm_link_set(link, SELECTS | outward, selects | outward);
    lcm_link_drive(link, data);
    lcm_link_set(link, LCM_LINE(DATA_DISABLE), 0);
}

static void face_pi(LcmLink *link, LcmLines selects)
{
    if (!is_facing(link, 0))
        lcm_link_set(link, LCM_LINE(DATA_DISABLE), LCM_LINES_DISABLE);
    lcm_link_release(link);
    lcm_link_set(link, SELECTS | LCM_LINE(DATA_DIRECTION), selects);
    lcm_link_set(link, LCM_LINE(DATA_DISABLE), 0);
}

/* An enable moves in a call of its own, because a Pi sets the lines of one call one by one. */
static void raise_enable(const LcmParallel *bus, uint32_t controller)
{
    lcm_link_pause(bus->link, bus->setup_ns);
    lcm_link_set(bus->link, LCM_LINES_ENABLE, controller == 0 ? LCM_LINE(E1) : LCM_LINE(E2));
    lcm_link_pause(bus->link, bus->half_cycle_ns);
}

static void lower_enable(const LcmParallel *bus)
{
    lcm_link_set(bus->link, LCM_LINES_ENABLE, 0);
    lcm_link_pause(bus->link, bus->half_cycle_ns);
}

static LcmLines select_of(LcmRegister target)
{
    return target == LCM_REGISTER_DATA ? LCM_LINE(RS) : 0;
}

void lcm_parallel_write(const LcmParallel *bus, uint32_t controller, LcmRegister target,
                        uint8_t data)
{
    face_module(bus->link, select_of(target), data);
    raise_enable(bus, controller);
    lower_enable(bus);
}

uint8_t lcm_parallel_read(const LcmParallel *bus, uint32_t controller, LcmRegister source)
{
    face_pi(bus->link, select_of(source) | LCM_LINE(RW));
    raise_enable(bus, controller);
    const uint8_t data = lcm_link_sample(bus->link);
    lower_enable(bus);
    return data;
}

uint8_t lcm_parallel_read_idle(const LcmParallel *bus)
{
    face_pi(bus->link, SELECTS);
    lcm_link_pause(bus->link, FLOAT_NS);
    return lcm_link_sample(bus->link);
}

void lcm_parallel_park(const LcmParallel *bus)
{
    lcm_link_set(bus->link, LCM_LINE(DATA_DISABLE), LCM_LINES_DISABLE);
    lcm_link_set(bus->link, SELECTS, SELECTS);
}

void lcm_parallel_hold(const LcmParallel *bus, LcmLines levels)
{
    face_module(bus->link, levels & SELECTS, (uint8_t)levels);
}
