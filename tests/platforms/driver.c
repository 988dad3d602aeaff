/*
 * Makes the calls that standard input names, one to a line, and answers each with a line.
 * Doubles travel as the hexadecimal digits of their bits.
 *
 *     init DEFINITION                          ->  HANDLE, or the error number
 *     fwd HANDLE X Y, inv HANDLE X Y           ->  X Y
 *     transform FROM TO N STRIDE GAP VALUES    ->  CODE VALUES
 */

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include <proj_api.h>

static projPJ handles[1 << 14];
static int handle_count;

static double read_double(void)
{
    uint64_t bits;
    double value;

    if (scanf("%" SCNx64, &bits) != 1)
        exit(2);
    memcpy(&value, &bits, sizeof value);
    return value;
}

static int read_int(void)
{
    int value;

    if (scanf("%d", &value) != 1)
        exit(2);
    return value;
}

static void print_double(double value)
{
    uint64_t bits;

    memcpy(&bits, &value, sizeof bits);
    printf(" %016" PRIx64, bits);
}

static void init(void)
{
    static char definition[1 << 12];

    if (!fgets(definition, sizeof definition, stdin) || handle_count == 1 << 14)
        exit(2);
    definition[strcspn(definition, "\n")] = '\0';
    handles[handle_count] = pj_init_plus(definition + 1);
    printf("%d", handles[handle_count] ? handle_count++ : pj_errno);
}

static void project(projUV (*function)(projUV, projPJ))
{
    projPJ handle = handles[read_int()];
    projUV point;

    point.u = read_double();
    point.v = read_double();
    point = function(point, handle);
    print_double(point.u);
    print_double(point.v);
}

static void transform(void)
{
    projPJ from = handles[read_int()], to = handles[read_int()];
    int count = read_int(), stride = read_int(), gap = read_int(), index;
    double *values = malloc(3 * count * sizeof *values);

    for (index = 0; index < 3 * count; index++)
        values[index] = read_double();
    printf("%d", pj_transform(from, to, count, stride, values, values + gap, values + 2 * gap));
    for (index = 0; index < 3 * count; index++)
        print_double(values[index]);
    free(values);
}

int main(void)
{
    char call[16];

    while (scanf("%15s", call) == 1) {
        if (strcmp(call, "init") == 0)
            init();
        else if (strcmp(call, "transform") == 0)
            transform();
        else
            project(strcmp(call, "fwd") == 0 ? pj_fwd : pj_inv);
        printf("\n");
        fflush(stdout);
    }
    return 0;
}
