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

/* A CPU's habit of being away for @width_ns, at random. A width of 0 is never. */
struct sim_absence {
	u64 width_ns;
	u64 every_ns;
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
ktime_t sim_random_around(u64 mean_ns);
void sim_schedule_absence(struct sim_event *event, const struct sim_absence *absence);

static inline bool sim_chance(unsigned int percent)
{
	return percent && sim_random(100) < percent;
}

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

/* uart.c. Here and below, options that are all zero give the ideal board. */

#define SIM_RX_SIZE	2048
#define SIM_TX_SIZE	64
#define SIM_RX_FRAMING	BIT(8)
#define SIM_RX_OVERRUN	BIT(9)

enum sim_uart_type {
	SIM_PL011, SIM_16550A, SIM_NOFIFO, SIM_OMAP, SIM_IMX_DMA, SIM_STM32, SIM_LPUART, SIM_USB
};

struct sim_uart_options {
	enum sim_uart_type type;
	s32 fast_ppm;
	u32 grid;		/* an idle transmitter starts every this many 16ths of a bit, */
	u32 delay_ns;		/* and no sooner than this after it gets the byte */
};

struct sim_tx_byte {
	ktime_t arrives;
	u8 value;
};

struct sim_uart {
	struct sim_uart_options options;
	const struct sim_uart_model *model;
	struct sim_sender sender;
	struct sim_sampler sampler;
	struct sim_event rx_timeout;
	struct sim_event stall;
	struct sim_event next_stall;
	u64 stall_ns, stall_every_ns;
	unsigned int rx_held;	/* the newest bytes in rx_fifo, which the driver cannot read yet */
	u32 baud;
	u32 phase_ns;
	u32 overruns;
	bool enabled;
	bool tx_irq_enabled;
	bool overrun;
	DECLARE_KFIFO(tx_fifo, struct sim_tx_byte, SIM_TX_SIZE);
	DECLARE_KFIFO(rx_fifo, u16, SIM_RX_SIZE);
};

void sim_uart_init(struct sim_uart *uart);
int sim_uart_find_type(const char *name);
void sim_uart_configure(struct sim_uart *uart, const struct sim_uart_options *options);
void sim_uart_stall(struct sim_uart *uart, u64 ns, u64 every_ns);

/* For the platform's serial driver. */
void sim_uart_set_baud(struct sim_uart *uart, u32 baud);
void sim_uart_enable(struct sim_uart *uart, bool enabled);
bool sim_uart_start_tx(struct sim_uart *uart);
unsigned int sim_uart_tx_room(struct sim_uart *uart);
bool sim_uart_tx_empty(struct sim_uart *uart);
void sim_uart_write(struct sim_uart *uart, u8 value);
void sim_uart_flush_tx(struct sim_uart *uart);
unsigned int sim_uart_read(struct sim_uart *uart, u16 *words, unsigned int size);

/* pin.c */

enum sim_pin_state { SIM_PIN_WIRED, SIM_PIN_HIGH, SIM_PIN_LOW, SIM_PIN_STORM };

struct sim_pin_options {
	enum sim_pin_state state;
	u32 storm_ns;
	u32 lose_one_in;
	u32 delay_ns;		/* every interrupt is this late, */
	u32 late_ns;		/* and up to this much more */
	u32 twice_percent;
	u32 wake_ns;
	struct sim_absence away;
};

struct sim_pin {
	struct sim_pin_options options;
	struct sim_event storm;
	struct sim_event waiting;
	struct sim_event away;
	ktime_t away_until;
	ktime_t last_edge;
	u32 lost;
	bool twice;		/* the next interrupt comes twice */
	bool level;
};

void sim_pin_init(struct sim_pin *pin);
void sim_pin_configure(struct sim_pin *pin, const struct sim_pin_options *options);
void sim_pin_follow(struct sim_pin *pin, bool level);

/* wire.c */

enum sim_wiring { SIM_WIRING_GOOD, SIM_WIRING_NO_ECHO, SIM_WIRING_SWAPPED };

struct sim_wire_options {
	u32 rise_ns;
	u32 bounce_ns;
	u32 bounce_percent;
};

/* A line that falls at once when it is pulled, and takes time to rise when it is let go. */
struct sim_slope {
	struct sim_event risen;
	ktime_t high_from;	/* KTIME_MAX while it is pulled */
};

/* The half of a port's transceiver that feeds its UART and its pin. */
struct sim_receiver {
	enum sim_wiring wiring;
	struct sim_slope others;	/* the bus without this port, if it has no echo */
	struct sim_event bounce;
	bool input;
};

void sim_wire_init(void);
void sim_wire_configure(const struct sim_wire_options *options);
void sim_wire_connect(struct sim_port *port, enum sim_wiring wiring);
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
	u32 idle_ns;		/* if not 0, the access time */
	u32 extra_gap_ns;
	bool deaf;		/* sends on through a collision */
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
void sim_noise_hold_off(const struct sim_absence *absence);

/* profile.c */

int sim_profile_choose(const char *name);
void sim_profile_reset(void);
bool sim_profile_is_ideal(void);

/* bus.c */

#define SIM_DEFAULT_SEED	1

struct sim_port {
	unsigned int index;
	struct sim_receiver receiver;
	struct sim_uart uart;
	struct sim_pin pin;
};

struct sim_status {
	unsigned int busy_ecus;
	unsigned int lost_edges;
	unsigned int overruns;
	unsigned int disturbances;
};

extern struct sim_port sim_ports[SIM_MAX_PORTS];
extern unsigned int sim_port_count;

void sim_bus_reset(u64 seed);

/* These are called with the model unlocked, and sim_bus_init() only once. */
void sim_bus_init(unsigned int ports);
void sim_bus_exit(void);
struct sim_status sim_bus_status(void);

/* commands.c */

/* Run one command, with the model unlocked. Overwrites @text, and returns 0 or -errno. */
int sim_command(char *text);

#endif /* J1708_SIM_H */
