#include <camboard/linux.h>
#include <ctype.h>
