/* Circular lists, whose head is a node of its own. */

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

#endif
