/* pj_pr_list shares the program's buffer for standard output. */

#include <stdio.h>

#include <proj_api.h>

int main(void)
{
    projPJ handle = pj_init_plus("+proj=tmerc +lon_0=9 +colour=red");
    puts("before");
    pj_pr_list(handle);
    puts("after");
    pj_free(handle);
    return 0;
}
