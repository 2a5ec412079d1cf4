/* The MEDIA_BUS_FMT_* codes, for glue whose ecosystem has none. */

#include "../../../../include/generated/formats.h"
