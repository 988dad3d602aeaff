/*
 * The native interface of Hochwert.
 *
 * A function that can fail returns HW_OK or a negative HW_ERROR_* value, and describes the
 * failure in its last argument. Texts are UTF-8. The functions that free a handle accept NULL.
 */

#include <stddef.h>
