/* The client as an extension of Ruby, which runs when it is required. */

#define main client_main
#include "../client.c"

void Init_client(void)
{
    client_main();
}
