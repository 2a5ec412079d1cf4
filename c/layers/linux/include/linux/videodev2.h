#include <camboard/linux.h>
