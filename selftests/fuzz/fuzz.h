/* SPDX-License-Identifier: MIT */
/* What the libFuzzer targets share. Inputs to start from are in seeds/NAME. */
#ifndef FUZZ_H
#define FUZZ_H

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Unlike assert(), it cannot be compiled out. */
#define require(condition)	((condition) ? (void)0 : abort())

#endif /* FUZZ_H */
