/* What the C test programs share. Each runs in an empty folder, and ends with `return verdict()`. */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int failures;

static int check(int holds, const char *claim, int line)
{
    if (!holds) {
        fprintf(stderr, "line %d: %s\n", line, claim);
        failures++;
    }
    return holds;
}

#define CHECK(claim) check((claim) != 0, #claim, __LINE__)
#define NEAR(value, wanted, tolerance) (fabs((value) - (wanted)) <= (tolerance))

__attribute__((unused)) static int same(const char *text, const char *wanted)
{
    return text != NULL && strcmp(text, wanted) == 0;
}

static int verdict(void)
{
    if (failures == 0)
        puts("all held");
    return failures != 0;
}

/* The example of BeTA2007, section 6.1.3. */
#define GK2 "+proj=tmerc +lon_0=6 +x_0=2500000 +ellps=bessel +nadgrids=BETA2007.gsb"
#define UTM32 "+proj=utm +zone=32 +ellps=GRS80 +towgs84=0,0,0"
#define WGS84 "+proj=latlong +datum=WGS84"
#define GK2_X 2490000.0
#define GK2_Y 5652000.0
#define IS_IN_UTM32(x, y) (NEAR(x, 279488.0076, 1e-4) && NEAR(y, 5654871.7129, 1e-4))
