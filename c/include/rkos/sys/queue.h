/* Tail queues. `tqe_prev` and `tqh_last` point to a link, not to an item. */

#ifndef CAMBOARD_RKOS_SYS_QUEUE_H
#define CAMBOARD_RKOS_SYS_QUEUE_H

#include <stddef.h>

#define TAILQ_HEAD(name, type)  \
    struct name {               \
        struct type *tqh_first; \
        struct type **tqh_last; \
    }

#define TAILQ_ENTRY(type)       \
    struct {                    \
        struct type *tqe_next;  \
        struct type **tqe_prev; \
    }

#define TAILQ_FIRST(head) ((head)->tqh_first)
#define TAILQ_NEXT(item, entry) ((item)->entry.tqe_next)
#define TAILQ_EMPTY(head) (TAILQ_FIRST(head) == NULL)

#define TAILQ_FOREACH(item, head, entry) \
    for ((item) = TAILQ_FIRST(head); (item) != NULL; (item) = TAILQ_NEXT(item, entry))

#define TAILQ_INIT(head)                       \
    do {                                       \
        TAILQ_FIRST(head) = NULL;              \
        (head)->tqh_last = &TAILQ_FIRST(head); \
    } while (0)

#define TAILQ_INSERT_TAIL(head, item, entry)         \
    do {                                             \
        TAILQ_NEXT(item, entry) = NULL;              \
        (item)->entry.tqe_prev = (head)->tqh_last;   \
        *(head)->tqh_last = (item);                  \
        (head)->tqh_last = &TAILQ_NEXT(item, entry); \
    } while (0)

#define TAILQ_REMOVE(head, item, entry)                                       \
    do {                                                                      \
        if (TAILQ_NEXT(item, entry) == NULL)                                  \
            (head)->tqh_last = (item)->entry.tqe_prev;                        \
        else                                                                  \
            TAILQ_NEXT(item, entry)->entry.tqe_prev = (item)->entry.tqe_prev; \
        *(item)->entry.tqe_prev = TAILQ_NEXT(item, entry);                    \
    } while (0)

#endif
