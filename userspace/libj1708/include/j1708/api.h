/* SPDX-License-Identifier: MIT */
/* Linkage of the public headers. */
#ifndef J1708_API_H
#define J1708_API_H

#define J1708_API __attribute__((visibility("default")))

#ifdef __cplusplus
#define J1708_BEGIN_DECLS	extern "C" {
#define J1708_END_DECLS		}
#else
#define J1708_BEGIN_DECLS
#define J1708_END_DECLS
#endif

#endif /* J1708_API_H */
