/*
 * The native interface of Hochwert.
 *
 * A function that can fail returns HW_OK or a negative HW_ERROR_* value, and describes the
 * failure in its last argument. Texts are UTF-8. The functions that free a handle accept NULL.
 *
 * "Safety" states the caller's duties. They hold for pointers that are not NULL: where a function
 * needs a pointer, NULL is an error. `error` is always NULL or writable. Results overlap neither
 * each other nor the arguments, and no pointer is kept after a call unless its function says so.
 */

#include <stddef.h>
