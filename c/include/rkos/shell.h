/* Shell commands. */

#ifndef CAMBOARD_RKOS_SHELL_H
#define CAMBOARD_RKOS_SHELL_H

#include <camboard_tables.h>
#include <rkos_typedef.h>
#include <stdlib.h>
#include <string.h>

/* A row of a package. The last row has the name "\b". */
typedef struct _SHELL_CMD {
    char CmdName[32];
    rk_err_t (*ShellCmdParaseFun)(HDC dev, uint8 *pstr);
    const char *BriefIntro;
    const char *CmdDes;
} SHELL_CMD;

#define CAMBOARD_COMMAND_KIND(command)                      \
    _Generic((command),                                     \
        rk_err_t (*)(HDC, uint8 *): CAMBOARD_TAKES_LINE,    \
        rk_err_t (*)(HDC, char *): CAMBOARD_TAKES_LINE,     \
        SHELL_CMD *: CAMBOARD_IS_PACKAGE,                   \
        const SHELL_CMD *: CAMBOARD_IS_PACKAGE,             \
        default: CAMBOARD_TAKES_WORDS)

/*
 * These are camboard's, in place of RKOS's REGISTER_SHELL_CMD. They export a function
 * `rk_err_t (HDC dev, uint8 *pstr)`, a function `int (int argc, char **argv)`, or a SHELL_CMD table.
 */
#define MSH_CMD_EXPORT_ALIAS(command, name, ...)                                              \
    const struct camboard_command camboard_command_##name CAMBOARD_TABLE(camboard_commands) = \
        {#name, #__VA_ARGS__, (const void *)command, CAMBOARD_COMMAND_KIND(command)};

#define MSH_CMD_EXPORT(command, ...) MSH_CMD_EXPORT_ALIAS(command, command, __VA_ARGS__)

#define REGISTER_SHELL_CMD(...) \
    _Pragma("GCC error \"camboard lacks this macro: use MSH_CMD_EXPORT(function or table, summary)\"")
#define REGISTER_SHELL_CMD_PACKAGE REGISTER_SHELL_CMD

/* The shell answers `name.help` itself. */
#define CHECK_HELP_CMD() ((void)0)

/* Prints with no prefix. */
int shell_output(HDC dev, const char *format, ...);

/* Ends the word that follows any spaces, and moves `*at` past it. */
static inline char *camboard_cut_word(char **at)
{
    char *word = *at + strspn(*at, " ");

    *at = word + strcspn(word, " ");
    if (**at != '\0')
        *(*at)++ = '\0';
    return word;
}

/*
 * Reads `-item value`, `-item` or `value` into two pointers to text: a missing item is null, and a
 * missing value is empty. Returns how far to advance `pstr`, which is 0 at the end of the line.
 */
static inline uint32 ShellCheckParameter(void *pstr, void *item, void *value)
{
    char *start = pstr;
    char *at = start + strspn(start, " ");

    if (*at == '\0')
        return 0;

    bool has_item = *at == '-';

    *(char **)item = has_item ? camboard_cut_word(&at) + 1 : NULL;
    *(char **)value = has_item && at[strspn(at, " ")] == '-' ? "" : camboard_cut_word(&at);
    return at - start;
}

#define SHELL_GET_HEX_PARA(value) strtoul((const char *)(value), NULL, 16)
#define SHELL_GET_DEC_PARA(value) strtoul((const char *)(value), NULL, 10)
#define SHELL_GET_STRING_PARA(value) ((char *)(value))

#endif
