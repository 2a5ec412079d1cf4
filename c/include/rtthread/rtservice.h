/* Lists. The head of each is a node of its own. */

#ifndef CAMBOARD_RTSERVICE_H
#define CAMBOARD_RTSERVICE_H

#include <rtdef.h>

#define rt_container_of(pointer, type, member) \
    ((type *)((char *)(pointer) - __builtin_offsetof(type, member)))

#define RT_LIST_OBJECT_INIT(head) {&(head), &(head)}

#define rt_list_entry(node, type, member) rt_container_of(node, type, member)
#define rt_list_first_entry(head, type, member) rt_list_entry((head)->next, type, member)

#define CAMBOARD_ENTRY_AFTER(node, like, member) \
    rt_list_entry((node)->next, __typeof__(*(like)), member)

#define rt_list_for_each(node, head) \
    for ((node) = (head)->next; (node) != (head); (node) = (node)->next)

#define rt_list_for_each_safe(node, following, head) \
    for ((node) = (head)->next; (following) = (node)->next, (node) != (head); (node) = (following))

#define rt_list_for_each_entry(item, head, member)                                     \
    for ((item) = CAMBOARD_ENTRY_AFTER(head, item, member); &(item)->member != (head); \
         (item) = CAMBOARD_ENTRY_AFTER(&(item)->member, item, member))

#define rt_list_for_each_entry_safe(item, following, head, member)           \
    for ((item) = CAMBOARD_ENTRY_AFTER(head, item, member);                  \
         (following) = CAMBOARD_ENTRY_AFTER(&(item)->member, item, member),  \
         &(item)->member != (head);                                          \
         (item) = (following))

rt_inline void rt_list_init(rt_list_t *head)
{
    *head = (rt_list_t){head, head};
}

rt_inline int rt_list_isempty(const rt_list_t *head)
{
    return head->next == head;
}

rt_inline void rt_list_insert_after(rt_list_t *place, rt_list_t *node)
{
    *node = (rt_list_t){.next = place->next, .prev = place};
    node->next->prev = node;
    place->next = node;
}

/* Before the head is the end of the list. */
rt_inline void rt_list_insert_before(rt_list_t *place, rt_list_t *node)
{
    rt_list_insert_after(place->prev, node);
}

rt_inline void rt_list_remove(rt_list_t *node)
{
    node->prev->next = node->next;
    node->next->prev = node->prev;
    rt_list_init(node);
}

rt_inline unsigned int rt_list_len(const rt_list_t *head)
{
    unsigned int count = 0;
    const rt_list_t *node;

    rt_list_for_each(node, head) count++;
    return count;
}

/* Singly linked lists, which end in null. */

#define RT_SLIST_OBJECT_INIT(head) {RT_NULL}

#define rt_slist_entry(node, type, member) rt_container_of(node, type, member)
#define rt_slist_first_entry(head, type, member) rt_slist_entry((head)->next, type, member)
#define rt_slist_tail_entry(head, type, member) rt_slist_entry(rt_slist_tail(head), type, member)

#define rt_slist_for_each(node, head) \
    for ((node) = (head)->next; (node) != RT_NULL; (node) = (node)->next)

#define rt_slist_for_each_entry(item, head, member)                                      \
    for ((item) = CAMBOARD_ENTRY_AFTER(head, item, member);                              \
         (rt_ubase_t)(item) + __builtin_offsetof(__typeof__(*(item)), member) != 0;      \
         (item) = CAMBOARD_ENTRY_AFTER(&(item)->member, item, member))

rt_inline void rt_slist_init(rt_slist_t *head)
{
    head->next = RT_NULL;
}

rt_inline int rt_slist_isempty(const rt_slist_t *head)
{
    return head->next == RT_NULL;
}

rt_inline rt_slist_t *rt_slist_next(rt_slist_t *node)
{
    return node->next;
}

rt_inline rt_slist_t *rt_slist_first(rt_slist_t *head)
{
    return head->next;
}

/* The head itself, if the list is empty. */
rt_inline rt_slist_t *rt_slist_tail(rt_slist_t *head)
{
    rt_slist_t *last = head;

    while (last->next != RT_NULL)
        last = last->next;
    return last;
}

/* After `place`. */
rt_inline void rt_slist_insert(rt_slist_t *place, rt_slist_t *node)
{
    node->next = place->next;
    place->next = node;
}

rt_inline void rt_slist_append(rt_slist_t *head, rt_slist_t *node)
{
    rt_slist_insert(rt_slist_tail(head), node);
}

/* Returns the head. */
rt_inline rt_slist_t *rt_slist_remove(rt_slist_t *head, rt_slist_t *node)
{
    for (rt_slist_t *before = head; before->next != RT_NULL; before = before->next) {
        if (before->next == node) {
            before->next = node->next;
            break;
        }
    }
    return head;
}

rt_inline unsigned int rt_slist_len(const rt_slist_t *head)
{
    unsigned int count = 0;
    const rt_slist_t *node;

    rt_slist_for_each(node, head) count++;
    return count;
}

#endif
