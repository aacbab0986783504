/* Slurm's daemons bind to the address of the machine's name, so this makes that name `localhost`. */
#include <stdio.h>

int gethostname(char *name, size_t room)
{
    return snprintf(name, room, "localhost") < 0;
}
