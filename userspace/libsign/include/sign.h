/* SPDX-License-Identifier: MIT */
/*
 * libsign: passenger information signs.
 *
 * <sign/handle.h> is all that most programs need. Below it, codecs work in the
 * caller's buffers, with no I/O and no allocation, and fail rather than truncate.
 * A frame is every byte on the wire, checksum included. <sign/error.h> says how
 * calls fail.
 */
#ifndef SIGN_H
#define SIGN_H

#include <sign/bitmap.h>
#include <sign/edf.h>
#include <sign/error.h>
#include <sign/font.h>
#include <sign/handle.h>
#include <sign/mobitec.h>
#include <sign/nxtp_j1587.h>
#include <sign/nxtp_j1708.h>
#include <sign/polnet.h>
#include <sign/port.h>
#include <sign/stream.h>
#include <sign/text.h>
#include <sign/typeface.h>

#endif /* SIGN_H */
