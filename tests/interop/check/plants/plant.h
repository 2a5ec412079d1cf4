/* The mistake to make is named by plant.txt in the board's folder, so one build serves every test. */

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static char plant[32];

static void read_plant(void)
{
    FILE *file = fopen("plant.txt", "r");

    if (file) {
        fread(plant, 1, sizeof(plant) - 1, file);
        fclose(file);
    }
}

static bool planted(const char *name)
{
    return strcmp(plant, name) == 0;
}
