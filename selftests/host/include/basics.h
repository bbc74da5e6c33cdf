/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's types, arithmetic and strings, as far as the link and the simulator use them. */
#ifndef HOST_BASICS_H
#define HOST_BASICS_H

#include <errno.h>
#include <limits.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s8 s8;
typedef __s32 s32;
typedef __s64 s64;
typedef s64 ktime_t;

#define U8_MAX			UINT8_MAX
#define U32_MAX			UINT32_MAX
#define S64_MAX			LLONG_MAX
#define KTIME_MAX		LLONG_MAX
#define NSEC_PER_USEC		1000LL
#define NSEC_PER_MSEC		1000000LL
#define NSEC_PER_SEC		1000000000LL
#define ERESTARTSYS		512

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define container_of(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))

/* There is one thread. */
#define READ_ONCE(place)		(place)
#define WRITE_ONCE(place, value)	((place) = (value))
#define smp_rmb()			((void)0)
#define smp_load_acquire(pointer)	(*(pointer))
#define smp_store_release(pointer, value) (*(pointer) = (value))

/* Each argument is evaluated once, as in the kernel. */
#define min(a, b)		({ __auto_type m_ = (a) + 0; __auto_type n_ = (b) + 0; \
				   m_ < n_ ? m_ : n_; })
#define max(a, b)		({ __auto_type x_ = (a) + 0; __auto_type y_ = (b) + 0; \
				   x_ > y_ ? x_ : y_; })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define max3(a, b, c)		max(max(a, b), c)
#define clamp(value, low, high)	min(max(value, low), high)
#define clamp_t(type, value, low, high) clamp((type)(value), (type)(low), (type)(high))
#define abs(value)		llabs(value)

#define div_u64(dividend, divisor)	((u64)(dividend) / (u32)(divisor))
#define div_s64(dividend, divisor)	((s64)(dividend) / (s32)(divisor))
#define div64_u64(dividend, divisor)	((u64)(dividend) / (u64)(divisor))
#define mul_u64_u32_div(a, b, divisor)	((u64)((unsigned __int128)(a) * (u32)(b) / (u32)(divisor)))
#define DIV64_U64_ROUND_CLOSEST(dividend, divisor) (((dividend) + (divisor) / 2) / (divisor))

static inline u64 div_u64_rem(u64 dividend, u32 divisor, u32 *remainder)
{
	*remainder = dividend % divisor;
	return dividend / divisor;
}

#define LONG_BITS		(CHAR_BIT * sizeof(long))
#define BIT(bit)		(1UL << (bit))
#define BIT_ULL(bit)		(1ULL << (bit))
#define BITS_PER_TYPE(type)	(CHAR_BIT * sizeof(type))
#define GENMASK(high, low)	((BIT(high) - BIT(low)) | BIT(high))
#define __ffs(word)		((unsigned long)__builtin_ctzl(word))
#define __fls(word)		(LONG_BITS - 1 - __builtin_clzl(word))
#define hweight32(word)		((unsigned int)__builtin_popcount(word))
#define DECLARE_BITMAP(name, bits) unsigned long name[((bits) + LONG_BITS - 1) / LONG_BITS]
#define test_bit(bit, map)	((map)[(bit) / LONG_BITS] >> (bit) % LONG_BITS & 1)
#define __set_bit(bit, map)	((map)[(bit) / LONG_BITS] |= BIT((bit) % LONG_BITS))
#define for_each_set_bit(bit, map, size) \
	for ((bit) = 0; (bit) < (size); (bit)++) \
		if (test_bit(bit, map))

/* Not the kernel's sequence, but as even: a Weyl sequence, mixed as SplitMix64 does. */
struct rnd_state {
	u64 counter;
};

static inline u32 prandom_u32_state(struct rnd_state *state)
{
	u64 mixed = state->counter += 0x9e3779b97f4a7c15;

	mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9;
	return (mixed ^ mixed >> 27) * 0x94d049bb133111eb >> 32;
}

static inline void prandom_seed_state(struct rnd_state *state, u64 seed)
{
	state->counter = seed;
}

#define kzalloc(size, flags)	calloc(1, size)
#define kvzalloc(size, flags)	calloc(1, size)
#define kfree			free
#define kvfree			free

#define strscpy(to, from, size)	((void)snprintf(to, size, "%s", from))

char *strim(char *text);
int kstrtos64(const char *text, unsigned int base, s64 *value);
int match_string(const char *const *choices, size_t count, const char *text);

#endif /* HOST_BASICS_H */
