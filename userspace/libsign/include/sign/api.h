/* SPDX-License-Identifier: MIT */
/* Linkage of the public headers. */
#ifndef SIGN_API_H
#define SIGN_API_H

#define SIGN_API __attribute__((visibility("default")))

#ifdef __cplusplus
#define SIGN_BEGIN_DECLS	extern "C" {
#define SIGN_END_DECLS		}
#else
#define SIGN_BEGIN_DECLS
#define SIGN_END_DECLS
#endif

#endif /* SIGN_API_H */
