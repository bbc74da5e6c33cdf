/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM j1708

#if !defined(J1708_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define J1708_TRACE_H

#include <linux/tracepoint.h>

#include "link/frame.h"
#include "link/tx/queue.h"

TRACE_EVENT(j1708_frame,
	    TP_PROTO(unsigned int port, const struct j1708_rx *rx),
	    TP_ARGS(port, rx),
	    TP_STRUCT__entry(__field(unsigned int, port)
			     __field(u32, flags)
			     __field(s64, start)
			     __dynamic_array(u8, data, rx->len)),
	    TP_fast_assign(__entry->port = port;
			   __entry->flags = rx->flags;
			   __entry->start = rx->start;
			   memcpy(__get_dynamic_array(data), rx->data, rx->len);),
	    TP_printk("j1708-%u start=%lld flags=%#x data=%s",
		      __entry->port, __entry->start, __entry->flags,
		      __print_hex_str(__get_dynamic_array(data), __get_dynamic_array_len(data)))
);

DECLARE_EVENT_CLASS(j1708_tx,
		    TP_PROTO(unsigned int port, const struct j1708_tx *tx),
		    TP_ARGS(port, tx),
		    TP_STRUCT__entry(__field(unsigned int, port)
				     __field(int, error)
				     __field(u8, mid)
				     __field(u8, len)
				     __field(u8, priority)
				     __field(u8, attempts)),
		    TP_fast_assign(__entry->port = port;
				   __entry->error = tx->error;
				   __entry->mid = tx->data[0];
				   __entry->len = tx->len;
				   __entry->priority = tx->priority;
				   __entry->attempts = tx->attempts;),
		    TP_printk("j1708-%u mid=%u len=%u priority=%u attempts=%u error=%d",
			      __entry->port, __entry->mid, __entry->len, __entry->priority,
			      __entry->attempts, __entry->error)
);

DEFINE_EVENT(j1708_tx, j1708_tx_queued,
	     TP_PROTO(unsigned int port, const struct j1708_tx *tx), TP_ARGS(port, tx));
DEFINE_EVENT(j1708_tx, j1708_collision,
	     TP_PROTO(unsigned int port, const struct j1708_tx *tx), TP_ARGS(port, tx));
DEFINE_EVENT(j1708_tx, j1708_tx_ended,
	     TP_PROTO(unsigned int port, const struct j1708_tx *tx), TP_ARGS(port, tx));

TRACE_EVENT(j1708_state,
	    TP_PROTO(unsigned int port, const char *state, bool on),
	    TP_ARGS(port, state, on),
	    TP_STRUCT__entry(__field(unsigned int, port)
			     __field(bool, on)
			     __array(char, state, 16)),
	    TP_fast_assign(__entry->port = port;
			   __entry->on = on;
			   strscpy(__entry->state, state, sizeof(__entry->state));),
	    TP_printk("j1708-%u %s=%d", __entry->port, __entry->state, __entry->on)
);

#endif /* J1708_TRACE_H */

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH port
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
