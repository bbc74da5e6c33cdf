/* SPDX-License-Identifier: MIT */
#ifndef RECORD_H
#define RECORD_H

/*
 * Records the port at @device_path into @path, which must be new, or "-" for stdout.
 * With a @duration_ms of 0, only a signal stops it. Returns the exit status.
 */
int ctl_record(const char *device_path, const char *path, int duration_ms);

#endif /* RECORD_H */
