/* Shell commands. The function may take `(int argc, char **argv)` or nothing. */

#ifndef CAMBOARD_FINSH_API_H
#define CAMBOARD_FINSH_API_H

#include <rtdef.h>

#define MSH_CMD_EXPORT_ALIAS(fn, name, ...)                                                   \
    const struct camboard_command camboard_command_##name CAMBOARD_TABLE(camboard_commands) = \
        {#name, #__VA_ARGS__, (int (*)(int, char **))fn};

#define MSH_CMD_EXPORT(fn, ...)                                                             \
    const struct camboard_command camboard_command_##fn CAMBOARD_TABLE(camboard_commands) = \
        {#fn, #__VA_ARGS__, (int (*)(int, char **))fn};

/* For the C-style shell, which the SDK does not build either. */
#define FINSH_FUNCTION_EXPORT(fn, ...)
#define FINSH_VAR_EXPORT(name, type, ...)

/* The older way to make a command is an alias that starts with __cmd_. Any other has no effect. */
#define CAMBOARD_IS_COMMAND(name) (__builtin_strncmp(name, "__cmd_", 6) == 0)

#define FINSH_FUNCTION_EXPORT_ALIAS(fn, name, ...)                                                 \
    static const struct camboard_command camboard_alias_##name CAMBOARD_TABLE(camboard_commands) = \
        {&#name[CAMBOARD_IS_COMMAND(#name) ? 6 : 0], #__VA_ARGS__,                                 \
         CAMBOARD_IS_COMMAND(#name) ? (int (*)(int, char **))fn : 0};

#endif
