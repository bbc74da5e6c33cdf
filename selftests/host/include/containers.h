/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's lists, FIFOs and timer queues, as far as the link and the simulator use them. */
#ifndef HOST_CONTAINERS_H
#define HOST_CONTAINERS_H

#include "basics.h"

struct list_head {
	struct list_head *next, *prev;
};

#define LIST_HEAD(name)		struct list_head name = { &(name), &(name) }
#define list_first_entry(head, type, member)	container_of((head)->next, type, member)
#define list_last_entry(head, type, member)	container_of((head)->prev, type, member)
#define LIST_STEP(from, way, entry, member) container_of((from)->way, typeof(*(entry)), member)
#define LIST_WALK(entry, head, member, way) \
	for ((entry) = LIST_STEP(head, way, entry, member); &(entry)->member != (head); \
	     (entry) = LIST_STEP(&(entry)->member, way, entry, member))
#define list_for_each_entry(entry, head, member)	 LIST_WALK(entry, head, member, next)
#define list_for_each_entry_reverse(entry, head, member) LIST_WALK(entry, head, member, prev)
#define list_for_each_entry_safe(entry, after, head, member) \
	for ((entry) = LIST_STEP(head, next, entry, member); \
	     (after) = LIST_STEP(&(entry)->member, next, entry, member), &(entry)->member != (head); \
	     (entry) = (after))

static inline void list_join(struct list_head *first, struct list_head *second)
{
	first->next = second;
	second->prev = first;
}

static inline void INIT_LIST_HEAD(struct list_head *head)
{
	list_join(head, head);
}

static inline bool list_empty(const struct list_head *head)
{
	return head->next == head;
}

static inline void list_add(struct list_head *entry, struct list_head *after)
{
	list_join(entry, after->next);
	list_join(after, entry);
}

static inline void list_add_tail(struct list_head *entry, struct list_head *head)
{
	list_add(entry, head->prev);
}

/* As in the kernel, the entry is then of no use until it is added again. */
static inline void list_del(struct list_head *entry)
{
	list_join(entry->prev, entry->next);
	*entry = (struct list_head) { };
}

static inline void list_del_init(struct list_head *entry)
{
	list_del(entry);
	INIT_LIST_HEAD(entry);
}

static inline void list_move_tail(struct list_head *entry, struct list_head *head)
{
	list_del(entry);
	list_add_tail(entry, head);
}

static inline void list_splice_init(struct list_head *list, struct list_head *head)
{
	if (list_empty(list))
		return;

	list_join(list->prev, head->next);
	list_join(head, list->next);
	INIT_LIST_HEAD(list);
}

/* The size is a power of two, so the two counts can run freely. */
#define DECLARE_KFIFO(name, type, size)	struct { unsigned int in, out; type at[size]; } name
#define KFIFO_SLOT(fifo, count)		((fifo)->at[(fifo)->count++ % ARRAY_SIZE((fifo)->at)])
#define INIT_KFIFO(fifo)		kfifo_reset(&(fifo))
#define kfifo_reset(fifo)		((fifo)->in = (fifo)->out = 0)
#define kfifo_len(fifo)			((fifo)->in - (fifo)->out)
#define kfifo_is_empty(fifo)		(!kfifo_len(fifo))
#define kfifo_put(fifo, value) \
	({ kfifo_len(fifo) < ARRAY_SIZE((fifo)->at) && (KFIFO_SLOT(fifo, in) = (value), true); })
#define kfifo_get(fifo, to) \
	({ kfifo_len(fifo) && (*(to) = KFIFO_SLOT(fifo, out), true); })
#define kfifo_out(fifo, to, size) ({ \
	unsigned int taken_ = 0; \
	while (taken_ < (size) && kfifo_get(fifo, (to) + taken_)) \
		taken_++; \
	taken_; \
})

/* A sorted list: there are few events, and most new ones are due soon. */
struct timerqueue_node {
	struct list_head link;
	ktime_t expires;
};

struct timerqueue_head {
	struct list_head nodes;
};

#define timerqueue_init_head(head)	INIT_LIST_HEAD(&(head)->nodes)
#define timerqueue_init(node)		((node)->link = (struct list_head) { })
#define timerqueue_node_queued(node)	((node)->link.next != NULL)
#define timerqueue_del(head, node)	list_del(&(node)->link)

static inline struct timerqueue_node *timerqueue_getnext(struct timerqueue_head *head)
{
	return list_empty(&head->nodes) ? NULL :
	       list_first_entry(&head->nodes, struct timerqueue_node, link);
}

static inline void timerqueue_add(struct timerqueue_head *head, struct timerqueue_node *node)
{
	struct timerqueue_node *later;

	list_for_each_entry(later, &head->nodes, link)
		if (later->expires > node->expires)
			break;
	list_add_tail(&node->link, &later->link);
}

#endif /* HOST_CONTAINERS_H */
