/*
 * Compiled after a program's own camera headers, and never linked. Its debug information tells the
 * board how those headers lay out their structs, and how they number their commands.
 */

enum camboard_commands {
    CAMBOARD_NO_COMMAND,
#include "../include/generated/declared_commands.h"
};
