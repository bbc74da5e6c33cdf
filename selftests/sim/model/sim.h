/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A bit-timed J1708 bus, for testing.
 *
 * Everything happens on a timeline of events, each at its own exact time,
 * however late the CPU gets round to it. The outside world comes in between
 * sim_enter() and sim_leave(). Functions that say nothing else are called from
 * there or from an event, with the model locked.
 *
 * The same files are built into the guest's module and into programs on the
 * host, so they use no service of the kernel: only what platform.h declares.
 */
#ifndef J1708_SIM_H
#define J1708_SIM_H

#include <linux/bits.h>
#include <linux/container_of.h>
#include <linux/kfifo.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/timerqueue.h>
#include <linux/types.h>

#include "platform.h"

#define SIM_BAUD	9600
#define SIM_BIT_NS	104167
#define SIM_CHAR_BITS	10
#define SIM_MAX_PORTS	6
#define SIM_ECUS	4
#define SIM_MAX_BYTES	300
#define SIM_NAME_SIZE	24

/* timeline.c */

struct sim_event {
	struct timerqueue_node node;
	void (*fire)(struct sim_event *event);
};

extern ktime_t sim_now;

void sim_timeline_clear(void);
ktime_t sim_next_event(void);
void sim_run_until(ktime_t end);
void sim_event_init(struct sim_event *event, void (*fire)(struct sim_event *event));
void sim_schedule(struct sim_event *event, ktime_t at);
void sim_cancel(struct sim_event *event);
bool sim_scheduled(struct sim_event *event);
void sim_seed(u64 seed);
u32 sim_random(u32 bound);

/* shift.c */

/* Puts characters on the wire. */
struct sim_sender {
	struct sim_event event;
	void (*done)(struct sim_sender *sender);
	ktime_t start;
	u32 bit_ns;
	u16 word;
	u8 bit;
	bool level;
	char name[SIM_NAME_SIZE];
};

/* Takes characters off a line, sampling each bit in its middle. */
struct sim_sampler {
	struct sim_event event;
	void (*done)(struct sim_sampler *sampler, u8 value, bool stop_bit);
	ktime_t start;
	u32 bit_ns;
	u16 word;
	u8 bit;
	bool level;
};

u32 sim_bit_ns(u32 baud, s32 fast_ppm);
void sim_sender_init(struct sim_sender *sender, void (*done)(struct sim_sender *sender));
void sim_sender_drive(struct sim_sender *sender, bool level);
void sim_sender_start(struct sim_sender *sender, u8 value, ktime_t at);
void sim_sampler_init(struct sim_sampler *sampler,
		      void (*done)(struct sim_sampler *sampler, u8 value, bool stop_bit));
bool sim_sampler_listen(struct sim_sampler *sampler, bool level);

/* uart.c: the hardware of a port */

struct sim_uart_model;

#define SIM_RX_FRAMING	BIT(8)
#define SIM_RX_OVERRUN	BIT(9)

struct sim_uart {
	const struct sim_uart_model *model;
	struct sim_sender sender;
	struct sim_sampler sampler;
	struct sim_event rx_timeout;
	struct sim_event stall;
	DECLARE_KFIFO(rx_fifo, u16, 32);
	DECLARE_KFIFO(tx_fifo, u8, 32);
	u32 baud;
	s32 fast_ppm;
	u32 overruns;
	bool enabled;
	bool tx_irq_enabled;
	bool overrun;
};

enum sim_pin_state { SIM_PIN_WIRED, SIM_PIN_HIGH, SIM_PIN_LOW, SIM_PIN_STORM, SIM_PIN_UNMASKED };

struct sim_pin {
	enum sim_pin_state state;
	struct sim_event storm;
	struct sim_event late;
	u32 storm_ns;
	u32 lose_one_in;
	u32 late_ns;
	u32 lost;
	bool level;
};

enum sim_wiring { SIM_WIRING_GOOD, SIM_WIRING_NO_ECHO, SIM_WIRING_SWAPPED };

struct sim_port {
	unsigned int index;
	enum sim_wiring wiring;
	struct sim_uart uart;
	struct sim_pin pin;
};

extern struct sim_port sim_ports[SIM_MAX_PORTS];
extern unsigned int sim_port_count;

void sim_uart_init(struct sim_uart *uart);
int sim_uart_set_model(struct sim_uart *uart, const char *name);
void sim_uart_set_clock(struct sim_uart *uart, u32 baud, s32 fast_ppm);
void sim_uart_enable(struct sim_uart *uart, bool enabled);
void sim_uart_stall(struct sim_uart *uart, u64 ns);
unsigned int sim_uart_tx_room(struct sim_uart *uart);
bool sim_uart_tx_empty(struct sim_uart *uart);
void sim_uart_write(struct sim_uart *uart, u8 value);
unsigned int sim_uart_read(struct sim_uart *uart, u16 *words, unsigned int size);

/* pin.c */

void sim_pin_init(struct sim_pin *pin);
void sim_pin_set_state(struct sim_pin *pin, enum sim_pin_state state);
void sim_pin_follow(struct sim_pin *pin, bool level);

/* wire.c */

void sim_wire_init(void);
void sim_wire_update(void);
void sim_wire_invert(bool inverted);
ktime_t sim_wire_quiet_since(void);

/* ecu.c */

#define SIM_GAP_WHOLE	(-1)	/* 0, 1 or 2 bits, drawn for each character */
#define SIM_GAP_ANY	(-2)	/* anything from 0 to 2 bits */

struct sim_frame {
	struct list_head link;
	ktime_t not_before;
	u64 every_ns;
	s32 fast_ppm;
	u32 look_ns;		/* from the last look to the start bit */
	u32 late_ns;		/* start up to this long after the access time */
	s8 gap_bits;
	u8 priority;		/* 0: start on time, whatever is on the bus */
	u16 len;
	u8 data[];
};

struct sim_ecu {
	struct sim_sender sender;
	struct sim_sampler sampler;
	struct sim_event look;
	struct list_head frames;
	struct sim_frame *sending;
	unsigned int position;
	unsigned int collisions_in_a_row;
	unsigned int retry_priority;
	u32 late_ns;
	bool echoed;
};

extern struct sim_ecu sim_ecus[SIM_ECUS];

void sim_ecu_init(struct sim_ecu *ecu);
void sim_ecu_queue(struct sim_ecu *ecu, struct sim_frame *frame);
void sim_ecu_stop(struct sim_ecu *ecu);
void sim_ecus_free_spent(void);

/* noise.c */

extern struct sim_sender sim_noise;

void sim_noise_init(void);
void sim_noise_stop(void);
void sim_noise_pulses(u64 width_ns, u64 every_ns, bool invert);
void sim_noise_collide(unsigned int position, unsigned int times, u8 value);
void sim_noise_char_started(unsigned int position);
unsigned int sim_noise_count(void);
void sim_noise_hold_off(u64 width_ns, u64 every_ns);

/* bus.c */

#define SIM_DEFAULT_SEED	1

struct sim_status {
	unsigned int busy_ecus;
	unsigned int lost_edges;
	unsigned int overruns;
	unsigned int disturbances;
};

void sim_bus_reset(u64 seed);

/* These are called with the model unlocked, and sim_bus_init() only once. */
void sim_bus_init(unsigned int ports);
void sim_bus_exit(void);
struct sim_status sim_bus_status(void);

/* commands.c */

/* Run one command, with the model unlocked. Overwrites @text, and returns 0 or -errno. */
int sim_command(char *text);

#endif /* J1708_SIM_H */
