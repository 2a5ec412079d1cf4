/* The tables in which the linker gathers a program's init hooks and commands. */

#ifndef CAMBOARD_CAMBOARD_TABLES_H
#define CAMBOARD_CAMBOARD_TABLES_H

#define CAMBOARD_TABLE(name) __attribute__((used, retain, section(#name)))

struct camboard_hook {
    int level;
    int (*run)(void);
};

/* Only RKOS has commands of the last two kinds. */
enum camboard_command_kind { CAMBOARD_TAKES_WORDS, CAMBOARD_TAKES_LINE, CAMBOARD_IS_PACKAGE };

struct camboard_command {
    const char *name;
    const char *summary;
    const void *run;
    enum camboard_command_kind kind;
};

#endif
